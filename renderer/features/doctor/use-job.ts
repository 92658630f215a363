import { useCallback, useEffect, useRef, useState } from 'react';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';

interface JobState<T> {
  isRunning: boolean;
  value?: T;
  error?: ErrorData;
}

export interface Job<T> extends JobState<T> {
  /** Abandons the one before. */
  start(work: (signal: AbortSignal) => Promise<T>): void;
  stop(): void;
}

/** Work that can be stopped, and that stops when its component goes. */
export function useJob<T>(): Job<T> {
  const [state, setState] = useState<JobState<T>>({ isRunning: false });
  const latest = useRef<AbortController>(undefined);
  const stop = useCallback(() => latest.current?.abort(), []);
  const start = useCallback((work: (signal: AbortSignal) => Promise<T>) => {
    latest.current?.abort();
    const job = (latest.current = new AbortController());
    const settle = (outcome: Partial<JobState<T>>): void => {
      if (latest.current === job) setState({ isRunning: false, ...outcome });
    };
    setState({ isRunning: true });
    work(job.signal).then(
      (value) => settle({ value }),
      (thrown: unknown) => {
        const error = toErrorData(thrown);
        settle(error.kind === 'cancelled' ? {} : { error });
      },
    );
  }, []);
  useEffect(() => stop, [stop]);
  return { ...state, start, stop };
}
