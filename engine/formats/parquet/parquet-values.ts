import type { SchemaElement } from 'hyparquet';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import type { Cell, Column } from '../../../shared/values/column';
import { toHex } from '../../../shared/values/hex';
import { shortestRealText } from '../../../shared/values/real';
import { fileColumn, timestampColumn } from '../file-table';

// The library's own conversions pass decimals through doubles and times through Date, so we start from what is stored.

export interface StoredType {
  column: Column;
  read(stored: never): NonNullable<Cell>;
}

const DAYS_IN_400_YEARS = 146_097;
const JULIAN_EPOCH = 2_440_588n;
const unitDigits = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

function dateText(days: number): string {
  // The calendar repeats after 400 years, which keeps Date within its range.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const text = new Date((days - cycles * DAYS_IN_400_YEARS) * 86_400_000).toISOString();
  const year = Number(text.slice(0, 4)) + cycles * 400;
  return `${String(year > 0 ? year : 1 - year).padStart(4, '0')}${text.slice(4, 10)}${year > 0 ? '' : ' BC'}`;
}

function timeText(units: number, digits: number): string {
  const seconds = Math.floor(units / 10 ** digits);
  const clock = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map((part) =>
    String(Math.floor(part)).padStart(2, '0'),
  );
  const fraction = String(units % 10 ** digits)
    .padStart(digits, '0')
    .replace(/0+$/, '');
  return clock.join(':') + (fraction && `.${fraction}`);
}

/** DuckDB and PostgreSQL write the largest number that the type holds for a time that never comes. */
function infinity(stored: number | bigint, largest: number | bigint): string | undefined {
  return stored === largest ? 'infinity' : stored === -largest ? '-infinity' : undefined;
}

function momentText(units: bigint, digits: number, zone = ''): string {
  const perDay = 86_400n * 10n ** BigInt(digits);
  const inDay = ((units % perDay) + perDay) % perDay;
  const [date, era] = dateText(Number((units - inDay) / perDay)).split(' ');
  return `${date} ${timeText(Number(inDay), digits)}${zone}${era ? ` ${era}` : ''}`;
}

function decimalText(stored: number | bigint | Uint8Array, scale: number): string {
  const units =
    typeof stored === 'object' ? BigInt.asIntN(stored.length * 8, BigInt(`0x0${toHex(stored)}`)) : stored;
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, '0');
  return `${units < 0 ? '-' : ''}${scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits}`;
}

function intervalText(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [months, days, milliseconds] = [0, 4, 8].map((at) => view.getUint32(at, true));
  return `P${months}M${days}DT${decimalText(milliseconds!, 3)}S`;
}

function temporalType({
  name,
  type,
  converted_type: older = '' as never,
  logical_type: logical,
}: SchemaElement): StoredType | undefined {
  const [, olderKind, olderUnit] = /^(TIME|TIMESTAMP)_(MILLIS|MICROS)$/.exec(older) ?? [];
  const kind = logical?.type ?? olderKind ?? older;
  if (kind === 'DATE')
    return {
      column: fileColumn(name, 'DATE', 10),
      read: (days: number) => infinity(days, 2 ** 31 - 1) ?? dateText(days),
    };
  if (type === 'INT96') {
    const nanoseconds = (stored: bigint): bigint =>
      ((stored >> 64n) - JULIAN_EPOCH) * 86_400_000_000_000n + BigInt.asUintN(64, stored);
    return { column: timestampColumn(name, 9), read: (stored: bigint) => momentText(nanoseconds(stored), 9) };
  }
  if (kind !== 'TIME' && kind !== 'TIMESTAMP') return undefined;
  const { unit, isAdjustedToUTC } =
    logical && 'unit' in logical ? logical : { unit: olderUnit as 'MILLIS', isAdjustedToUTC: true };
  const digits = unitDigits[unit];
  if (kind === 'TIME')
    return {
      column: fileColumn(name, 'TIME', 9 + digits, digits),
      read: (units: bigint) => timeText(Number(units), digits),
    };
  return {
    column: isAdjustedToUTC
      ? fileColumn(name, 'TIMESTAMPTZ', 26 + digits, digits)
      : timestampColumn(name, digits),
    read: (units: bigint) =>
      infinity(units, 2n ** 63n - 1n) ?? momentText(units, digits, isAdjustedToUTC ? '+00:00' : ''),
  };
}

function numberType(element: SchemaElement): StoredType | undefined {
  const { name, type, converted_type: older, logical_type: logical } = element;
  if (older === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const { precision = 38, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
    if (scale < 0 || scale > 1000) throw new Error(`column ${name} has a scale of ${scale}`);
    return {
      column: fileColumn(name, 'DECIMAL', precision, scale),
      read: (stored: bigint) => decimalText(stored, scale),
    };
  }
  const isUnsigned = logical?.type === 'INTEGER' ? !logical.isSigned : older?.startsWith('UINT');
  if (type === 'INT32')
    return isUnsigned
      ? { column: fileColumn(name, 'BIGINT', 19), read: (stored: number) => String(stored >>> 0) }
      : { column: fileColumn(name, 'INTEGER', 10), read: String };
  if (type === 'INT64')
    return isUnsigned
      ? {
          column: fileColumn(name, 'DECIMAL', 20),
          read: (stored: bigint) => String(BigInt.asUintN(64, stored)),
        }
      : { column: fileColumn(name, 'BIGINT', 19), read: String };
  const double = (stored: number): string => (Object.is(stored, -0) ? '-0' : String(stored));
  if (type === 'DOUBLE') return { column: fileColumn(name, 'DOUBLE', 17), read: double };
  const single = (stored: number): string =>
    Number.isFinite(stored) && stored !== 0 ? shortestRealText(stored) : double(stored);
  if (type === 'FLOAT') return { column: fileColumn(name, 'REAL', 9), read: single };
  if (logical?.type !== 'FLOAT16') return undefined;
  return { column: fileColumn(name, 'REAL', 9), read: (bytes: Uint8Array) => single(parseFloat16(bytes)!) };
}

/** The column that a leaf of the schema makes, and how its stored values become ours. */
export function storedType(element: SchemaElement): StoredType {
  const { name, type, converted_type: older, logical_type: logical } = element;
  const known = temporalType(element) ?? numberType(element);
  if (known && type !== 'INT32') return known;
  // `readPages` gives some of these with 64 bits.
  const narrowed = (stored: number | bigint): number =>
    typeof stored === 'bigint' ? Number(BigInt.asIntN(32, stored)) : stored;
  if (known) return { ...known, read: (stored: number | bigint) => known.read(narrowed(stored) as never) };
  if (type === 'BOOLEAN')
    return { column: fileColumn(name, 'BOOLEAN', 1), read: (value: boolean) => (value ? '1' : '0') };
  if (older === 'INTERVAL') return { column: fileColumn(name, 'VARCHAR', 50), read: intervalText };
  if (logical?.type === 'UUID') {
    const read = (bytes: Uint8Array): string =>
      toHex(bytes)
        .toLowerCase()
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    return { column: fileColumn(name, 'VARCHAR', 36), read };
  }
  if (/^(STRING|UTF8|ENUM|JSON)$/.test(logical?.type ?? older ?? ''))
    return { column: fileColumn(name, 'TEXT'), read: (bytes: Uint8Array) => decoder.decode(bytes) };
  return { column: fileColumn(name, 'BLOB'), read: (bytes: Uint8Array) => bytes };
}
