import { cancelledError, hasKind, WorkbenchError } from '../../shared/base/errors';
import type { RowBlock } from '../../shared/values/block';
import type { Connection } from './connections/connection';

export interface Patience {
  signal?: AbortSignal;
  /** For each statement, counting only the time spent waiting for the driver. 0 is no limit. */
  timeoutSeconds?: number;
  /** Keeps a connection whose driver ignores a cancel, for a caller that asks the user before ending it. */
  keepsConnection?: boolean;
}

/** Runs `work`, cancelling the driver's calls when `signal` fires. */
export async function stoppable<T>(
  connection: Connection,
  { signal, keepsConnection }: Patience,
  work: () => Promise<T>,
): Promise<T> {
  if (!keepsConnection) return connection.cancellable(signal, work);
  const cancel = (): void => connection.cancel();
  signal?.addEventListener('abort', cancel);
  try {
    return await work();
  } finally {
    signal?.removeEventListener('abort', cancel);
  }
}

/** Times one statement and enforces its time-out. It stands still while a user looks at the rows. */
export class DriverClock {
  elapsedMs = 0;

  constructor(
    private readonly connection: Connection,
    private readonly options: Patience,
  ) {}

  async wait<T>(call: () => Promise<T>): Promise<T> {
    const { signal, timeoutSeconds } = this.options;
    if (signal?.aborted) throw cancelledError();
    const started = performance.now();
    try {
      return await (timeoutSeconds ? this.waitAtMost(timeoutSeconds, call) : call());
    } finally {
      this.elapsedMs += performance.now() - started;
    }
  }

  /** The same blocks, with the wait for each on the clock. */
  async *timed(blocks: AsyncIterable<RowBlock>): AsyncGenerator<RowBlock> {
    const iterator = blocks[Symbol.asyncIterator]();
    try {
      for (let next; !(next = await this.wait(() => iterator.next())).done;) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }

  private async waitAtMost<T>(seconds: number, call: () => Promise<T>): Promise<T> {
    const timeout = new AbortController();
    const leftMs = seconds * 1000 - this.elapsedMs;
    const timer = setTimeout(() => timeout.abort(), Math.max(leftMs, 0));
    try {
      if (leftMs <= 0) throw cancelledError();
      return await stoppable(this.connection, { ...this.options, signal: timeout.signal }, call);
    } catch (error) {
      const isLate = leftMs <= 0 || timeout.signal.aborted;
      if (!isLate || this.options.signal?.aborted || !hasKind(error, 'cancelled')) throw error;
      const ended = this.connection.host.isAlive
        ? ''
        : ' The driver did not stop, so its connection was ended.';
      throw new WorkbenchError(
        'odbc',
        `The statement passed its time-out of ${seconds} s.${ended}`,
        error.diagnostics,
      );
    } finally {
      clearTimeout(timer);
    }
  }
}
