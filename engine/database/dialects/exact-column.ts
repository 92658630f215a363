import { isUtf8 } from 'node:buffer';
import type { Origin } from '../../../shared/dialects/drivers';
import { numberChanges } from '../../../shared/dialects/drivers/source-columns';
import { cellBytes, type RowBlock } from '../../../shared/values/block';
import { withCellsChanged, type CellChange } from '../../../shared/values/changed-cells';
import type { Cell, Column } from '../../../shared/values/column';
import type { TableColumn } from '../../../shared/values/table';
import { quotedValue, valueError } from '../../../shared/values/value-error';

/** What to select so that a column's values arrive whole, where a driver would change them on the way. */
export interface ExactColumn {
  column: TableColumn;
  expression: string;
  /** Turns the expression's text back into the value. Only text that starts with `MARK` needs it. Rows count from 1. */
  decode?: (text: string, rowNumber?: number) => NonNullable<Cell>;
}

export const MARK = 1;

/** Where a column's text is not UTF-8, as SQLite allows. */
function findInvalidText(
  block: RowBlock,
  exact: ExactColumn[],
): { row: number; column: Column; bytes: Uint8Array } | undefined {
  for (let row = isUtf8(block.bytes) ? block.rowCount : 0; row < block.rowCount; row++) {
    for (const [index, { column }] of exact.entries()) {
      const bytes = column.kind === 'binary' ? null : cellBytes(block, row, index);
      if (bytes && !isUtf8(bytes)) return { row, column, bytes };
    }
  }
  return undefined;
}

/**
 * The values themselves, from a result of these expressions.
 * @param onInvalidText Hears once of text that is not UTF-8, which is otherwise refused.
 */
export async function* decodedBlocks(
  blocks: AsyncIterable<RowBlock>,
  exact: ExactColumn[],
  origin: Origin,
  onInvalidText?: (note: string) => void,
): AsyncGenerator<RowBlock> {
  let rowsBefore = 0;
  let isTold = false;
  const numbers = numberChanges(
    exact.map(({ column }) => column),
    origin,
  );
  const changes = exact.map(({ decode }, index): CellChange | undefined =>
    decode
      ? {
          mayApply: (bytes, start, end) => end > start && bytes[start] === MARK,
          apply: (text, row) => decode(text, rowsBefore + row + 1),
        }
      : numbers[index],
  );
  for await (const block of blocks) {
    const invalid = isTold ? undefined : findInvalidText(block, exact);
    if (invalid) {
      const error = valueError(
        rowsBefore + invalid.row + 1,
        invalid.column,
        `the text ${quotedValue(invalid.bytes)} is not UTF-8`,
      );
      if (!onInvalidText) throw error;
      onInvalidText(`${error.message} Only CSV and TSV keep such bytes.`);
      isTold = true;
    }
    yield withCellsChanged(block, changes);
    rowsBefore += block.rowCount;
  }
}
