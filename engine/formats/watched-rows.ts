import { cancelledError } from '../../shared/base/errors';
import type { Rows } from '../../shared/values/rows';
import type { Results } from './exporter';

/** The same results, stopping when `signal` fires and telling how many rows have been taken from them all. */
export async function* watchedResults(
  results: Results,
  signal: AbortSignal,
  onRows: (rows: number) => void,
): AsyncGenerator<Rows> {
  let rows = 0;
  for await (const source of results) {
    yield {
      columns: source.columns,
      origin: source.origin,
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
