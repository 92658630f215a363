import { useEffect, useState } from 'react';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';

interface Outcome<T> {
  value?: T;
  error?: ErrorData;
}

/** The outcome of `request`, which must be stable. A new one stops the last, whose outcome shows meanwhile. */
export function useRequest<T>(
  request: (signal: AbortSignal) => Promise<T>,
): Outcome<T> & { isPending: boolean } {
  const [outcome, setOutcome] = useState<Outcome<T> & { request?: unknown }>({});
  useEffect(() => {
    const stop = new AbortController();
    request(stop.signal).then(
      (value) => stop.signal.aborted || setOutcome({ value, request }),
      (error: unknown) => stop.signal.aborted || setOutcome({ error: toErrorData(error), request }),
    );
    return () => stop.abort();
  }, [request]);
  return { value: outcome.value, error: outcome.error, isPending: outcome.request !== request };
}
