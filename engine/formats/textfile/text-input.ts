import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { isCodePage } from '../../../shared/base/text-encoding';
import { describeMisreadUtf8, misreadUtf8, watchFor } from '../../base/files/encoding-doubts';
import { encodingNamed, loadIconv } from '../../base/files/encodings';
import { fileError } from '../../base/files/file-errors';
import { temporaryFolder } from '../../base/files/leftovers';
import { openTextFile } from '../../base/files/text-file';
import { UnreadableFile } from '../remarks';

export interface TextInput {
  encoding: string;
  /** True when nothing but the failure of UTF-8 speaks for the encoding. */
  isGuessed: boolean;
  pieces(): AsyncIterable<string>;
}

async function* decodeAs(file: string, encoding: string): AsyncGenerator<string> {
  const decoder = (await loadIconv()).getDecoder(encoding);
  try {
    for await (const chunk of createReadStream(file, { highWaterMark: 1 << 18 })) yield decoder.write(chunk);
  } catch (error) {
    throw fileError('read', file, error);
  }
  yield decoder.end() ?? '';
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
  const refuse = (text: string): never => {
    throw new UnreadableFile(name, { text, setting: 'encoding' });
  };
  if (given !== undefined && given !== detected.encoding && !detected.hasByteOrderMark) {
    const onStray = (line: number): never => refuse(`Line ${line} holds bytes that are not ${given}.`);
    return {
      encoding: given,
      isGuessed: false,
      pieces: () => watchFor(decodeAs(file, given), /\uFFFD/, onStray),
    };
  }
  if (given !== undefined || !isCodePage(detected.encoding)) return { ...detected, isGuessed: false };
  const onMisread = (line: number, found: string): never => refuse(describeMisreadUtf8(line, found));
  return {
    ...detected,
    isGuessed: true,
    pieces: () => watchFor(detected.pieces(), misreadUtf8(), onMisread),
  };
}
