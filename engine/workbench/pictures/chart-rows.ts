import type { ChartRows } from '../../../shared/contract/services/pictures';
import { sourceColumns } from '../../../shared/dialects/drivers/source-columns';
import { readRows } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import { isNumericKind } from '../../../shared/values/types';
import { heldKind } from '../results/held-kind';
import { resultOrigin } from '../results/result-origin';
import { pickColumns } from '../results/rows-as-shown';
import type { StoredResult } from '../results/stored-result';
import { deliveredNumber } from '../results/value-order';

/** Longer than a label can show, and than a number that can be drawn. */
const MAX_VALUE_BYTES = 400;

export function chartRows(result: StoredResult, columnIndexes: number[], rowCount: number): ChartRows {
  const origin = resultOrigin(result);
  const all = sourceColumns(result.columns, origin);
  const columns = pickColumns(all, columnIndexes);
  const kinds = columnIndexes.map((index) => heldKind(result.rows, all, index));
  const numbers =
    result.view?.subarray(0, rowCount) ?? Array(Math.min(rowCount, result.rows.rowCount)).keys();
  const read = deliveredNumber(origin);
  const rows = readRows(result.rows.page(numbers, MAX_VALUE_BYTES, columnIndexes).block, columns).map((row) =>
    row.map((cell, at) =>
      cell === null ? null : isNumericKind(kinds[at]!) ? read(cellText(cell)) : cellText(cell),
    ),
  );
  return { kinds, rows };
}
