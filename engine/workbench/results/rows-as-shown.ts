import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { Origin } from '../../../shared/dialects/drivers';
import { columnsAsDelivered } from '../../../shared/dialects/drivers/source-columns';
import { blockFromRows, cellBytes, type RowBlock } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import type { StoredResult } from './stored-result';

const ROWS_PER_BLOCK = 500;
/** A block of long values has fewer rows. */
const BYTES_PER_BLOCK = 4_000_000;

export function pickColumns<T>(columns: readonly T[], indexes: readonly number[]): T[] {
  return indexes.map((index) => {
    const column = columns[index];
    if (column === undefined) throw new WorkbenchError('data', `The result has no column ${index + 1}.`);
    return column;
  });
}

/**
 * Whole values of the rows that the grid shows now, in its order. Without a sort or a filter, those are all rows,
 * as scrolling would bring them.
 */
export function rowsAsShown(
  result: StoredResult,
  columnIndexes: readonly number[],
  origin: Origin,
  signal: AbortSignal,
): Rows {
  const { view, rows } = result;
  const columns = pickColumns(columnsAsDelivered(result.columns, origin), columnIndexes);

  async function* inView(order: Int32Array): AsyncGenerator<RowBlock> {
    for (let first = 0; first < order.length;) {
      if (signal.aborted) throw cancelledError();
      let next = order.subarray(first, first + ROWS_PER_BLOCK);
      while (next.length > 1 && rows.byteCount(next, columnIndexes) > BYTES_PER_BLOCK)
        next = next.subarray(0, next.length >> 1);
      yield rows.page(next, Infinity, columnIndexes).block;
      first += next.length;
      await nextTurn();
    }
  }

  async function* inDriversOrder(): AsyncGenerator<RowBlock> {
    for await (const block of result.blocks(signal)) {
      const cells = Array.from({ length: block.rowCount }, (_, row) =>
        columnIndexes.map((column) => cellBytes(block, row, column)),
      );
      yield blockFromRows(cells, columnIndexes.length);
    }
  }

  return {
    columns,
    origin: origin.dialect,
    rowCount: view?.length,
    blocks: () => (view ? inView(view) : inDriversOrder()),
  };
}
