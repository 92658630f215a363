import type { Column } from '../../values/column';
import type { SourceColumn } from '../../values/column-type';
import { driverOf, type Origin } from './index';

/** Drivers say "no limit" with sizes from here up. */
const UNBOUNDED_SIZE = 2 ** 30 - 1;

/** A result's columns, corrected for what their driver is known to misreport. */
export function sourceColumns(
  columns: readonly Column[],
  { driver }: Pick<Origin, 'driver'>,
): SourceColumn[] {
  const { correct } = driverOf(driver);
  return columns.map((column) => ({
    ...column,
    size: column.size < 0 || column.size >= UNBOUNDED_SIZE ? 0 : column.size,
    decimalDigits: Math.max(0, column.decimalDigits),
    unsigned: column.unsigned && column.kind === 'integer',
    ...correct?.(column),
  }));
}

/** For rows that came straight from the driver: its columns, with a note where it may have changed values. */
export function columnsAsDelivered(
  columns: readonly Column[],
  origin: Pick<Origin, 'driver'>,
): SourceColumn[] {
  const { loss } = driverOf(origin.driver);
  return sourceColumns(columns, origin).map((column) => ({ ...column, note: loss?.(column) ?? column.note }));
}
