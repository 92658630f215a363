import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import {
  formats,
  isDatabaseKind,
  kindByExtension,
  withoutPacking,
  type FileKind,
} from '../../shared/formats';
import type { Remark } from '../../shared/sources/remark';
import { excerpt } from '../../shared/values/value-error';
import { fileError } from '../base/files/file-errors';
import { findSection, isSameName, readIni } from '../base/ini/ini';
import { codeOf } from '../formats';
import type { FileTable, ScanOptions } from '../formats/file-table';
import { joinTables } from '../formats/joined-tables';
import { joinRecords } from '../formats/records/joined-records';
import type { RecordSource } from '../formats/records/record-source';
import { openRecordTable } from '../formats/records/record-table';
import { describeRemark, UnreadableFile } from '../formats/remarks';
import { findSchemaFile } from '../formats/textfile/schema-ini';
import { idleOption, isOwnKind, kindByContent, type LocatedSource } from './file-kind';
import { expandGlob, isHiddenName } from './glob';
import { readableFile, STANDARD_INPUT } from './readable-file';
import type { ReadObserver } from './resolved-source';

/** A file, a sheet or the files of a pattern, as a table. */
export interface SourceFile {
  path: string;
  /** With its extension; the table answers to this name too. */
  name: string;
  /** Without its extension. */
  stem: string;
  /** Of a workbook. The table answers to it where no file has that name. */
  sheet?: string;
  /** The files that `path` stands for, where it is a pattern. */
  parts?: string[];
  /** It is not of its folder's kind, so its stem gives way to that of a file which is. */
  isGuest?: boolean;
}

export function sourceFile(file: string): SourceFile {
  const name = path.basename(file.normalize());
  return { path: file, name, stem: path.parse(withoutPacking(name)).name };
}

/** `sales-*.csv` is the table `sales`, and `orders/*.csv` the table `orders`. */
async function globFile(pattern: string): Promise<SourceFile> {
  const file = sourceFile(pattern);
  const stem = [file.stem, ...path.dirname(pattern).split(path.sep).reverse()]
    .map((part) =>
      part
        .split(/[*?]/)
        .map((piece) => piece.replace(/^[-_. =]+|[-_. =]+$/g, ''))
        .find(Boolean),
    )
    .find(Boolean);
  return { ...file, stem: stem ?? 'files', parts: await expandGlob(pattern) };
}

/** A workbook gives a table for each sheet. Beside other files, their whole names start with the workbook's. */
async function tablesOf(
  file: SourceFile,
  kind: FileKind,
  { read, isFolder }: LocatedSource,
): Promise<SourceFile[]> {
  const mayHaveSheets = formats[kind].read.options.some(({ key }) => key === 'sheet');
  if (!mayHaveSheets) return [file];
  // What is wrong with a file is told when it is read.
  const sheets = await readableFile(file.path)
    .then(async (readable) => (await codeOf(kind)).sheets!(readable))
    .catch((): string[] => []);
  const main = read?.sheet ?? (sheets.length === 1 ? sheets[0] : undefined);
  const others = sheets
    .filter((sheet) => main === undefined || !isSameName(sheet, main))
    .map((sheet) => {
      const name = isFolder ? `${file.stem}_${sheet}` : sheet;
      return { ...file, name, stem: name, sheet };
    });
  return main === undefined && sheets.length > 0 ? others : [{ ...file, sheet: main }, ...others];
}

/** The one file, or those of the folder that are of its kind, of a kind that no driver reads, or in schema.ini. */
export async function listSourceFiles(source: LocatedSource): Promise<SourceFile[]> {
  const { path: place, kind } = source;
  if (place === STANDARD_INPUT) return [{ path: place, name: 'stdin', stem: 'stdin' }];
  if (source.isGlob) return [await globFile(place)];
  if (!source.isFolder) return tablesOf(sourceFile(place), kind, source);
  const names = await readdir(place).catch((error: unknown) =>
    Promise.reject(fileError('read', place, error)),
  );
  const schemaFile = formats[kind].read.options.some(({ key }) => key === 'config')
    ? await findSchemaFile(place)
    : undefined;
  const sections = schemaFile ? await readIni(schemaFile) : [];
  const files: SourceFile[] = [];
  for (const name of names.sort()) {
    const own = findSection(sections, name) ? kind : kindByExtension(name);
    if (isHiddenName(name) || !own || (own !== kind && !isOwnKind(own))) continue;
    const file = path.join(place, name);
    if (!(await stat(file).catch(() => undefined))?.isFile()) continue;
    const isGuest = own !== kind || withoutPacking(name) !== name;
    files.push(...(await tablesOf({ ...sourceFile(file), isGuest }, own, source)));
  }
  return files;
}

export function filesNamed(files: readonly SourceFile[], name: string): SourceFile[] {
  const namings: ((file: SourceFile) => string | undefined)[] = [
    (file) => file.name,
    (file) => (file.isGuest ? undefined : file.stem),
    (file) => file.stem,
    (file) => file.sheet,
  ];
  return (
    namings
      .map((nameOf) => files.filter((file) => isSameName(nameOf(file) ?? '\0', name)))
      .find((found) => found.length > 0) ?? []
  );
}

/** The names that mean this table and no other, the usual one first. */
export function namesOfFile(file: SourceFile, files: readonly SourceFile[]): string[] {
  const isOwn = (name: string): boolean => filesNamed(files, name).every((other) => other === file);
  const names = [...[file.stem].filter(isOwn), file.name, ...[file.sheet ?? []].flat().filter(isOwn)];
  return names.filter((name, at) => names.findIndex((other) => isSameName(other, name)) === at);
}

/** The file that a table's name stands for, if any. */
export function fileNamed(files: readonly SourceFile[], name: string): SourceFile | undefined {
  const [file, rival] = filesNamed(files, name);
  if (!file) refuseWorkbookName(files, name);
  if (!file || !rival) return file;
  const remedy = isSameName(file.name, rival.name)
    ? 'Rename one, or open it alone.'
    : 'Write the whole name, in double quotes.';
  throw new WorkbenchError('data', `The table "${name}" may be ${file.name} or ${rival.name}. ${remedy}`);
}

function refuseWorkbookName(files: readonly SourceFile[], name: string): void {
  const sheets = files.filter(
    (file) => file.sheet !== undefined && filesNamed([sourceFile(file.path)], name).length > 0,
  );
  if (sheets.length === 0) return;
  throw new UnreadableFile(path.basename(sheets[0]!.path), {
    text: `It has several sheets, which are the tables ${sheets.map((file) => excerpt(file.name)).join(', ')}.`,
    setting: 'sheet',
  });
}

/** Spark and pandas move the values of a column into the names of folders, such as `year=2024`. */
function partitionRemarks({ path: pattern, parts }: SourceFile, { columns }: FileTable): Remark[] {
  const wanted = path.dirname(pattern).split(path.sep);
  return (parts ? path.dirname(parts[0]!).split(path.sep) : [])
    .filter((folder, at) => folder !== wanted[at] && /^\w+=/.test(folder))
    .filter((folder) => !columns.some(({ name }) => isSameName(name, folder.split('=')[0]!)))
    .map((folder) => ({ text: `The names of folders such as ${excerpt(folder)} do not become a column.` }));
}

/** Opens a table, and tells what was guessed about it. */
export async function openSourceFile(
  source: LocatedSource,
  file: SourceFile,
  { onNotice, signal, onProgress, target, namesInSql }: ReadObserver & ScanOptions,
): Promise<FileTable> {
  const table = await readSourceFile(source, file, { signal, onProgress, target, namesInSql });
  const name = file.sheet === undefined || file.parts ? file.name : path.basename(file.path);
  for (const remark of [...table.remarks, ...partitionRemarks(file, table)]) {
    const text = name === file.name ? remark.text : `Sheet ${excerpt(file.sheet!)}: ${remark.text}`;
    onNotice?.(describeRemark(name, { ...remark, text }));
  }
  return table;
}

interface Part {
  kind: FileKind;
  readable: string;
  origin: string;
}

/** A file as a reader takes it, and its kind, which for a packed one shows only now. */
export async function partAt(file: string, source: LocatedSource, signal?: AbortSignal): Promise<Part> {
  const readable = await readableFile(file, signal);
  const marked = await kindByContent(readable, source.read);
  const named = source.isFolder || source.isGlob ? kindByExtension(file) : undefined;
  const kind = [marked, named].find((each) => each && !isDatabaseKind(each)) ?? source.kind;
  const origin = file === STANDARD_INPUT ? 'stdin' : file;
  // In a folder, an option may be meant for the other files.
  const idle = source.isFolder ? undefined : idleOption(kind, source.read);
  if (idle && (isOwnKind(kind) || idle.key === 'sheet'))
    throw new WorkbenchError(
      'usage',
      `--${idle.flag} does not apply to ${path.basename(origin)}, which is read as ${formats[kind].label}.`,
    );
  return { kind, readable, origin };
}

export async function readSourceFile(
  source: LocatedSource,
  file: SourceFile,
  scan: ScanOptions,
): Promise<FileTable> {
  const read = file.sheet === undefined ? source.read : { ...source.read, sheet: file.sheet };
  const parts: Part[] = [];
  for (const each of file.parts ?? [file.path]) parts.push(await partAt(each, source, scan.signal));
  const [first] = parts as [Part];
  const code = await codeOf(first.kind);
  const odd = parts.find(({ kind }) => formats[kind].read !== formats[first.kind].read);
  if (odd) {
    const [one, other] = [first, odd].map(
      ({ kind, origin }) => `${path.basename(origin)} is ${formats[kind].label}`,
    );
    throw new UnreadableFile(file.name, {
      text: `The files of one table must be of one kind, but ${one} and ${other}.`,
    });
  }
  if (!file.parts) return code.open!(first.readable, read, { ...scan, origin: first.origin });

  if (code.records) {
    const sources: RecordSource[] = [];
    for (const { readable, origin } of parts)
      sources.push(await code.records(readable, read, { ...scan, origin }));
    return openRecordTable(joinRecords(file.name, sources), scan);
  }
  const tables: { name: string; table: FileTable }[] = [];
  for (const { readable, origin } of parts)
    tables.push({
      name: path.basename(origin),
      table: await code.open!(readable, read, { ...scan, origin }),
    });
  return joinTables(file.name, tables);
}
