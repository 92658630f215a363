import { WorkbenchError } from '../../../shared/base/errors';
import { isDesktop, service } from '../../kit/service';
import { keysText } from '../commands';
import { editorOf, insertText } from './editors';

type Action = 'undo' | 'redo' | 'cut' | 'copy' | 'paste' | 'selectAll';

/** Does from a menu what the keys do in whichever control has the focus. */
export async function editText(action: Action, documentId: string | undefined): Promise<void> {
  if (documentId && document.activeElement === document.body) editorOf(documentId).focus();
  const focusedId = documentId && editorOf(documentId).hasTextFocus() ? documentId : undefined;
  if (action === 'undo' || action === 'redo' || action === 'selectAll') {
    if (focusedId)
      editorOf(focusedId).trigger('menu', action === 'selectAll' ? 'editor.action.selectAll' : action, null);
    else document.execCommand(action);
  } else if (isDesktop) {
    await service.app.edit({ role: action });
  } else if (action !== 'paste') {
    document.execCommand(action);
  } else {
    const text = await readClipboard();
    if (focusedId) insertText(focusedId, text);
    else document.execCommand('insertText', false, text);
  }
}

async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    throw new WorkbenchError(
      'unsupported',
      `The browser does not let a menu paste. Press ${keysText('edit.paste')}.`,
    );
  }
}
