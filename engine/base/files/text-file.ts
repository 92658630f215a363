import { type FileHandle, open, stat } from 'node:fs/promises';
import { WorkbenchError } from '../../../shared/base/errors';
import { fileError } from './file-errors';
import { type Chunks, decodeChunks, decodeStrictly, detectFormat, type TextFormat } from './text-decoding';

export type { TextEncoding, TextFormat } from './text-decoding';

/** For files that are read whole: scripts and statements. Data files stream, at any size. */
const MAX_TEXT_FILE_BYTES = 500_000_000;

/** V8 maps fresh memory for each string of 128 kB or more, which costs more than decoding it. */
const CHUNK_BYTES = 120_000;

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
  /** The user named the encoding, so `pieces` goes by that and not by `encoding`, which is what it looks like. */
  isEncodingNamed?: boolean;
  /** The text in pieces, without its byte-order mark. */
  pieces(): AsyncGenerator<string>;
}

async function textFileOf(chunks: Chunks, size: number, name: string, named?: string): Promise<TextFile> {
  const format = await detectFormat(chunks, name);
  const isEncodingNamed = named !== undefined && !format.hasByteOrderMark;
  const pieces = (): AsyncGenerator<string> =>
    isEncodingNamed && named !== format.encoding
      ? decodeStrictly(chunks, named, name)
      : decodeChunks(chunks, format, name);
  return { ...format, size, isEncodingNamed, pieces };
}

/** @param encoding From `encodingNamed`. A byte-order mark outweighs it. */
export async function openTextFile(
  file: string,
  { whole = false, encoding }: { whole?: boolean; encoding?: string } = {},
): Promise<TextFile> {
  const stats = await stat(file).catch((error: unknown) => Promise.reject(fileError('read', file, error)));
  if (whole) refuseOversized(stats.size, file);
  if (stats.isFile()) return textFileOf(() => readChunks(file), stats.size, file, encoding);
  // A pipe can be read only once.
  const bytes = await collect(readChunks(file), file);
  return textFileOf(() => [bytes], bytes.length, file, encoding);
}

export interface DecodedText extends TextFormat {
  text: string;
}

export async function wholeText({ encoding, hasByteOrderMark, pieces }: TextFile): Promise<DecodedText> {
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
