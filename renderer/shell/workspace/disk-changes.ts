import { service } from '../../kit/service';
import { modelOf } from '../editor/editors';
import { markSaved } from './documents';
import { beingSaved } from './files';
import { allDocuments, documentOf, updateDocument } from './store';

/** Asking works on network drives too, where change notifications do not. */
const CHECK_EVERY_MS = 1500;

/** Takes the file's text, as a step that can be undone. */
export async function reloadFromDisk(id: string): Promise<void> {
  const model = modelOf(id);
  const version = model.getVersionId();
  const { file, text } = await service.files.read({ path: documentOf(id)!.file!.path });
  // What was typed during the read is not thrown away; the next check asks about it.
  if (model.isDisposed() || model.getVersionId() !== version) return;
  if (text !== model.getValue()) {
    model.pushStackElement();
    model.pushEditOperations(null, [{ range: model.getFullModelRange(), text }], () => null);
    model.pushStackElement();
  }
  updateDocument(id, { file, diskChange: undefined });
  markSaved(id, model.getAlternativeVersionId());
}

/** The text in the editor stands, and the next save replaces the file without asking. */
export async function keepEditorText(id: string): Promise<void> {
  const file = documentOf(id)!.file!;
  const stamp = (await service.files.stamp({ path: file.path })) ?? '';
  updateDocument(id, { file: { ...file, stamp }, diskChange: undefined });
  markSaved(id, undefined);
}

async function check(id: string): Promise<void> {
  const file = documentOf(id)?.file;
  if (!file) return;
  const stamp = await service.files.stamp({ path: file.path });
  const document = documentOf(id);
  if (document?.file !== file || beingSaved.has(id)) return;
  const diskChange = stamp === file.stamp ? undefined : stamp === null ? 'missing' : 'changed';
  if (diskChange === 'changed' && !document.isModified) return reloadFromDisk(id);
  if (diskChange === document.diskChange) return;
  updateDocument(id, { diskChange });
  // The editor now holds the only copy, so closing must ask.
  if (diskChange === 'missing') markSaved(id, undefined);
}

export async function watchFiles(): Promise<void> {
  // A file that cannot be read just now is tried again in the next round.
  await Promise.allSettled(allDocuments().map(({ id }) => check(id)));
  setTimeout(watchFiles, CHECK_EVERY_MS);
}
