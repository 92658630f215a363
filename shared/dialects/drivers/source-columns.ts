import { cellBytes, type RowBlock } from '../../values/block';
import type { CellChange } from '../../values/changed-cells';
import type { Column } from '../../values/column';
import { columnType, isBinaryFloat, type SourceColumn } from '../../values/column-type';
import { toPlainNumber } from '../../values/plain-number';
import { SqlType } from '../../values/types';
import { driverOf, type Origin } from './index';

/** Drivers say "no limit" with sizes from here up. */
const UNBOUNDED_SIZE = 2 ** 30 - 1;

/** A result's columns, corrected for what their driver is known to misreport. */
export function sourceColumns(
  columns: readonly Column[],
  { driver }: Pick<Origin, 'driver'>,
): SourceColumn[] {
  const { correct, plainNumbers } = driverOf(driver);
  return columns.map((column) => ({
    ...column,
    size: column.size < 0 || column.size >= UNBOUNDED_SIZE ? 0 : column.size,
    decimalDigits: Math.max(0, column.decimalDigits),
    unsigned: column.unsigned && column.kind === 'integer',
    ...(column.kind === 'float' && !isBinaryFloat(column) && !plainNumbers && columnType(SqlType.DECIMAL)),
    ...correct?.(column),
  }));
}

type Delivery = Pick<Origin, 'driver' | 'convertsLineEnds'>;

/** For rows that came straight from the driver: its columns, with a note where it may have changed values. */
export function columnsAsDelivered(
  columns: readonly Column[],
  origin: Delivery,
  firstRows?: RowBlock,
): SourceColumn[] {
  const losses = lossesOf(columns, origin, firstRows);
  return sourceColumns(columns, origin).map((column, index) => ({
    ...column,
    note: losses[index] ?? column.note,
  }));
}

/** For each column as the driver describes it, how the driver is known to change it. */
export function lossesOf(
  columns: readonly Column[],
  origin: Delivery,
  firstRows?: RowBlock,
): (string | undefined)[] {
  const { loss } = driverOf(origin.driver);
  const sampleOf = (column: number): string | undefined => {
    for (let row = 0; firstRows && row < firstRows.rowCount; row++) {
      const bytes = cellBytes(firstRows, row, column);
      if (bytes) return new TextDecoder().decode(bytes.subarray(0, 40));
    }
    return undefined;
  };
  return columns.map((column, index) => loss?.(column, origin, sampleOf(index)));
}

/** One line for each loss, with the columns that it concerns. */
export function lossNotes(columns: readonly Column[], origin: Delivery, firstRows?: RowBlock): string[] {
  const losses = lossesOf(columns, origin, firstRows);
  return [...new Set(losses.filter(Boolean))].map(
    (loss) =>
      `${columns.flatMap(({ name }, index) => (losses[index] === loss ? [name] : [])).join(', ')}: ${loss}`,
  );
}

/** What gives the numbers of these columns a point and a leading zero. */
export function numberChanges(columns: readonly Column[], { driver }: Delivery): (CellChange | undefined)[] {
  if (driverOf(driver).plainNumbers) return [];
  return columns.map(({ kind }) => (kind === 'decimal' || kind === 'float' ? toPlainNumber : undefined));
}
