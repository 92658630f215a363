import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import {
  DEFAULT_FILE_KIND,
  FILE_KINDS,
  formats,
  isDatabaseKind,
  kindByExtension,
  withoutPacking,
  type FileKind,
} from '../../shared/formats';
import { READ_OPTIONS, type ReadOption, type ReadOptions } from '../../shared/sources/read-options';
import type { FileSource } from '../../shared/sources/source-request';
import { fileError } from '../base/files/file-errors';
import { readStart } from '../base/files/file-start';
import { expandGlob, hasWildcard } from './glob';
import { STANDARD_INPUT } from './readable-file';

export interface LocatedSource extends FileSource {
  kind: FileKind;
  isFolder: boolean;
  /** Its path is a pattern, whose files make one table. */
  isGlob?: boolean;
}

/** No driver reads such a file, so it is a table of any folder that it lies in. */
export function isOwnKind(kind: FileKind): boolean {
  return formats[kind].read.drivers.length === 0;
}

/** The first of the given options that a kind of file has no use for. */
export function idleOption(kind: FileKind, read: ReadOptions = {}): ReadOption | undefined {
  return READ_OPTIONS.find(
    (option) => read[option.key] !== undefined && !formats[kind].read.options.includes(option),
  );
}

/** Of a file that can be read at any place. Options that only text has say that it is text, whatever it looks like. */
export async function kindByContent(file: string, read?: ReadOptions): Promise<FileKind | undefined> {
  const start = await readStart(file);
  const kind = FILE_KINDS.find((each) => formats[each].read.recognises?.(start));
  const isText =
    kind && !start.includes('\0') && idleOption(kind, read) && !idleOption(DEFAULT_FILE_KIND, read);
  return isText ? undefined : kind;
}

async function kindOfFolder(folder: string): Promise<FileKind> {
  const kinds = (await readdir(folder)).map(kindByExtension);
  const count = (kind: FileKind): number => kinds.filter((other) => other === kind).length;
  return FILE_KINDS.filter((kind) => !isDatabaseKind(kind) && !isOwnKind(kind)).reduce(
    (best, kind) => (count(kind) > count(best) ? kind : best),
    DEFAULT_FILE_KIND,
  );
}

/** Checks that the path exists and can be read, makes it absolute, and says what it holds. */
export async function locateSource(source: FileSource): Promise<LocatedSource> {
  if (source.path === '') throw new WorkbenchError('usage', 'The path of the source is empty.');
  const given = FILE_KINDS.find((kind) => kind === source.kind);
  const mayBeTable = !given || !isDatabaseKind(given);
  if (source.path === STANDARD_INPUT && mayBeTable)
    return { ...source, kind: given ?? DEFAULT_FILE_KIND, isFolder: false };
  const absolute = path.resolve(source.path);
  try {
    const stats = await stat(absolute);
    const isFolder = stats.isDirectory();
    if (isFolder && !mayBeTable) throw { code: 'EISDIR' };
    // Looking into a pipe would take away its first bytes.
    const marked = stats.isFile() ? await kindByContent(absolute, source.read) : undefined;
    const named = kindByExtension(absolute);
    if (!marked && named && isDatabaseKind(named) && withoutPacking(absolute) !== absolute)
      throw new WorkbenchError('file', `${source.path} is a packed database. Unpack it first.`);
    const kind = given ?? (isFolder ? await kindOfFolder(absolute) : (marked ?? named ?? DEFAULT_FILE_KIND));
    return { ...source, path: absolute, kind, isFolder };
  } catch (error) {
    if (error instanceof WorkbenchError || !mayBeTable || !hasWildcard(source.path))
      throw fileError('read', source.path, error);
    const kind = given ?? kindByExtension((await expandGlob(absolute))[0]!) ?? DEFAULT_FILE_KIND;
    if (isDatabaseKind(kind))
      throw new WorkbenchError('usage', `${source.path} matches databases, which cannot make one table.`);
    return { ...source, path: absolute, kind, isFolder: false, isGlob: true };
  }
}
