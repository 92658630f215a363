import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { countOf } from '../../shared/base/progress';
import { errorCode, fileError } from '../base/files/file-errors';
import { isSameName } from '../base/ini/ini';

const MAX_FILES = 10_000;

export function hasWildcard(text: string): boolean {
  // A long path on Windows starts with \\?\.
  return /[*?]/.test(text.replace(/^\\\\\?\\/, ''));
}

/** Hidden files, and the locks that Excel leaves beside an open one. */
export function isHiddenName(name: string): boolean {
  return /^(\.|~\$)/.test(name);
}

function matcher(segment: string): RegExp {
  const pattern = segment
    .normalize()
    .replace(/[\\^$.+()[\]{}|]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${pattern}$`, process.platform === 'linux' ? 'su' : 'sui');
}

async function matches(pattern: string): Promise<string[]> {
  if (!hasWildcard(pattern)) return [pattern];
  const wanted = matcher(path.basename(pattern));
  const found: string[] = [];
  for (const folder of await matches(path.dirname(pattern))) {
    const names = await readdir(folder).catch((error: unknown) => {
      if (/^(ENOENT|ENOTDIR)$/.test(errorCode(error) ?? '')) return [];
      throw fileError('read', folder, error);
    });
    for (const name of names)
      if (!isHiddenName(name) && wanted.test(name.normalize())) found.push(path.join(folder, name));
    if (found.length > MAX_FILES)
      throw new WorkbenchError(
        'file',
        `${pattern} matches more than the limit of ${countOf(MAX_FILES, 'file')}.`,
      );
  }
  return found;
}

/** The files that an absolute path with `*` and `?` stands for, in the order of their names. */
export async function expandGlob(pattern: string): Promise<string[]> {
  if (pattern.split(/[\\/]/).includes('**'))
    throw new WorkbenchError(
      'usage',
      'A pattern cannot have ** for folders of any depth. Write a * for each level.',
    );
  const files: string[] = [];
  for (const file of (await matches(pattern)).sort())
    if ((await stat(file).catch(() => undefined))?.isFile() && !isSameName(path.basename(file), 'schema.ini'))
      files.push(file);
  if (files.length === 0) throw new WorkbenchError('file', `No file matches ${pattern}.`);
  return files;
}
