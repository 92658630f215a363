import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '../files/file-errors';
import { temporaryFolder } from '../files/leftovers';
import { openTextFile } from '../files/text-file';
import { encodingNamed, loadIconv } from '../sources/encodings';
import { excerpt, UnreadableFile } from '../sources/remarks';

export interface TextInput {
  encoding: string;
  /** True when nothing but the failure of UTF-8 speaks for the encoding. */
  isGuessed: boolean;
  pieces(): AsyncIterable<string>;
}

/** How the commonest letters and quotes of UTF-8 look when they are read as Windows-1252. */
const misreadUtf8 = /Ã[¡-¿Ÿ–œ„…˜†]|â€[“”˜™œ]/;

async function* decodeAs(file: string, encoding: string): AsyncGenerator<string> {
  const decoder = (await loadIconv()).getDecoder(encoding);
  try {
    for await (const chunk of createReadStream(file, { highWaterMark: 1 << 18 })) yield decoder.write(chunk);
  } catch (error) {
    throw fileError('read', file, error);
  }
  yield decoder.end() ?? '';
}

/** Passes the text on until `sign` shows that the encoding is wrong. */
async function* refusing(
  pieces: AsyncIterable<string>,
  sign: RegExp,
  name: string,
  describe: (line: number, found: string) => string,
): AsyncGenerator<string> {
  let line = 1;
  for await (const piece of pieces) {
    const found = sign.exec(piece);
    for (
      let at = piece.indexOf('\n');
      at >= 0 && at < (found?.index ?? Infinity);
      at = piece.indexOf('\n', at + 1)
    )
      line++;
    if (found) throw new UnreadableFile(name, { text: describe(line, found[0]), setting: 'encoding' });
    yield piece;
  }
}

/** A pipe can be read only once, so its bytes go to a file first. */
async function rereadable(file: string): Promise<string> {
  try {
    if (!(await stat(file)).isFIFO()) return file;
    const copy = path.join(await mkdtemp(path.join(temporaryFolder(), 'pipe-')), 'text');
    await pipeline(createReadStream(file), createWriteStream(copy));
    return copy;
  } catch (error) {
    throw fileError('read', file, error);
  }
}

/** A byte-order mark outweighs `encoding`: it is newer than a schema.ini that says ANSI. */
export async function openTextInput(source: string, name: string, encoding?: string): Promise<TextInput> {
  const given = encoding === undefined ? undefined : await encodingNamed(encoding);
  const file = await rereadable(source);
  const detected = await openTextFile(file);
  if (given !== undefined && given !== detected.encoding && !detected.hasByteOrderMark) {
    const describe = (line: number): string => `Line ${line} holds bytes that are not ${given}.`;
    return {
      encoding: given,
      isGuessed: false,
      pieces: () => refusing(decodeAs(file, given), /\uFFFD/, name, describe),
    };
  }
  if (given !== undefined || detected.encoding !== 'windows-1252') return { ...detected, isGuessed: false };
  const describe = (line: number, found: string): string =>
    `It is not valid UTF-8, yet line ${line} has ${excerpt(found)}, which is UTF-8 read as Windows-1252. It may be damaged, or joined from files in two encodings.`;
  return {
    ...detected,
    isGuessed: true,
    pieces: () => refusing(detected.pieces(), misreadUtf8, name, describe),
  };
}
