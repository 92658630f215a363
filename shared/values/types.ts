/** SQL data types, as in sql.h, sqlext.h and sqlucode.h without the `SQL_` prefix. */
export const SqlType = {
  UNKNOWN_TYPE: 0,
  CHAR: 1,
  NUMERIC: 2,
  DECIMAL: 3,
  INTEGER: 4,
  SMALLINT: 5,
  FLOAT: 6,
  REAL: 7,
  DOUBLE: 8,
  DATE: 9,
  TIME: 10,
  TIMESTAMP: 11,
  VARCHAR: 12,
  TYPE_DATE: 91,
  TYPE_TIME: 92,
  TYPE_TIMESTAMP: 93,
  INTERVAL_YEAR: 101,
  INTERVAL_MONTH: 102,
  INTERVAL_DAY: 103,
  INTERVAL_HOUR: 104,
  INTERVAL_MINUTE: 105,
  INTERVAL_SECOND: 106,
  INTERVAL_YEAR_TO_MONTH: 107,
  INTERVAL_DAY_TO_HOUR: 108,
  INTERVAL_DAY_TO_MINUTE: 109,
  INTERVAL_DAY_TO_SECOND: 110,
  INTERVAL_HOUR_TO_MINUTE: 111,
  INTERVAL_HOUR_TO_SECOND: 112,
  INTERVAL_MINUTE_TO_SECOND: 113,
  LONGVARCHAR: -1,
  BINARY: -2,
  VARBINARY: -3,
  LONGVARBINARY: -4,
  BIGINT: -5,
  TINYINT: -6,
  BIT: -7,
  WCHAR: -8,
  WVARCHAR: -9,
  WLONGVARCHAR: -10,
  GUID: -11,
} as const;

export type SqlTypeName = keyof typeof SqlType;

const namesByCode = new Map<number, string>(Object.entries(SqlType).map(([name, code]) => [code, name]));

/** `SQL_VARCHAR` for 12. A driver's own type shows as its number. */
export function sqlTypeName(code: number): string {
  const name = namesByCode.get(code);
  return name ? `SQL_${name}` : `SQL type ${code}`;
}

/** SQL_TYPE_TIMESTAMP_WITH_TIMEZONE of ODBC 4. */
export const ZONED_TIMESTAMP = 95;

/** An `instant` is a point in time, the same in every zone. Its text is a timestamp that ends in the offset from UTC. */
export type ValueKind =
  'text' | 'binary' | 'boolean' | 'integer' | 'decimal' | 'float' | 'date' | 'time' | 'timestamp' | 'instant';

const kindsByCode = new Map<number, ValueKind>(
  Object.entries({
    binary: [SqlType.BINARY, SqlType.VARBINARY, SqlType.LONGVARBINARY],
    boolean: [SqlType.BIT],
    integer: [SqlType.TINYINT, SqlType.SMALLINT, SqlType.INTEGER, SqlType.BIGINT],
    decimal: [SqlType.NUMERIC, SqlType.DECIMAL],
    float: [SqlType.REAL, SqlType.FLOAT, SqlType.DOUBLE],
    date: [SqlType.DATE, SqlType.TYPE_DATE],
    time: [SqlType.TIME, SqlType.TYPE_TIME],
    timestamp: [SqlType.TIMESTAMP, SqlType.TYPE_TIMESTAMP],
    instant: [ZONED_TIMESTAMP],
  }).flatMap(([kind, codes]) => codes.map((code): [number, ValueKind] => [code, kind as ValueKind])),
);

/** GUIDs, intervals and drivers' own types count as text. */
export function valueKind(sqlType: number): ValueKind {
  return kindsByCode.get(sqlType) ?? 'text';
}

export function isNumericKind(kind: ValueKind): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'float';
}

export function isWideType(sqlType: number): boolean {
  return sqlType === SqlType.WCHAR || sqlType === SqlType.WVARCHAR || sqlType === SqlType.WLONGVARCHAR;
}
