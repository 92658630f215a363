import { isUtf8 } from 'node:buffer';
import { WorkbenchError } from '../../../shared/base/errors';
import {
  type CodePage,
  encodingLabel,
  isCodePage,
  type TextEncoding,
} from '../../../shared/base/text-encoding';
import { isDoubleByte, legacyPage } from './code-pages';
import { loadIconv } from './encodings';

export type { TextEncoding };

export interface TextFormat {
  encoding: TextEncoding;
  hasByteOrderMark: boolean;
}

const byteOrderMarks: [TextEncoding, Buffer][] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];

/** A mark decides. Without one, UTF-16 shows in the zero half of its ASCII characters. */
function formatFromStart(start: Buffer, name: string): TextFormat | undefined {
  if (start.length >= 4 && [0xfffe0000, 0x0000feff].includes(start.readUInt32BE())) {
    throw new WorkbenchError('file', `${name} is UTF-32. Save it as UTF-8 or UTF-16.`);
  }
  const marked = byteOrderMarks.find(([, mark]) => start.subarray(0, mark.length).equals(mark));
  if (marked) return { encoding: marked[0], hasByteOrderMark: true };
  const sample = start.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const enough = Math.max(4 * Math.min(even, odd) + 1, sample.length / 40, Math.min(3, sample.length / 2));
  if (Math.max(even, odd) < enough) return undefined;
  return { encoding: odd > even ? 'utf-16le' : 'utf-16be', hasByteOrderMark: false };
}

/** Where the last character starts, if more of it may follow in the next chunk. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

export type Chunks = () => AsyncIterable<Buffer> | Iterable<Buffer>;

/** The same bytes, cut only between UTF-8 characters. */
async function* wholeCharacters(chunks: Chunks): AsyncGenerator<Buffer> {
  let carried: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks()) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const end = endOfWholeCharacters(bytes);
    carried = bytes.subarray(end);
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (carried.length > 0) yield carried;
}

/** Reads to the end if need be: the one letter that is not UTF-8 may be in a file's last line. */
export async function detectFormat(chunks: Chunks, name: string): Promise<TextFormat> {
  for await (const start of chunks()) {
    const format = formatFromStart(start, name);
    if (format) return format;
    break;
  }
  for await (const bytes of wholeCharacters(chunks)) {
    if (!isUtf8(bytes)) return { encoding: `windows-${legacyPage()}`, hasByteOrderMark: false };
  }
  return { encoding: 'utf-8', hasByteOrderMark: false };
}

function invalidText(name: string, encoding: TextEncoding): WorkbenchError {
  return new WorkbenchError(
    'file',
    `${name} starts as ${encoding.toUpperCase()} but holds bytes that are not.`,
  );
}

/** Buffer's own decoding is several times quicker than TextDecoder's, and gives more compact strings. */
async function* decodeUtf8(chunks: Chunks, hasByteOrderMark: boolean, name: string): AsyncGenerator<string> {
  let skipped = hasByteOrderMark ? 3 : 0;
  for await (const bytes of wholeCharacters(chunks)) {
    if (!isUtf8(bytes)) throw invalidText(name, 'utf-8');
    yield bytes.toString('utf8', skipped);
    skipped = 0;
  }
}

async function* decodeUtf16(chunks: Chunks, encoding: TextEncoding, name: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw invalidText(name, encoding);
    }
  };
  for await (const chunk of chunks()) yield decode(chunk);
  yield decode();
}

/** Some Node versions decode Windows-1252 as Latin-1, which loses € and the curly quotes. */
async function* decodeSingleBytes(chunks: Chunks, page: CodePage): AsyncGenerator<string> {
  const iconv = await loadIconv();
  for await (const chunk of chunks()) {
    // As in Windows, a byte that the page leaves unassigned is the character of the same number.
    yield iconv.decode(chunk, page).replace(/\uFFFD/g, (_, at: number) => String.fromCharCode(chunk[at]!));
  }
}

/** Any encoding that iconv knows. Bytes that it does not have are an error. */
export async function* decodeStrictly(
  chunks: Chunks,
  encoding: string,
  name: string,
): AsyncGenerator<string> {
  const decoder = (await loadIconv()).getDecoder(encoding);
  const checked = (text: string): string => {
    if (!text.includes('\uFFFD')) return text;
    throw new WorkbenchError('file', `${name} holds bytes that are not ${encodingLabel(encoding)}.`);
  };
  for await (const chunk of chunks()) yield checked(decoder.write(chunk));
  yield checked(decoder.end() ?? '');
}

export function decodeChunks(
  chunks: Chunks,
  { encoding, hasByteOrderMark }: TextFormat,
  name: string,
): AsyncGenerator<string> {
  if (encoding === 'utf-8') return decodeUtf8(chunks, hasByteOrderMark, name);
  if (!isCodePage(encoding)) return decodeUtf16(chunks, encoding, name);
  return isDoubleByte(encoding)
    ? decodeStrictly(chunks, encoding, name)
    : decodeSingleBytes(chunks, encoding);
}
