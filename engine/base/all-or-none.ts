import { setMaxListeners } from 'node:events';

type Task<T> = (signal: AbortSignal) => Promise<T>;

/** Runs tasks side by side. The first that fails stops the others, and is thrown once they have all ended. */
export async function allOrNone<T>(signal: AbortSignal | undefined, tasks: readonly Task<T>[]): Promise<T[]> {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const stop = (): void => stopping.abort();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  const failures: unknown[] = [];
  const answers = await Promise.all(
    tasks.map((task) =>
      task(stopping.signal).catch((error: unknown) => {
        failures.push(error);
        stop();
      }),
    ),
  );
  signal?.removeEventListener('abort', stop);
  if (failures.length > 0) throw failures[0];
  return answers as T[];
}
