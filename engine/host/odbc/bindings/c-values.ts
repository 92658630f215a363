import { isUtf8 } from 'node:buffer';
import { WorkbenchError } from '../../../../shared/base/errors';
import type { Recoding } from '../../../../shared/dialects/drivers/quirks';
import {
  type Fields,
  formatInterval,
  formatMoment,
  parseInterval,
  parseMoment,
} from '../../../../shared/sql/scripts/temporal';
import type { Layout, ScriptType } from '../../../../shared/sql/scripts/types';
import { formatFloat, MAX_PRECISION } from '../../../../shared/sql/scripts/values';
import type { Cell, Column } from '../../../../shared/values/column';
import { parseDecimal, scaledInteger, toFixed } from '../../../../shared/values/decimal';
import { terminatorBytes } from '../buffers/fetch-plan';
import type { ParameterEncoding } from '../buffers/parameter-layout';
import { allocate } from '../handles/memory';

/** A C type, with what its descriptor says. */
export interface CShape {
  type: ScriptType;
  /** A numeric's decimals, or the digits of an interval's fraction. */
  scale: number;
  /** A numeric's digits. */
  precision?: number;
  /** For text that is neither UTF-8 nor UTF-16. */
  recoding?: Recoding;
}

export function recodingOf(
  { cType }: ScriptType,
  { textCType, quirks }: ParameterEncoding,
): Recoding | undefined {
  return cType === textCType ? quirks.recoding : undefined;
}

/** The bytes of one unit of its text, and so of its terminator. 0 for any other type. */
export function unitBytes({ type, recoding }: CShape): number {
  return recoding?.terminatorBytes ?? terminatorBytes(type.cType);
}

type Present = NonNullable<Cell>;

interface Structure {
  bytes: number;
  write(target: Buffer, text: string, shape: CShape): void;
  read(source: Buffer, shape: CShape): string;
}

/** Little-endian, like every platform that Electron runs on. */
function writeInteger(target: Buffer, value: bigint): void {
  for (let at = 0; at < target.length; at++) target[at] = Number(BigInt.asUintN(8, value >> BigInt(at * 8)));
}

function readUnsigned(source: Buffer): bigint {
  return source.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

function integer(bytes: number, signed: boolean): Structure {
  return {
    bytes,
    write: (target, text) => writeInteger(target.subarray(0, bytes), BigInt(text)),
    read(source) {
      const value = readUnsigned(source.subarray(0, bytes));
      return String(signed ? BigInt.asIntN(bytes * 8, value) : value);
    },
  };
}

function float(bytes: 4 | 8): Structure {
  return {
    bytes,
    write: (target, text) =>
      bytes === 4 ? target.writeFloatLE(Number(text)) : target.writeDoubleLE(Number(text)),
    read: (source) => formatFloat(bytes === 4 ? source.readFloatLE() : source.readDoubleLE(), bytes),
  };
}

/** SQL_NUMERIC_STRUCT: precision, scale, sign (1 is plus), and the scaled magnitude in 16 bytes. */
const numeric: Structure = {
  bytes: 19,
  write(target, text, { precision = MAX_PRECISION, scale }) {
    const value = scaledInteger(parseDecimal(text)!, scale);
    target.set([precision, scale, value < 0n ? 0 : 1]);
    writeInteger(target.subarray(3, 19), value < 0n ? -value : value);
  },
  read(source) {
    // Before ODBC 3.5, 2 was the minus sign.
    if (source[2]! > 2) {
      const bytes = source.toString('hex', 0, 19).toUpperCase();
      throw new WorkbenchError(
        'data',
        `The driver wrote 0x${bytes}, which is no SQL_NUMERIC_STRUCT. Bind it as CHAR.`,
      );
    }
    const scale = source.readInt8(1);
    const text = `${source[2] === 1 ? '' : '-'}${readUnsigned(source.subarray(3, 19))}e${-scale}`;
    return toFixed(parseDecimal(text)!, Math.max(scale, 0));
  },
};

/** SQLGUID starts with numbers of 4, 2 and 2 bytes, which the text shows the other way round. */
function swapGuid(bytes: Buffer): Buffer {
  const swapped = Buffer.from(bytes.subarray(0, 16));
  swapped.subarray(0, 4).swap32();
  swapped.subarray(4, 8).swap16();
  return swapped;
}

const guid: Structure = {
  bytes: 16,
  write: (target, text) => target.set(swapGuid(Buffer.from(text.replaceAll('-', ''), 'hex'))),
  read: (source) =>
    swapGuid(source)
      .toString('hex')
      .toUpperCase()
      .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
};

/** The date, time and timestamp structures: 16-bit fields, and in the last also nanoseconds. */
function moment(kind: 'date' | 'time' | 'timestamp'): Structure {
  const indexes = { date: [0, 1, 2], time: [3, 4, 5], timestamp: [0, 1, 2, 3, 4, 5] }[kind];
  return {
    bytes: kind === 'timestamp' ? 16 : 6,
    write(target, text) {
      const { fields, nanoseconds } = parseMoment(text)!;
      indexes.forEach((field, at) => target.writeInt16LE(fields[field]!, at * 2));
      if (kind === 'timestamp') target.writeUInt32LE(nanoseconds, 12);
    },
    read(source) {
      const fields: number[] = [];
      indexes.forEach((field, at) => (fields[field] = source.readInt16LE(at * 2)));
      const nanoseconds = kind === 'timestamp' ? source.readUInt32LE(12) : 0;
      return formatMoment({ fields, nanoseconds, negative: false }, kind);
    },
  };
}

/** In SQL_INTERVAL_STRUCT, years and months share their place with days and hours. */
const intervalOffsets = [8, 12, 8, 12, 16, 20];
const INTERVAL_FRACTION_OFFSET = 24;

function interval(layout: Extract<Layout, { kind: 'interval' }>): Structure {
  const offsets = [...intervalOffsets.entries()].slice(layout.first, layout.last + 1);
  return {
    bytes: 28,
    write(target, text, { type, scale }) {
      const { fields, nanoseconds, negative } = parseInterval(text, layout)!;
      target.writeInt32LE(type.cType - 100);
      target.writeInt16LE(negative ? 1 : 0, 4);
      for (const [field, offset] of offsets) target.writeUInt32LE(fields[field]!, offset);
      target.writeUInt32LE(nanoseconds / 10 ** (9 - scale), INTERVAL_FRACTION_OFFSET);
    },
    read(source, { scale }) {
      const nanoseconds = source.readUInt32LE(INTERVAL_FRACTION_OFFSET) * 10 ** (9 - scale);
      const value: Fields = { fields: [], nanoseconds, negative: source.readInt16LE(4) !== 0 };
      for (const [field, offset] of offsets) value.fields[field] = source.readUInt32LE(offset);
      return formatInterval(value, layout);
    },
  };
}

/** Undefined for text and bytes, which have no fixed size. */
function structureOf(layout: Layout): Structure | undefined {
  switch (layout.kind) {
    case 'text':
    case 'binary':
      return undefined;
    case 'integer':
      return integer(layout.bytes, layout.signed);
    case 'bit':
      return integer(1, false);
    case 'float':
      return float(layout.bytes);
    case 'numeric':
      return numeric;
    case 'guid':
      return guid;
    case 'interval':
      return interval(layout);
    default:
      return moment(layout.kind);
  }
}

export function fixedBytes({ layout }: ScriptType): number | undefined {
  return structureOf(layout)?.bytes;
}

/** The cell must be one that `convert` gave for this type. */
export function encodeValue(cell: Present, shape: CShape): Uint8Array {
  const { layout } = shape.type;
  if (typeof cell !== 'string') return cell;
  if (shape.recoding) return shape.recoding.encode(cell);
  if (layout.kind === 'text') return Buffer.from(cell, layout.wide ? 'utf16le' : 'utf8');
  const structure = structureOf(layout)!;
  const target = allocate(structure.bytes);
  structure.write(target, cell, shape);
  return target;
}

export function decodeValue(source: Buffer, shape: CShape, column?: Column): Present {
  const { layout } = shape.type;
  if (shape.recoding) return shape.recoding.decode(source, column);
  if (layout.kind === 'binary') return new Uint8Array(source);
  if (layout.kind !== 'text') return structureOf(layout)!.read(source, shape);
  if (layout.wide || isUtf8(source)) return source.toString(layout.wide ? 'utf16le' : 'utf8');
  const advice = 'Bind it as WCHAR for its characters, or as BINARY for its bytes.';
  throw new WorkbenchError('data', `The driver gave text as SQL_C_CHAR that is not UTF-8. ${advice}`);
}
