import { SqlType, ZONED_TIMESTAMP } from './types';

/** The rows of a type-name table, in the order shown, with their ODBC codes. */
export const TYPE_CODES = {
  SQL_CHAR: SqlType.CHAR,
  SQL_VARCHAR: SqlType.VARCHAR,
  SQL_LONGVARCHAR: SqlType.LONGVARCHAR,
  SQL_WCHAR: SqlType.WCHAR,
  SQL_WVARCHAR: SqlType.WVARCHAR,
  SQL_WLONGVARCHAR: SqlType.WLONGVARCHAR,
  SQL_BIT: SqlType.BIT,
  SQL_TINYINT: SqlType.TINYINT,
  SQL_SMALLINT: SqlType.SMALLINT,
  SQL_INTEGER: SqlType.INTEGER,
  SQL_BIGINT: SqlType.BIGINT,
  SQL_DECIMAL: SqlType.DECIMAL,
  SQL_NUMERIC: SqlType.NUMERIC,
  SQL_REAL: SqlType.REAL,
  SQL_FLOAT: SqlType.FLOAT,
  SQL_DOUBLE: SqlType.DOUBLE,
  SQL_BINARY: SqlType.BINARY,
  SQL_VARBINARY: SqlType.VARBINARY,
  SQL_LONGVARBINARY: SqlType.LONGVARBINARY,
  SQL_TYPE_DATE: SqlType.TYPE_DATE,
  SQL_TYPE_TIME: SqlType.TYPE_TIME,
  SQL_TYPE_TIMESTAMP: SqlType.TYPE_TIMESTAMP,
  SQL_TYPE_TIMESTAMP_WITH_TIMEZONE: ZONED_TIMESTAMP,
  SQL_GUID: SqlType.GUID,
} as const;

export type TypeKey = keyof typeof TYPE_CODES;
export const TYPE_KEYS = Object.keys(TYPE_CODES) as [TypeKey, ...TypeKey[]];

export interface TypeName {
  /** Such as `NUMERIC({precision},{scale})`. */
  name: string;
  /** The largest size or precision that the type takes. A larger column gets the next wider type. */
  maxSize?: number;
  /** The most digits that it keeps after the point, or after the seconds. */
  maxScale?: number;
}

const odbc2Keys: Record<number, TypeKey> = {
  [SqlType.DATE]: 'SQL_TYPE_DATE',
  [SqlType.TIME]: 'SQL_TYPE_TIME',
  [SqlType.TIMESTAMP]: 'SQL_TYPE_TIMESTAMP',
};

/** Undefined for intervals and drivers' own types. */
export function typeKeyOf(sqlType: number): TypeKey | undefined {
  return TYPE_KEYS.find((key) => TYPE_CODES[key] === sqlType) ?? odbc2Keys[sqlType];
}

export type TypeTable = Partial<Record<TypeKey, TypeName>>;
