import type { Quirks } from '../../../../shared/dialects/drivers/quirks';
import type { Column } from '../../../../shared/values/column';
import { isBinaryFloat } from '../../../../shared/values/column-type';
import { SqlType } from '../../../../shared/values/types';
import { CType } from '../constants';

const ROW_ARRAY_ROWS = 1000;
const ROW_ARRAY_BYTES = 2 << 20;
/** A declared size above this is treated as unbounded. */
const LARGEST_BOUNDED_SLOT = 32_768;
/** Where an overflow can be read again, a slot need only fit most values. SQLite's driver pads all of it. */
const TYPICAL_SLOT = 1024;
/** Fits the text of any date, time, integer or floating-point number. */
const SCALAR_SLOT = 64;
/** Room for an SQLLEN, and the alignment of every slot. */
const INDICATOR_BYTES = 8;

const boundedTypes = new Set<number>([
  SqlType.CHAR,
  SqlType.VARCHAR,
  SqlType.WCHAR,
  SqlType.WVARCHAR,
  SqlType.BINARY,
  SqlType.VARBINARY,
  SqlType.GUID,
]);

/** A bound column's place within a row. */
export interface Slot {
  cType: number;
  indicatorOffset: number;
  valueOffset: number;
  bytes: number;
  /** The longest value that fits beside the terminator. */
  longestValue: number;
  /** Holds the byte 0 or 1 rather than the digit. */
  isRawBit: boolean;
  isRecoded: boolean;
}

export interface FetchPlan {
  cTypes: number[];
  /** For the leading columns. The rest come through SQLGetData, which every driver allows in that order. */
  slots: Slot[];
  rowBytes: number;
  /** Above 1 only where no value can be lost. */
  rowsPerFetch: number;
}

export function terminatorBytes(cType: number): number {
  return cType === CType.CHAR ? 1 : cType === CType.WCHAR ? 2 : 0;
}

/** The bytes that any value of the column fits in, if its declaration is true. */
function declaredBytes({ kind, sqlType, size, decimalDigits }: Column): number {
  if (kind === 'decimal')
    return size > 0 ? Math.max(SCALAR_SLOT, size + Math.abs(decimalDigits) + 8) : Infinity;
  // MariaDB pads a double(255,30) with zerofill to its full size.
  if (kind === 'float') return size > 53 || decimalDigits > 0 ? 352 : SCALAR_SLOT;
  if (kind !== 'text' && kind !== 'binary') return Math.max(SCALAR_SLOT, Math.min(size, 255) + 8);
  if (size === 0 || !boundedTypes.has(sqlType)) return Infinity;
  // A character takes up to four bytes, in UTF-8 and in UTF-16.
  return Math.max(SCALAR_SLOT, (kind === 'binary' ? size : size * 4) + 4);
}

/** Dates come as text: bound as structures, MariaDB's zero dates would be NULL. */
function cTypeOf(column: Column, textCType: number, { binaryFloats, binarySmallInts }: Quirks): number {
  const { kind, sqlType } = column;
  if (binarySmallInts && sqlType === SqlType.SMALLINT) return CType.SSHORT;
  if (binaryFloats !== 'none' && sqlType === SqlType.REAL) return CType.FLOAT;
  if (binaryFloats === 'all' && isBinaryFloat(column)) return CType.DOUBLE;
  return kind === 'binary' ? CType.BINARY : kind === 'text' ? textCType : CType.CHAR;
}

export function planFetch(columns: Column[], textCType: number, quirks: Quirks): FetchPlan {
  const cTypes = columns.map((column) => cTypeOf(column, textCType, quirks));
  const sizes = columns.map((column) =>
    quirks.understatedColumns?.test(column.name) ||
    (quirks.understatesText && (column.kind === 'text' || column.kind === 'binary'))
      ? Infinity
      : declaredBytes(column),
  );
  const firstUnbounded = sizes.findIndex((bytes) => bytes > LARGEST_BOUNDED_SLOT);
  const isLossless = firstUnbounded < 0 || quirks.rereadsOverflow === 'in-row-arrays';
  const usesArray = quirks.rowArrays && isLossless;
  const rereads = quirks.rereadsOverflow === (usesArray ? 'in-row-arrays' : 'in-single-rows');
  const boundCount = quirks.avoidsBinding
    ? 0
    : rereads || firstUnbounded < 0
      ? columns.length
      : firstUnbounded;

  let rowBytes = 0;
  const slots = sizes.slice(0, boundCount).map((declared, index): Slot => {
    const wanted = rereads ? Math.min(declared, TYPICAL_SLOT) : declared;
    const bytes = Math.ceil(wanted / INDICATOR_BYTES) * INDICATOR_BYTES;
    const cType = cTypes[index]!;
    const indicatorOffset = rowBytes;
    rowBytes += INDICATOR_BYTES + bytes;
    const valueOffset = indicatorOffset + INDICATOR_BYTES;
    const recoding = columns[index]!.kind === 'text' ? quirks.recoding : undefined;
    const isRawBit = quirks.rawBitText && columns[index]!.sqlType === SqlType.BIT;
    return {
      cType,
      indicatorOffset,
      valueOffset,
      bytes,
      longestValue: bytes - (recoding?.terminatorBytes ?? terminatorBytes(cType)),
      isRecoded: recoding !== undefined,
      isRawBit,
    };
  });
  const rowsPerFetch = usesArray ? Math.min(ROW_ARRAY_ROWS, Math.ceil(ROW_ARRAY_BYTES / rowBytes)) : 1;
  return { cTypes, slots, rowBytes, rowsPerFetch };
}
