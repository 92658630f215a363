import { stat } from 'node:fs/promises';
import { EOL } from 'node:os';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { encodingLabel, isCodePage, type CodePage } from '../../../shared/base/text-encoding';
import type { DiskFile, FileFormat } from '../../../shared/contract/services/files';
import { exactEncoder } from '../../base/files/encodings';
import { errorCode, fileError } from '../../base/files/file-errors';
import { writeWholeFile } from '../../base/files/open-output';
import { readTextFile } from '../../base/files/text-file';

/** Past this the editor is no longer usable. `odbcwb run` takes larger scripts. */
const MAX_EDITOR_FILE_BYTES = 100_000_000;

const newFileFormat: FileFormat = {
  encoding: 'utf-8',
  hasByteOrderMark: false,
  lineEnd: EOL === '\r\n' ? '\r\n' : '\n',
};

export async function fileStamp(file: string): Promise<string | null> {
  try {
    const { mtimeMs, size } = await stat(file);
    return `${mtimeMs}:${size}`;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return null;
    throw fileError('read', file, error);
  }
}

/** The editor has one kind of line end a file, so a mixed file gets its most frequent. */
function commonestLineEnd(text: string): FileFormat['lineEnd'] {
  if (!text.includes('\r')) return text.includes('\n') ? '\n' : newFileFormat.lineEnd;
  const count = (part: string): number => {
    let found = 0;
    for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) found++;
    return found;
  };
  const pairs = count('\r\n');
  const [feeds, returns] = [count('\n') - pairs, count('\r') - pairs];
  if (pairs >= Math.max(feeds, returns)) return '\r\n';
  return feeds >= returns ? '\n' : '\r';
}

export async function readScriptFile(name: string): Promise<{ file: DiskFile; text: string }> {
  const file = path.resolve(name);
  const stats = await stat(file).catch((error: unknown) => Promise.reject(fileError('read', file, error)));
  const refuse = (reason: string): never => {
    throw new WorkbenchError('file', `Cannot open ${file}: ${reason}.`);
  };
  if (!stats.isFile()) refuse(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > MAX_EDITOR_FILE_BYTES) {
    refuse(`the editor takes up to ${MAX_EDITOR_FILE_BYTES / 1e6} MB. "odbcwb run" runs larger scripts`);
  }
  // Taken first, so that a write during the read shows as a change.
  const stamp = (await fileStamp(file)) ?? '';
  const { text, encoding, hasByteOrderMark } = await readTextFile(file);
  if (text.slice(0, 8192).includes('\0')) {
    refuse('it is not text. For a database file, use SQL ▸ Open ODBC connection');
  }
  const format = { encoding, hasByteOrderMark, lineEnd: commonestLineEnd(text) };
  return { file: { path: file, format, stamp }, text: text.replace(/\r\n?/g, '\n') };
}

async function encodeInPage(text: string, page: CodePage, file: string): Promise<Buffer> {
  return (await exactEncoder(page))(text, (character, at) => {
    const line = text.slice(0, at).split(/\r\n?|\n/).length;
    throw new WorkbenchError(
      'data',
      `${file} is ${encodingLabel(page)}, which has no "${character}" (line ${line}).`,
    );
  });
}

async function encodeText(text: string, format: FileFormat, file: string): Promise<Buffer> {
  if (isCodePage(format.encoding)) return encodeInPage(text, format.encoding, file);
  const marked = format.hasByteOrderMark ? `\uFEFF${text}` : text;
  if (format.encoding === 'utf-8') return Buffer.from(marked);
  const bytes = Buffer.from(marked, 'utf16le');
  return format.encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Fails with kind `data`, and writes nothing, when the encoding cannot hold the text. */
export async function writeScriptFile(
  name: string,
  text: string,
  format: FileFormat = newFileFormat,
): Promise<DiskFile> {
  const file = path.resolve(name);
  await writeWholeFile(file, await encodeText(text.replace(/\r?\n/g, format.lineEnd), format, file));
  return { path: file, format, stamp: (await fileStamp(file)) ?? '' };
}
