import { WorkbenchError } from '../../../shared/base/errors';
import type { PathRequest } from '../../../shared/contract/services/app';
import type { FolderListing } from '../../../shared/contract/services/files';
import { service } from '../service';
import { confirm } from './dialogs';

let lastFolder: string | undefined;

export async function enterFolder(path: string): Promise<FolderListing> {
  const listing = await service.files.list({ path });
  lastFolder = listing.path;
  return listing;
}

export async function startingPoint({
  defaultPath = '.',
}: PathRequest): Promise<{ folder: string; name: string }> {
  const found = await service.files.locate({ path: defaultPath, from: lastFolder });
  return found.kind === 'folder' ? { folder: found.path, name: '' } : found;
}

export function shownEntries(
  { entries }: FolderListing,
  kind: PathRequest['kind'],
  extensions: string[],
): FolderListing['entries'] {
  const fits = (name: string): boolean =>
    extensions.some(
      (extension) => extension === '*' || name.toLowerCase().endsWith(`.${extension.toLowerCase()}`),
    );
  return entries.filter(
    ({ name, isFolder }) => !name.startsWith('.') && (isFolder || (kind !== 'folder' && fits(name))),
  );
}

/** What confirming `typed` means: a folder to go into, the answer, or nothing. */
export async function resolveTyped(
  typed: string,
  from: string | undefined,
  kind: PathRequest['kind'],
): Promise<{ enter?: string; answer?: string }> {
  const found = await service.files.locate({ path: typed, from });
  if (found.kind === 'folder') return kind === 'folder' ? { answer: found.path } : { enter: found.path };
  if (kind === 'folder') throw new WorkbenchError('file', `There is no folder ${found.path}.`);
  if (kind === 'open' && found.kind === 'missing') {
    throw new WorkbenchError('file', `There is no file ${found.path}.`);
  }
  const isAllowed =
    kind === 'open' ||
    found.kind === 'missing' ||
    (await confirm({
      title: `Replace ${found.name}?`,
      message: `${found.path} already exists.`,
      action: 'Replace',
      danger: true,
    }));
  if (!isAllowed) return {};
  lastFolder = found.folder;
  return { answer: found.path };
}
