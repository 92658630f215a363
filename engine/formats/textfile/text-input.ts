import { createReadStream } from 'node:fs';
import { isCodePage } from '../../../shared/base/text-encoding';
import type { Remark } from '../../../shared/sources/remark';
import { describeMisreadUtf8, misreadUtf8, watchFor } from '../../base/files/encoding-doubts';
import { encodingNamed, loadIconv } from '../../base/files/encodings';
import { fileError } from '../../base/files/file-errors';
import { openTextFile } from '../../base/files/text-file';
import { UnreadableFile } from '../remarks';
import { guessCodePage } from './code-page';

export interface TextInput {
  encoding: string;
  /** Tells of an encoding that is guessed. */
  remarks: Remark[];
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

/** A byte-order mark outweighs `encoding`: it is newer than a schema.ini that says ANSI. */
export async function openTextInput(file: string, name: string, encoding?: string): Promise<TextInput> {
  const given = encoding === undefined ? undefined : await encodingNamed(encoding);

  const detected = await openTextFile(file);
  const refuse = (text: string): never => {
    throw new UnreadableFile(name, { text, setting: 'encoding' });
  };
  if (given !== undefined && given !== detected.encoding && !detected.hasByteOrderMark) {
    const onStray = (line: number): never => refuse(`Line ${line} holds bytes that are not ${given}.`);
    return {
      encoding: given,
      remarks: [],
      pieces: () => watchFor(decodeAs(file, given), /\uFFFD/, onStray),
    };
  }
  if (given !== undefined || !isCodePage(detected.encoding)) return { ...detected, remarks: [] };
  const onMisread = (line: number, found: string): never => refuse(describeMisreadUtf8(line, found));
  const pieces = (): AsyncIterable<string> => watchFor(detected.pieces(), misreadUtf8(), onMisread);
  const { encoding: guessed, remark } = await guessCodePage(pieces(), detected.encoding);
  const isWindows = guessed === detected.encoding;
  return { encoding: guessed, remarks: [remark], pieces: isWindows ? pieces : () => decodeAs(file, guessed) };
}
