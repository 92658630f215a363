import { PREVIEW_BYTES, type ResultPage } from '../../../shared/contract/results/result';
import { selectFirst } from '../../../shared/schema/generate/select';
import { qualifiedName } from '../../../shared/sql/names';
import { blockFromRows, cellBytes } from '../../../shared/values/block';
import type { Cell, Column } from '../../../shared/values/column';
import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';

const SHOWN_ROWS = 50;

/** A table's first rows as the grid would get them, with long values shortened. */
export async function firstRows(
  connection: Connection,
  table: TableName,
): Promise<{ columns: Column[]; page: ResultPage; hasMore: boolean }> {
  const { info } = connection;
  const execution = await connection.execute(
    selectFirst('*', qualifiedName(table, info), SHOWN_ROWS + 1, info),
    undefined,
    SHOWN_ROWS + 1,
  );
  try {
    const { columns } = execution;
    const rows: Cell[][] = [];
    const fullLengths: ResultPage['fullLengths'] = {};
    let hasMore = false;
    while (!hasMore) {
      const block = await execution.fetch(SHOWN_ROWS + 1);
      if (!block) break;
      hasMore = rows.length + block.rowCount > SHOWN_ROWS;
      for (let row = 0; row < block.rowCount && rows.length < SHOWN_ROWS; row++) {
        const cells = columns.map((_, column) => {
          const bytes = cellBytes(block, row, column);
          if (!bytes || bytes.length <= PREVIEW_BYTES) return bytes;
          fullLengths[rows.length * columns.length + column] = bytes.length;
          return bytes.subarray(0, PREVIEW_BYTES);
        });
        rows.push(cells);
      }
    }
    return { columns, page: { block: blockFromRows(rows, columns.length), fullLengths }, hasMore };
  } finally {
    await execution.close();
  }
}
