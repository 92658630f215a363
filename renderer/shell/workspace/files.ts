import { hasKind } from '../../../shared/base/errors';
import type { DiskFile } from '../../../shared/contract/services/files';
import { service } from '../../kit/service';
import { confirm, pickPath } from '../../kit/ui';
import { quickPick } from '../../kit/ui/QuickPick';
import { modelOf } from '../editor/editors';
import { activateDocument } from './dock';
import { markSaved, newDocument } from './documents';
import { activeDocumentId, allDocuments, documentOf, updateDocument } from './store';

const filters = [
  { name: 'SQL scripts', extensions: ['sql'] },
  { name: 'All files', extensions: ['*'] },
];

/** While we write a file, its new stamp is no news. */
export const beingSaved = new Set<string>();

function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}

function folderOf(path: string): string {
  return path.slice(0, -fileName(path).length);
}

function remember({ path }: DiskFile): void {
  // A full settings folder has its own warning, and is no reason to fail here.
  service.files.addRecent({ path }).catch(() => {});
}

/** Opens a script, or shows the document that has it open. */
export async function openFile(path: string): Promise<void> {
  const { file, text } = await service.files.read({ path });
  const open = allDocuments().find((document) => document.file?.path === file.path);
  if (open) activateDocument(open.id);
  else newDocument({ file, text, title: fileName(file.path) });
  remember(file);
}

export async function chooseAndOpenFile(): Promise<void> {
  const current = documentOf(activeDocumentId() ?? '')?.file;
  const path = await pickPath({
    kind: 'open',
    title: 'Open file',
    filters,
    defaultPath: current && folderOf(current.path),
  });
  if (path) await openFile(path);
}

export async function chooseRecentFile(): Promise<void> {
  const picks = (await service.files.recent()).map((path) => ({
    id: path,
    label: fileName(path),
    detail: folderOf(path),
  }));
  const path = await quickPick('Recent files', picks);
  if (path) await openFile(path);
}

/** Offers UTF-8 where the file's encoding cannot hold the text. */
async function write(
  path: string,
  text: string,
  format: DiskFile['format'] | undefined,
): Promise<DiskFile | undefined> {
  try {
    return await service.files.write({ path, text, format });
  } catch (error) {
    if (!format || !hasKind(error, 'data')) throw error;
    if (!(await confirm({ title: 'Save as UTF-8?', message: error.message, action: 'Save as UTF-8' })))
      return undefined;
    return service.files.write({ path, text, format: { ...format, encoding: 'utf-8' } });
  }
}

async function saveTo(id: string, path: string): Promise<boolean> {
  const model = modelOf(id);
  // Later typing must not merge into the undo step that was saved.
  model.pushStackElement();
  const version = model.getAlternativeVersionId();
  beingSaved.add(id);
  try {
    const file = await write(path, model.getValue(), documentOf(id)?.file?.format);
    if (!file) return false;
    // A tab that was renamed keeps its name for as long as it keeps its file.
    const isSameFile = documentOf(id)?.file?.path === file.path;
    updateDocument(id, { file, diskChange: undefined, ...(!isSameFile && { title: fileName(file.path) }) });
    markSaved(id, version);
    remember(file);
    return true;
  } finally {
    beingSaved.delete(id);
  }
}

/** False if the user backed out. */
export async function saveDocumentAs(id: string): Promise<boolean> {
  const { file, title } = documentOf(id)!;
  const defaultPath = file?.path ?? `${title.replace(/\.sql$/i, '').replace(/[\\/:*?"<>|]/g, '_')}.sql`;
  const path = await pickPath({ kind: 'save', title: 'Save as', filters, defaultPath });
  return path !== undefined && saveTo(id, path);
}

/** False if the user backed out. */
export async function saveDocument(id: string): Promise<boolean> {
  const { file, title } = documentOf(id)!;
  if (!file) return saveDocumentAs(id);
  if (beingSaved.has(id)) return false;
  const stamp = await service.files.stamp({ path: file.path });
  const mayWrite =
    stamp === null ||
    stamp === documentOf(id)?.file?.stamp ||
    (await confirm({
      title: `Overwrite ${title}?`,
      message: 'Another program has changed the file since you opened it. Saving replaces those changes.',
      action: 'Overwrite',
      danger: true,
    }));
  return mayWrite && saveTo(id, file.path);
}
