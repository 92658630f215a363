import { isUtf8 } from 'node:buffer';
import { CType } from '../constants';
import { holdsMisreadUnit } from '../misread-text';
import { allocate } from './memory';

/** How text crosses to the driver: UTF-16 through the W functions, or UTF-8 through the narrow ones. */
export interface TextCodec {
  suffix: '' | 'W';
  encoding: 'utf8' | 'utf16le';
  unitBytes: 1 | 2;
  cType: number;
  /** For narrow text that is not UTF-8. */
  page?: { decode(bytes: Uint8Array): string; encode(text: string): Buffer };
}

export const wide: TextCodec = { suffix: 'W', encoding: 'utf16le', unitBytes: 2, cType: CType.WCHAR };
export const narrow: TextCodec = { suffix: '', encoding: 'utf8', unitBytes: 1, cType: CType.CHAR };

const NULL_TERMINATED = -3;

/** A text argument and its length in units, or SQL_NTS. It is always terminated, for drivers that ignore the length. */
export function encodeText(codec: TextCodec, text: string | undefined): [Buffer | null, number] {
  if (text === undefined) return [null, 0];
  const buffer = codec.page?.encode(`${text}\0`) ?? Buffer.from(`${text}\0`, codec.encoding);
  if (codec === wide && holdsMisreadUnit(buffer)) {
    // Given a length, such a driver reads far past the end. Without one, it may step over one terminator.
    return [Buffer.concat([buffer, Buffer.alloc(2)]), NULL_TERMINATED];
  }
  return [buffer, buffer.length / codec.unitBytes - 1];
}

/** The text up to its terminator. Drivers disagree on whether reported lengths count bytes or characters. */
export function decodeText(codec: TextCodec, buffer: Buffer): string {
  let end = 0;
  while (end < buffer.length && buffer.readUIntLE(end, codec.unitBytes) !== 0) end += codec.unitBytes;
  return codec.page?.decode(buffer.subarray(0, end)) ?? buffer.toString(codec.encoding, 0, end);
}

/** unixODBC turns an ANSI driver's message into UTF-16 byte by byte, which garbles UTF-8. */
export function undoWidening(text: string): string {
  const bytes = Buffer.from(text, 'latin1');
  return bytes.toString('latin1') === text && isUtf8(bytes) ? bytes.toString() : text;
}

/** Capacities are 16-bit, and count bytes in some calls. */
export const LARGEST_TEXT_BUFFER = 32_766;

/**
 * Reads a text answer. If it fills the first buffer, asks again with the largest that ODBC allows.
 * @param call Returns false when there is no answer.
 */
export function readText(codec: TextCodec, call: (buffer: Buffer) => boolean): string | undefined {
  let text = '';
  for (const bytes of [1024, LARGEST_TEXT_BUFFER]) {
    const buffer = allocate(bytes);
    if (!call(buffer)) return undefined;
    text = decodeText(codec, buffer);
    if (Buffer.byteLength(text, codec.encoding) < bytes - 8) break;
  }
  return text;
}
