import type { Column } from './column';
import { SqlType, type ValueKind, valueKind } from './types';

/** What a column holds. A size of 0 is no limit; `decimalDigits` is a scale, or the digits after the seconds. */
export type ColumnType = Pick<Column, 'sqlType' | 'size' | 'decimalDigits' | 'unsigned' | 'kind'>;

/** A column as it really is, where its driver says otherwise. */
export interface SourceColumn extends Column {
  /** The whole type as the source's own CREATE TABLE would name it, when that is known. */
  declaredType?: string;
  /** What the reader of a script should know about the values. */
  note?: string;
  /** A survey has made it text, for values that only its own database has a type for. This is what it was. */
  unsurveyed?: SourceColumn;
}

export function columnType(sqlType: number, size = 0, decimalDigits = 0, unsigned = false): ColumnType {
  return { sqlType, size, decimalDigits, unsigned, kind: valueKind(sqlType) };
}

export const UNBOUNDED_TEXT = columnType(SqlType.WLONGVARCHAR);

/** The names of types that hold instants, which most drivers describe as plain timestamps. */
export const ZONED_TYPE_NAME = /^timestamp(?!_ntz).*(tz| with (local )?time zone)$|^datetimeoffset/i;

export function integerBits(sqlType: number): number {
  if (sqlType === SqlType.TINYINT) return 8;
  if (sqlType === SqlType.SMALLINT) return 16;
  return sqlType === SqlType.INTEGER ? 32 : 64;
}

export function isTemporal(kind: ValueKind): boolean {
  return kind === 'date' || hasClock(kind);
}

/** Whether its values may have digits after the seconds. */
export function hasClock(kind: ValueKind): boolean {
  return kind === 'time' || kind === 'timestamp' || kind === 'instant';
}

export function isLongString({ sqlType }: ColumnType): boolean {
  return sqlType === SqlType.WLONGVARCHAR || sqlType === SqlType.LONGVARBINARY;
}

/** Oracle describes NUMBER as a floating-point type, with more digits than any binary one has. */
export function isBinaryFloat({ kind, size, typeName }: Column): boolean {
  return (
    kind === 'float' && !/^(number|numeric|dec)|money|currency/i.test(typeName) && size !== 38 && size !== 126
  );
}
