import { cancelledError } from '../../../shared/base/errors';
import type { Schedule } from '../../../shared/sql/scripts/steps';

const MINUTE_MS = 60_000;

function pause(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    // Even with no time to wait, it lets a request to stop come through.
    if (milliseconds <= 0 || signal?.aborted) return void setImmediate(resolve);
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.ceil(milliseconds));
    signal?.addEventListener('abort', wake);
  });
}

/** Yields each round's number when it is due. The interval runs from start to start, and lost time is not made up. */
export async function* rounds(schedule: Schedule, signal: AbortSignal | undefined): AsyncGenerator<number> {
  const { seconds, wholeMinutes, times = Infinity } = schedule;
  let due = performance.now() + (wholeMinutes ? MINUTE_MS - (Date.now() % MINUTE_MS) : 0);
  for (let round = 1; round <= times; round++) {
    await pause(due - performance.now(), signal);
    if (signal?.aborted) throw cancelledError();
    yield round;
    due = Math.max(due + seconds * 1000, performance.now());
  }
}
