import { ZONED_TIMESTAMP } from '../values/column-type';
import { SqlType } from '../values/types';
import type { DialectName } from './index';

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

/** The name in CREATE TABLE for each ODBC type. One that is left out gets the next wider type. */
export interface TypeNames {
  /** The dialect that the names belong to. */
  dialect: DialectName;
  types: Partial<Record<TypeKey, TypeName>>;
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

export function takesSize(name: string): boolean {
  return /\{(size|precision)\}/.test(name);
}

export function fillTypeName(name: string, size: number, scale: number): string {
  return name.replace(/\{(size|precision)\}/g, String(size)).replaceAll('{scale}', String(scale));
}

/** Why a name cannot stand in a CREATE TABLE, if it cannot. */
export function typeNameProblem(name: string): string | undefined {
  const filled = fillTypeName(name, 1, 0);
  if (/[{}]/.test(filled)) return 'Only {size}, {precision} and {scale} can stand in braces.';
  if (/[;\p{Cc}]|--|\/\*/u.test(filled)) return 'A type name holds no semicolon, comment or line break.';
  const outside = filled.replace(/"[^"]*"|'[^'\\]*'/g, '').replace(/\([^()'"]*\)/g, '');
  if (/[()'"]/.test(outside)) return 'A bracket or a quote is not closed.';
  return outside.includes(',') ? 'A comma belongs inside the brackets.' : undefined;
}
