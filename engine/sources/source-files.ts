import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { formats, kindByExtension } from '../../shared/formats';
import { fileError } from '../base/files/file-errors';
import { findSection, isSameName, readIni } from '../base/ini/ini';
import { codeOf } from '../formats';
import type { FileTable } from '../formats/file-table';
import { describeRemark } from '../formats/remarks';
import { findSchemaFile } from '../formats/textfile/schema-ini';
import type { LocatedSource } from './file-kind';
import type { ReadObserver } from './resolved-source';

/** A file that stands for a table. */
export interface SourceFile {
  path: string;
  /** With its extension; the table answers to this name too. */
  name: string;
  /** Without its extension. */
  stem: string;
}

function sourceFile(file: string): SourceFile {
  const { base, name } = path.parse(file.normalize());
  return { path: file, name: base, stem: name };
}

/** The one file, or those of the folder that are of its kind or have a section in schema.ini. */
export async function listSourceFiles({ path: place, kind, isFolder }: LocatedSource): Promise<SourceFile[]> {
  if (!isFolder) return [sourceFile(place)];
  const names = await readdir(place).catch((error: unknown) =>
    Promise.reject(fileError('read', place, error)),
  );
  const schemaFile = formats[kind].read.options.some(({ key }) => key === 'config')
    ? await findSchemaFile(place)
    : undefined;
  const sections = schemaFile ? await readIni(schemaFile) : [];
  const files: SourceFile[] = [];
  for (const name of names.sort()) {
    // Hidden files, and the locks that Excel leaves beside an open one.
    if (/^(\.|~\$)/.test(name) || (kindByExtension(name) !== kind && !findSection(sections, name))) continue;
    const file = path.join(place, name);
    if ((await stat(file).catch(() => undefined))?.isFile()) files.push(sourceFile(file));
  }
  return files;
}

export function filesNamed(files: readonly SourceFile[], name: string): SourceFile[] {
  const byName = files.filter((file) => isSameName(file.name, name));
  return byName.length > 0 ? byName : files.filter((file) => isSameName(file.stem, name));
}

/** The file that a table's name stands for, if any. */
export function fileNamed(files: readonly SourceFile[], name: string): SourceFile | undefined {
  const [file, rival] = filesNamed(files, name);
  if (!file || !rival) return file;
  const remedy = isSameName(file.name, rival.name)
    ? 'Rename one, or open it alone.'
    : 'Write the whole name, in double quotes.';
  throw new WorkbenchError('data', `The table "${name}" may be ${file.name} or ${rival.name}. ${remedy}`);
}

export async function openSourceFile(
  source: LocatedSource,
  file: SourceFile,
  observer: ReadObserver,
): Promise<FileTable> {
  const table = await (
    await codeOf(source.kind)
  ).open!(file.path, source.read, {
    signal: observer.signal,
    onProgress: observer.onProgress,
  });
  for (const remark of table.remarks) observer.onNotice?.(describeRemark(file.name, remark));
  return table;
}
