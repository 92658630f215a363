import { cancelledError } from '../../shared/base/errors';
import type { Results } from './exporter';
import type { CopySource } from './surveyed-rows';

/** The same results, stopping when `signal` fires and telling how many rows have been taken from them all. */
export async function* watchedResults(
  results: Results,
  signal: AbortSignal,
  onRows: (rows: number) => void,
): AsyncGenerator<CopySource> {
  let rows = 0;
  for await (const source of results) {
    yield {
      columns: source.columns,
      description: source.description,
      async *blocks() {
        for await (const block of source.blocks()) {
          if (signal.aborted) throw cancelledError();
          yield block;
          onRows((rows += block.rowCount));
        }
      },
    };
  }
}
