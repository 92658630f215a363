import { open, readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import {
  DEFAULT_FILE_KIND,
  FILE_KINDS,
  type FileKind,
  formats,
  isDatabaseKind,
  kindByExtension,
} from '../../shared/formats';
import type { FileSource } from '../../shared/sources/source-request';
import { fileError } from '../base/files/file-errors';

export interface LocatedSource extends FileSource {
  kind: FileKind;
  isFolder: boolean;
}

async function kindByContent(file: string): Promise<FileKind | undefined> {
  const handle = await open(file, 'r');
  try {
    const { buffer } = await handle.read(Buffer.alloc(20), 0, 20, 0);
    const start = buffer.toString('latin1');
    return FILE_KINDS.find((kind) => formats[kind].read.recognises?.(start));
  } finally {
    await handle.close();
  }
}

async function kindOfFolder(folder: string): Promise<FileKind> {
  const kinds = (await readdir(folder)).map(kindByExtension);
  const count = (kind: FileKind): number => kinds.filter((other) => other === kind).length;
  return FILE_KINDS.filter((kind) => !isDatabaseKind(kind)).reduce(
    (best, kind) => (count(kind) > count(best) ? kind : best),
    DEFAULT_FILE_KIND,
  );
}

/** Checks that the path exists and can be read, makes it absolute, and says what it holds. */
export async function locateSource(source: FileSource): Promise<LocatedSource> {
  if (source.path === '') throw new WorkbenchError('usage', 'The path of the source is empty.');
  const absolute = path.resolve(source.path);
  try {
    const stats = await stat(absolute);
    const isFolder = stats.isDirectory();
    const given = FILE_KINDS.find((kind) => kind === source.kind);
    if (isFolder && given && isDatabaseKind(given)) throw { code: 'EISDIR' };
    // Looking into a pipe would take away its first bytes.
    const marked = stats.isFile() ? await kindByContent(absolute) : undefined;
    const kind =
      given ??
      (isFolder ? await kindOfFolder(absolute) : (marked ?? kindByExtension(absolute) ?? DEFAULT_FILE_KIND));
    return { ...source, path: absolute, kind, isFolder };
  } catch (error) {
    throw fileError('read', source.path, error);
  }
}
