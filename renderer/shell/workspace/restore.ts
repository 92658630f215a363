import { toErrorData } from '../../../shared/base/errors';
import { service } from '../../kit/service';
import { toast } from '../../kit/ui';
import { startAutosave } from './autosave';
import { watchFiles } from './disk-changes';
import { activateDocument, dockReady, restoreDock } from './dock';
import { loadDocument } from './documents';
import { activeDocumentId, useWorkspace } from './store';

/** Brings back documents, text and layout. It opens no connection and runs nothing. */
export async function restoreWorkspace(): Promise<void> {
  try {
    const [{ documents, data, texts }] = await Promise.all([service.workspace.restore(), dockReady]);
    useWorkspace.setState({ data });
    for (const document of documents) {
      const text = texts[document.id];
      const isModified = document.isModified && text !== undefined;
      // Where the file is the truth, a blank stamp has it read again.
      const file = document.file && (isModified ? document.file : { ...document.file, stamp: '' });
      loadDocument({ ...document, file, isModified }, text ?? '', { isStored: text !== undefined });
    }
  } catch (error) {
    toast(`The last workspace could not be restored. ${toErrorData(error).message}`, 'danger');
    await dockReady;
  }
  restoreDock();
  useWorkspace.setState({ isRestored: true });
  const active = activeDocumentId();
  if (active) activateDocument(active);
  startAutosave();
  void watchFiles();
}
