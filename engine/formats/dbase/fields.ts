import type { Cell, Column } from '../../../shared/values/column';
import { exactColumn, fileColumn, timestampColumn } from '../file-table';
import { calendarDate } from '../records/dates';
import { readNumber } from '../records/numbers';
import type { FieldDescriptor, Header } from './header';
import type { MemoFile } from './memo';

export interface FieldContext {
  decode(bytes: Buffer): string;
  memos: MemoFile;
}

export interface FieldReader {
  /** Undefined when the bytes are no value of this type. */
  read(bytes: Buffer, context: FieldContext): Cell | undefined;
  column(name: string): Column;
}

const DAY_MS = 86_400_000;
/** Of 1970-01-01: the Julian day, and the day counted from the year 1. */
const [JULIAN_EPOCH, DELPHI_EPOCH] = [2_440_588, 719_163];

const isBlank = (bytes: Buffer): boolean => bytes.every((byte) => byte === 0 || byte === 32);
const ascii = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\0', '').trim();

/** dBase has no empty text apart from a missing one. Only a field that can be null tells them apart. */
export function textReader({ length, nullBit, type }: FieldDescriptor): FieldReader {
  return {
    read(bytes, { decode }) {
      let end = bytes.length;
      while (type !== 'V' && end > 0 && (bytes[end - 1] === 32 || bytes[end - 1] === 0)) end--;
      return end === 0 && nullBit === undefined && type !== 'V' ? null : decode(bytes.subarray(0, end));
    },
    column: (name) => fileColumn(name, 'VARCHAR', length),
  };
}

/** Numbers are stored as their digits, and may use the places of the decimals for more of them. */
function numberReader({ length, decimals }: FieldDescriptor): FieldReader {
  let [wholeDigits, scale] = [decimals > 0 ? length - decimals - 1 : length, decimals];
  let hasExponent = false;
  return {
    read(bytes) {
      const text = ascii(bytes).replace(',', '.').replace(/\.$/, '');
      if (text === '' || text === '-') return null;
      const number = readNumber(text, { decimalSymbol: '.', isDeclared: true });
      const [whole = '', fraction = ''] = number?.replace('-', '').split('.') ?? [];
      hasExponent ||= /e/i.test(number ?? '');
      wholeDigits = Math.max(wholeDigits, whole.length);
      scale = Math.max(scale, fraction.length);
      return number;
    },
    column: (name) => (hasExponent ? fileColumn(name, 'DOUBLE', 17) : exactColumn(name, wholeDigits, scale)),
  };
}

const dateReader: FieldReader = {
  read(bytes) {
    const text = ascii(bytes);
    if (/^0*$/.test(text)) return null;
    return /^\d{8}$/.test(text)
      ? calendarDate(+text.slice(0, 4), +text.slice(4, 6), +text.slice(6))
      : undefined;
  },
  column: (name) => fileColumn(name, 'DATE', 10),
};

const logicalReader: FieldReader = {
  read(bytes) {
    const text = ascii(bytes);
    return /^[TYJ1]$/i.test(text) ? '1' : /^[FN0]$/i.test(text) ? '0' : /^\??$/.test(text) ? null : undefined;
  },
  column: (name) => fileColumn(name, 'BOOLEAN', 1),
};

function memoReader(isText: boolean): FieldReader {
  return {
    read(bytes, { decode, memos }) {
      const block =
        bytes.length === 4
          ? bytes.readUInt32LE() === 0x20202020
            ? 0
            : bytes.readUInt32LE()
          : Number(ascii(bytes));
      if (!Number.isInteger(block) || block < 0) return undefined;
      return block === 0 ? null : isText ? decode(memos.read(block)) : memos.read(block);
    },
    column: (name) => fileColumn(name, isText ? 'TEXT' : 'BLOB'),
  };
}

function timestampReader(epochMs: (bytes: Buffer) => number): FieldReader {
  let hasFraction = false;
  return {
    read(bytes) {
      if (isBlank(bytes)) return null;
      // Whole milliseconds in UTC, so Date loses nothing here.
      const text = new Date(epochMs(bytes)).toJSON() as string | null;
      if (text?.length !== 24) return undefined;
      hasFraction ||= !text.endsWith('.000Z');
      return text.replace('T', ' ').replace(/(\.000)?Z$/, '');
    },
    column: (name) => timestampColumn(name, hasFraction ? 3 : 0),
  };
}

/** Visual FoxPro keeps whole seconds, but its arithmetic leaves many of them a millisecond or two off. */
function foxproClock(milliseconds: number): number {
  const whole = Math.round(milliseconds / 1000) * 1000;
  return Math.abs(whole - milliseconds) <= 2 ? whole : milliseconds;
}

const currencyReader: FieldReader = {
  read(bytes) {
    const units = bytes.readBigInt64LE();
    const digits = String(units < 0n ? -units : units).padStart(5, '0');
    return `${units < 0n ? '-' : ''}${digits.slice(0, -4)}.${digits.slice(-4)}`;
  },
  column: (name) => fileColumn(name, 'DECIMAL', 19, 4),
};

function binaryNumberReader(
  typeName: 'INTEGER' | 'DOUBLE',
  read: (bytes: Buffer) => number | null,
): FieldReader {
  return {
    read: (bytes) => read(bytes)?.toString() ?? null,
    column: (name) => fileColumn(name, typeName, typeName === 'INTEGER' ? 10 : 17),
  };
}

/** dBase 7 stores numbers so that their bytes sort: big-endian, with the sign turned round. */
function sortableDouble(bytes: Buffer): number {
  const isPositive = bytes[0]! >= 0x80;
  return Buffer.from(
    bytes.map((byte, at) => (isPositive ? (at === 0 ? byte ^ 0x80 : byte) : ~byte)),
  ).readDoubleBE();
}

const unlessZeroed = (read: (bytes: Buffer) => number) => (bytes: Buffer) =>
  bytes.some(Boolean) ? read(bytes) : null;

/** Undefined for a type that we do not know. */
export function readerFor(field: FieldDescriptor, family: Header['family']): FieldReader | undefined {
  const { type, length } = field;
  if (type === 'C' || (type === 'V' && family === 'foxpro')) return textReader(field);
  if (type === 'N' || type === 'F') return numberReader(field);
  if (type === 'D') return dateReader;
  if (type === 'L') return logicalReader;
  if (type === 'Q')
    return { read: (bytes) => Buffer.from(bytes), column: (name) => fileColumn(name, 'BLOB') };
  if (type === 'B' && length === 8) return binaryNumberReader('DOUBLE', (bytes) => bytes.readDoubleLE());
  if ('MBGPW'.includes(type)) return memoReader(type === 'M' && !field.isBinary);
  if ((type === 'I' || type === '+') && length === 4) {
    if (family !== 'dbase7') return binaryNumberReader('INTEGER', (bytes) => bytes.readInt32LE());
    return binaryNumberReader(
      'INTEGER',
      unlessZeroed((bytes) => bytes.readUInt32BE() - 2 ** 31),
    );
  }
  if (length !== 8) return undefined;
  if (type === 'Y') return currencyReader;
  if (type === 'O') return binaryNumberReader('DOUBLE', unlessZeroed(sortableDouble));
  if (type === '@' && family === 'dbase7')
    return timestampReader((bytes) => Math.abs(bytes.readDoubleBE()) - DELPHI_EPOCH * DAY_MS);
  if (type !== 'T' && type !== '@') return undefined;
  const clock = family === 'foxpro' ? foxproClock : Number;
  return timestampReader(
    (bytes) => (bytes.readInt32LE() - JULIAN_EPOCH) * DAY_MS + clock(bytes.readInt32LE(4)),
  );
}
