import type { FileHandle } from 'node:fs/promises';
import { UnreadableFile } from '../remarks';

export interface FieldDescriptor {
  /** In the file's encoding. */
  name: Buffer;
  type: string;
  /** From the start of the record. */
  offset: number;
  length: number;
  decimals: number;
  /** Visual FoxPro keeps these as bits of a hidden field: is null, and is shorter than its field. */
  nullBit?: number;
  shortBit?: number;
  isBinary: boolean;
}

export interface Header {
  family: 'dbase' | 'dbase7' | 'foxpro';
  recordCount: number;
  recordsStart: number;
  recordLength: number;
  languageMark: number;
  fields: FieldDescriptor[];
  /** Where the bits of `nullBit` and `shortBit` lie in a record. */
  flagsOffset?: number;
}

const END_OF_FIELDS = 0x0d;
const NULLABLE = 2;
const BINARY = 4;

function readFields(bytes: Buffer, family: Header['family'], recordLength: number): FieldDescriptor[] {
  const [first, size, nameLength, lengthAt] = family === 'dbase7' ? [68, 48, 32, 33] : [32, 32, 11, 16];
  const descriptors: Buffer[] = [];
  for (
    let at = first;
    at + size <= bytes.length && bytes[at] !== END_OF_FIELDS && bytes[at] !== 0;
    at += size
  ) {
    descriptors.push(bytes.subarray(at, at + size));
  }
  // Clipper keeps the high byte of a long text's length in the place of the decimals.
  const hasLongTexts =
    descriptors.reduce((sum, descriptor) => sum + descriptor[lengthAt]!, 1) + 255 < recordLength;
  let offset = 1;
  let bit = 0;
  return descriptors.map((descriptor) => {
    const type = String.fromCharCode(descriptor[nameLength]!).toUpperCase();
    const flags = family === 'foxpro' ? descriptor[18]! : 0;
    const length = type === 'C' && hasLongTexts ? descriptor.readUInt16LE(lengthAt) : descriptor[lengthAt]!;
    const nameEnd = descriptor.subarray(0, nameLength).indexOf(0);
    offset += length;
    return {
      name: descriptor.subarray(0, nameEnd < 0 ? nameLength : nameEnd),
      type,
      offset: offset - length,
      length,
      decimals: descriptor[lengthAt + 1]!,
      shortBit: family === 'foxpro' && (type === 'V' || type === 'Q') ? bit++ : undefined,
      nullBit: flags & NULLABLE && type !== '0' ? bit++ : undefined,
      isBinary: (flags & BINARY) !== 0,
    };
  });
}

export async function readHeader(handle: FileHandle, name: string): Promise<Header> {
  const refuse = (text: string): never => {
    throw new UnreadableFile(name, { text });
  };
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(1 << 16), 0, 1 << 16, 0);
  const version = buffer[0]!;
  const family = version >= 0x30 && version <= 0x32 ? 'foxpro' : (version & 7) === 4 ? 'dbase7' : 'dbase';
  const [recordCount, recordsStart, recordLength] = [
    buffer.readUInt32LE(4),
    buffer.readUInt16LE(8),
    buffer.readUInt16LE(10),
  ];
  const fields = readFields(buffer.subarray(0, recordsStart), family, recordLength);
  const last = fields.at(-1);
  const isSound =
    last && recordsStart <= bytesRead && last.offset + last.length <= recordLength && buffer[2]! <= 12;
  if (!isSound) refuse('It is not a dBase file, or its header is damaged.');
  if (buffer[15] === 1) refuse('It is encrypted.');
  const present = Math.floor(((await handle.stat()).size - recordsStart) / recordLength);
  if (present < recordCount) refuse(`It is cut short: it holds ${present} of its ${recordCount} records.`);
  return {
    family,
    recordCount,
    recordsStart,
    recordLength,
    languageMark: buffer[29]!,
    fields: fields.filter(({ type }) => type !== '0'),
    flagsOffset: fields.find(({ type }) => type === '0')?.offset,
  };
}
