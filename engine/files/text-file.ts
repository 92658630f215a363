import { isUtf8 } from 'node:buffer';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { WorkbenchError } from '../../shared/errors';
import { fileError } from './file-errors';

export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface TextFormat {
  encoding: TextEncoding;
  hasByteOrderMark: boolean;
}

/** For files that are read whole: scripts and statements. Data files stream, at any size. */
export const MAX_TEXT_FILE_BYTES = 500_000_000;

const CHUNK_BYTES = 1 << 18;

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
  if (Math.max(even, odd) <= Math.max(4 * Math.min(even, odd), sample.length / 40)) return undefined;
  return { encoding: odd > even ? 'utf-16le' : 'utf-16be', hasByteOrderMark: false };
}

/** Where the last character starts, if more of it may follow in the next chunk. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at]! >= 0x80; at--) {
    if (bytes[at]! >= 0xc0) return at;
  }
  return bytes.length;
}

type Chunks = () => AsyncIterable<Buffer> | Iterable<Buffer>;

/** Reads to the end if need be: the one Windows-1252 letter of a file may be in its last line. */
async function detectFormat(chunks: Chunks, name: string): Promise<TextFormat> {
  const legacy: TextFormat = { encoding: 'windows-1252', hasByteOrderMark: false };
  let carried: Buffer | undefined;
  for await (const chunk of chunks()) {
    const fromStart = carried ? undefined : formatFromStart(chunk, name);
    if (fromStart) return fromStart;
    const bytes: Buffer = carried?.length ? Buffer.concat([carried, chunk]) : chunk;
    const end = endOfWholeCharacters(bytes);
    if (!isUtf8(bytes.subarray(0, end))) return legacy;
    carried = bytes.subarray(end);
  }
  return carried && !isUtf8(carried) ? legacy : { encoding: 'utf-8', hasByteOrderMark: false };
}

async function* decodeChunks(chunks: Chunks, { encoding }: TextFormat, name: string): AsyncGenerator<string> {
  if (encoding === 'windows-1252') {
    // Some Node versions decode this code page as Latin-1, which loses € and the curly quotes.
    const iconv = (await import('iconv-lite')).default;
    for await (const chunk of chunks()) {
      // Windows maps the page's five unassigned bytes to the control characters of the same number.
      yield iconv
        .decode(chunk, encoding)
        .replace(/\uFFFD/g, (_, at: number) => String.fromCharCode(chunk[at]!));
    }
    return;
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw new WorkbenchError(
        'file',
        `${name} starts as ${encoding.toUpperCase()} but holds bytes that are not.`,
      );
    }
  };
  for await (const chunk of chunks()) yield decode(chunk);
  yield decode();
}

async function* readChunks(file: string): AsyncGenerator<Buffer> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(file, 'r');
    for (;;) {
      const { bytesRead, buffer } = await handle.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } catch (error) {
    throw fileError('read', file, error);
  } finally {
    await handle?.close();
  }
}

async function collect(chunks: AsyncIterable<Buffer>, name: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    refuseOversized((size += chunk.length), name);
    parts.push(Buffer.from(chunk));
  }
  return Buffer.concat(parts);
}

function refuseOversized(size: number, name: string): void {
  if (size <= MAX_TEXT_FILE_BYTES) return;
  throw new WorkbenchError('file', `${name} is larger than the limit of ${MAX_TEXT_FILE_BYTES / 1e6} MB.`);
}

/** A text file in one of the encodings that people save, readable any number of times. */
export interface TextFile extends TextFormat {
  size: number;
  /** The text in pieces, without its byte-order mark. */
  pieces(): AsyncGenerator<string>;
}

async function textFileOf(chunks: Chunks, size: number, name: string): Promise<TextFile> {
  const format = await detectFormat(chunks, name);
  return { ...format, size, pieces: () => decodeChunks(chunks, format, name) };
}

export async function openTextFile(file: string, { whole = false } = {}): Promise<TextFile> {
  const stats = await stat(file).catch((error: unknown) => Promise.reject(fileError('read', file, error)));
  if (whole) refuseOversized(stats.size, file);
  if (stats.isFile()) return textFileOf(() => readChunks(file), stats.size, file);
  // A pipe can be read only once.
  const bytes = await collect(readChunks(file), file);
  return textFileOf(() => [bytes], bytes.length, file);
}

export interface DecodedText extends TextFormat {
  text: string;
}

async function wholeText({ encoding, hasByteOrderMark, pieces }: TextFile): Promise<DecodedText> {
  let text = '';
  for await (const piece of pieces()) text += piece;
  return { text, encoding, hasByteOrderMark };
}

/** Line ends are left as they are. */
export async function readTextFile(file: string): Promise<DecodedText> {
  return wholeText(await openTextFile(file, { whole: true }));
}

export async function decodeText(bytes: Buffer, name: string): Promise<DecodedText> {
  return wholeText(await textFileOf(() => [bytes], bytes.length, name));
}

export async function readStandardInput(): Promise<DecodedText> {
  return decodeText(await collect(process.stdin, 'Standard input'), 'Standard input');
}
