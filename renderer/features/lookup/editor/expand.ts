import { completionContext } from '../../../../shared/schema/completion/context';
import { expansionAt } from '../../../../shared/schema/completion/expand';
import { ensureConnected } from '../../../document/connect/connect';
import { toast } from '../../../kit/ui/toasts';
import { dialectOfDocument, editorOf, insertText, modelOf, rangeOf } from '../../../shell/editor/editors';
import { completionCatalog, textAround } from './surroundings';

export async function expandAtCursor(documentId: string): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  const [editor, model] = [editorOf(documentId), modelOf(documentId)];
  const version = model.getVersionId();
  const cursor = model.getOffsetAt(editor.getPosition()!);
  const { text, from } = textAround(model, cursor);
  const context = completionContext(text, cursor - from, dialectOfDocument(documentId));
  const catalog = await completionCatalog(documentId);
  const expansion = context && catalog && (await expansionAt(context, cursor - from, catalog));
  if (model.isDisposed() || model.getVersionId() !== version) return;
  if (!expansion) return toast('Put the cursor at a * over known tables, or after the table of an INSERT.');
  editor.setSelection(rangeOf(model, from + expansion.start, from + expansion.end));
  insertText(documentId, expansion.insert);
}
