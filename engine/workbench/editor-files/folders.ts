import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import type { FolderListing, PathFacts } from '../../../shared/contract/services/files';
import { fileError } from '../../base/files/file-errors';

async function kindOf(file: string): Promise<PathFacts['kind']> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats) return 'missing';
  return stats.isDirectory() ? 'folder' : 'file';
}

/** `typed` may start with `~`, or be relative to `from`. */
export async function locatePath(typed: string, from: string = process.cwd()): Promise<PathFacts> {
  const resolved = path.resolve(from, typed.replace(/^~(?=$|[\\/])/, homedir));
  return {
    path: resolved,
    folder: path.dirname(resolved),
    name: path.basename(resolved),
    kind: await kindOf(resolved),
  };
}

/** Folders first, then by name. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const found = await readdir(folder, { withFileTypes: true }).catch((error: unknown) =>
    Promise.reject(fileError('read', folder, error)),
  );
  const entries = await Promise.all(
    found.map(async (entry) => {
      const file = path.join(folder, entry.name);
      const isFolder = entry.isSymbolicLink() ? (await kindOf(file)) === 'folder' : entry.isDirectory();
      return { name: entry.name, path: file, isFolder };
    }),
  );
  const { compare } = new Intl.Collator('en', { numeric: true });
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  const parent = path.dirname(folder);
  return { path: folder, parent: parent === folder ? null : parent, entries };
}
