// Text that crosses as neither UTF-16 nor UTF-8.
import { WorkbenchError } from '../../../shared/base/errors';
import type { Recoding } from '../../../shared/dialects/drivers/quirks';
import type { Column } from '../../../shared/values/column';
import { isWideType } from '../../../shared/values/types';
import { excerpt, quotedValue } from '../../../shared/values/value-error';
import { undoWidening, type TextCodec } from './handles/text';
import { tellUser } from './tell-user';

export type CodePage = NonNullable<TextCodec['page']>;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const pages = new Map<string, CodePage>();

/** Makes `codePage` know the name. */
export async function loadEncoding(name: string | undefined): Promise<void> {
  if (name === undefined || /^utf-?8$/.test(name)) return;
  const iconv = (await import('iconv-lite')).default;
  if (!iconv.encodingExists(name) || /^(utf|ucs)/.test(name))
    throw new WorkbenchError(
      'usage',
      `The driver option encoding=${name} names no code page. Try one such as windows-1252 or cp850.`,
    );
  pages.set(name, {
    decode(bytes) {
      const text = iconv.decode(asBuffer(bytes), name);
      if (!text.includes('\uFFFD')) return text;
      throw new WorkbenchError('data', `The driver gave ${quotedValue(bytes)}, which is no text in ${name}.`);
    },
    encode(text) {
      const bytes = iconv.encode(text, name);
      if (iconv.decode(bytes, name) === text) return bytes;
      const lacking = [...text].find((letter) => iconv.decode(iconv.encode(letter, name), name) !== letter);
      throw new WorkbenchError(
        'data',
        `The driver's encoding ${name} lacks the character ${excerpt(lacking ?? text)}.`,
      );
    },
  });
}

export const codePage = (name: string | undefined): CodePage | undefined => pages.get(name ?? '');

function fromUtf32(bytes: Uint8Array): string {
  const source = asBuffer(bytes);
  const units = Buffer.allocUnsafe(source.length);
  let length = 0;
  for (let at = 0; at + 4 <= source.length; at += 4) {
    const code = source.readUInt32LE(at);
    if (code > 0x10ffff)
      throw new WorkbenchError(
        'data',
        `The driver gave ${quotedValue(bytes)}, which is no text of 4-byte characters. Try --driver-option text=narrow.`,
      );
    length =
      code < 0x10000
        ? units.writeUInt16LE(code, length)
        : length + units.write(String.fromCodePoint(code), length, 'utf16le');
  }
  return units.toString('utf16le', 0, length);
}

/** @param widensBytes The driver makes a character of each byte, also of those that together are one in UTF-8. */
export function fourByteText(widensBytes: boolean): Recoding {
  const told = new WeakSet<Column>();
  return {
    terminatorBytes: 4,
    encode: (text) => new Uint8Array(Uint32Array.from(text, (letter) => letter.codePointAt(0)!).buffer),
    decode(bytes, column) {
      const text = fromUtf32(bytes);
      if (widensBytes && column && !isWideType(column.sqlType) && text.includes('\0'))
        throw new WorkbenchError(
          'data',
          `${column.name}: A value holds a NUL character, and the driver loses what follows it in wide text. Try --driver-option text=narrow.`,
        );
      const meant = widensBytes && /[\xc2-\xf4]/.test(text) ? undoWidening(text) : text;
      if (meant !== text && column && isWideType(column.sqlType) && !told.has(column)) {
        told.add(column);
        tellUser(
          `${column.name}: It holds UTF-8 with a character for each byte, as this driver stores the text of a statement, and is read as UTF-8. With --driver-option text=wide4 it is read as it is.`,
        );
      }
      return meant;
    },
  };
}
