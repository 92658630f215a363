import type { Column as AccessColumn, Value } from 'mdb-reader';
import type { Cell } from '../../../shared/values/column';
import { type ColumnType, columnType, UNBOUNDED_TEXT } from '../../../shared/values/column-type';
import { shortestRealText } from '../../../shared/values/real';
import { SqlType } from '../../../shared/values/types';

const DAY_MS = 86_400_000;
const EPOCH_MS = Date.UTC(1899, 11, 30);

/** Before its epoch, Access counts the days backwards but the time of day forwards. mdb-reader counts both backwards. */
export function dateText(date: Date): string {
  const since = date.getTime() - EPOCH_MS;
  const mended = since < 0 ? 2 * Math.ceil(since / DAY_MS) * DAY_MS - since : since;
  return new Date(EPOCH_MS + mended)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
}

/** Undefined for a type that mdb-reader does not give exactly. */
export function accessType(
  { type, size, precision, scale }: AccessColumn,
  isOld: boolean,
): ColumnType | undefined {
  const types: Partial<Record<typeof type, ColumnType>> = {
    boolean: columnType(SqlType.BIT),
    byte: columnType(SqlType.TINYINT, 0, 0, true),
    integer: columnType(SqlType.SMALLINT),
    long: columnType(SqlType.INTEGER),
    bigint: columnType(SqlType.BIGINT),
    currency: columnType(SqlType.DECIMAL, 19, 4),
    numeric: columnType(SqlType.DECIMAL, precision, scale),
    float: columnType(SqlType.REAL),
    double: columnType(SqlType.DOUBLE),
    datetime: columnType(SqlType.TYPE_TIMESTAMP),
    binary: columnType(SqlType.VARBINARY, size),
    ole: columnType(SqlType.LONGVARBINARY),
    text: columnType(SqlType.WVARCHAR, isOld ? size : size / 2),
    memo: UNBOUNDED_TEXT,
    repid: columnType(SqlType.GUID),
  };
  return types[type];
}

export function accessCell(value: Value | undefined, { sqlType }: ColumnType): Cell {
  if (value === null || value === undefined) return null;
  if (value instanceof Uint8Array) return value;
  if (value instanceof Date) return dateText(value);
  if (typeof value === 'boolean') return value ? '1' : '0';
  return sqlType === SqlType.REAL ? shortestRealText(value as number) : String(value);
}
