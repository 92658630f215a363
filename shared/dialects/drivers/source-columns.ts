import { cellBytes, type RowBlock } from '../../values/block';
import type { CellChange } from '../../values/changed-cells';
import type { Column } from '../../values/column';
import { columnType, isBinaryFloat, ZONED_TYPE_NAME, type SourceColumn } from '../../values/column-type';
import { toPlainNumber } from '../../values/plain-number';
import { SqlType } from '../../values/types';
import { driverOf, type Origin } from './index';

/** Drivers say "no limit" with sizes from here up. */
const UNBOUNDED_SIZE = 2 ** 30 - 1;

const isLongType = (sqlType: number): boolean =>
  sqlType === SqlType.LONGVARCHAR || sqlType === SqlType.WLONGVARCHAR || sqlType === SqlType.LONGVARBINARY;

/** A driver from before SQL_BIGINT calls it an INTEGER or a DECIMAL, and only its name or size tells. */
function isWideInteger({ sqlType, kind, typeName, size }: Column): boolean {
  const isInteger = sqlType === SqlType.INTEGER;
  return (isInteger && size >= 19) || ((isInteger || kind === 'decimal') && /^bigint\b/i.test(typeName));
}

/** A result's columns, corrected for what their driver is known to misreport. */
export function sourceColumns(
  columns: readonly Column[],
  { driver, hidesFractions }: Pick<Origin, 'driver' | 'hidesFractions'>,
): SourceColumn[] {
  const { correct, plainNumbers, ownTypes } = driverOf(driver);
  return columns.map((column) => ({
    ...column,
    size: column.size < 0 || column.size >= UNBOUNDED_SIZE ? 0 : column.size,
    decimalDigits: Math.max(0, column.decimalDigits),
    unsigned: column.unsigned && column.kind === 'integer',
    ...(column.kind === 'float' && !isBinaryFloat(column) && !plainNumbers && columnType(SqlType.DECIMAL)),
    // The size of a long type is often only a setting of the driver's.
    ...(!driver && isLongType(column.sqlType) && { size: 0 }),
    ...(!driver && isWideInteger(column) && { sqlType: SqlType.BIGINT, kind: 'integer', size: 19 }),
    ...(hidesFractions &&
      (column.kind === 'timestamp' || column.kind === 'time') &&
      column.decimalDigits <= 0 && { decimalDigits: 6 }),
    ...ownTypes?.[column.sqlType],
    ...correct?.(column),
  }));
}

type Delivery = Pick<Origin, 'driver' | 'convertsLineEnds' | 'hasWiderCalendar' | 'hidesFractions'>;

/** For any driver that has no rule of its own. */
function usualLoss({ kind, typeName }: Column): string | undefined {
  return kind === 'timestamp' && ZONED_TYPE_NAME.test(typeName)
    ? 'The driver gives these times without their offset from UTC.'
    : undefined;
}

/** What may be wrong with a column, and need not be. It is told, but stops no copy. */
function doubtOf(column: Column, { driver, hasWiderCalendar }: Delivery): string | undefined {
  if (hasWiderCalendar && (column.kind === 'date' || column.kind === 'timestamp'))
    return 'The database has dates BC, which the driver turns into others. It may do so with all dates that ODBC lacks.';
  // `sourceColumns` makes a decimal without a size of such a float.
  const isFloat = column.kind === 'float' || (column.kind === 'decimal' && column.size === 0);
  if (!driver && isFloat && /money|currency/i.test(column.typeName))
    return 'The driver calls these amounts floating-point numbers. It may round them, or write them as its locale does.';
  if (!driver && column.kind === 'text' && /^(any|variant)$/i.test(column.typeName))
    return "It may hold values of any type, and comes as the driver's text, in which a number may lack digits.";
  return driverOf(driver).doubt?.(column);
}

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
  const { loss = usualLoss } = driverOf(origin.driver);
  const sampleOf = (column: number): string | undefined => {
    for (let row = 0; firstRows && row < firstRows.rowCount; row++) {
      const bytes = cellBytes(firstRows, row, column);
      if (bytes) return new TextDecoder().decode(bytes.subarray(0, 40));
    }
    return undefined;
  };
  return columns.map((column, index) => loss(column, origin, sampleOf(index)) ?? doubtOf(column, origin));
}

/** One line for each loss, with the columns that it concerns. */
export function lossNotes(columns: readonly Column[], origin: Delivery, firstRows?: RowBlock): string[] {
  const losses = lossesOf(columns, origin, firstRows);
  return [...new Set(losses.filter(Boolean))].map(
    (loss) =>
      `${columns.flatMap(({ name }, index) => (losses[index] === loss ? [name] : [])).join(', ')}: ${loss}`,
  );
}

/** Those notes for which a copy is refused. */
export function certainLosses(columns: readonly Column[], origin: Delivery, firstRows?: RowBlock): string[] {
  const doubts = columns.flatMap((column) => doubtOf(column, origin) ?? []);
  return lossNotes(columns, origin, firstRows).filter(
    (note) => !doubts.some((doubt) => note.endsWith(doubt)),
  );
}

/** What gives the numbers of these columns a point and a leading zero. */
export function numberChanges(columns: readonly Column[], { driver }: Delivery): (CellChange | undefined)[] {
  if (driverOf(driver).plainNumbers) return [];
  return columns.map(({ kind }) => (kind === 'decimal' || kind === 'float' ? toPlainNumber : undefined));
}
