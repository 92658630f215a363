import { createReadStream } from 'node:fs';
import { fileError } from '../files/file-errors';
import { openTextFile } from '../files/text-file';
import { encodingNamed, loadIconv } from '../sources/encodings';
import { UnreadableFile } from '../sources/remarks';

export interface TextInput {
  encoding: string;
  /** True when nothing but the failure of UTF-8 speaks for the encoding. */
  isGuessed: boolean;
  pieces(): AsyncIterable<string>;
}

async function* decodeAs(file: string, name: string, encoding: string): AsyncGenerator<string> {
  const decoder = (await loadIconv()).getDecoder(encoding);
  const checked = (piece = ''): string => {
    if (!piece.includes('\uFFFD')) return piece;
    throw new UnreadableFile(name, { text: `It holds bytes that are not ${encoding}.`, setting: 'encoding' });
  };
  try {
    for await (const chunk of createReadStream(file, { highWaterMark: 1 << 18 }))
      yield checked(decoder.write(chunk));
  } catch (error) {
    throw fileError('read', file, error);
  }
  yield checked(decoder.end());
}

/** A byte-order mark outweighs `encoding`: it is newer than a schema.ini that says ANSI. */
export async function openTextInput(file: string, name: string, encoding?: string): Promise<TextInput> {
  const given = encoding === undefined ? undefined : await encodingNamed(encoding);
  const detected = await openTextFile(file);
  if (given === undefined || given === detected.encoding || detected.hasByteOrderMark) {
    const isGuessed = given === undefined && detected.encoding === 'windows-1252';
    return { encoding: detected.encoding, isGuessed, pieces: detected.pieces };
  }
  return { encoding: given, isGuessed: false, pieces: () => decodeAs(file, name, given) };
}
