import { countOf } from '../../../shared/base/progress';
import { toast } from '../../kit/ui';
import { usePreferences } from '../preferences';
import { dialectOfDocument, editorOf, modelOf, rangeOf } from './editors';

/** Formats the statements that the selection touches, or all of them. */
export async function formatDocument(documentId: string): Promise<void> {
  const { formatScript } = await import('../../../shared/sql/format/format-script');
  const editor = editorOf(documentId);
  const model = modelOf(documentId);
  const selection = editor.getSelection()!;
  const within = selection.isEmpty()
    ? undefined
    : {
        start: model.getOffsetAt(selection.getStartPosition()),
        end: model.getOffsetAt(selection.getEndPosition()),
      };
  const { splitMode } = usePreferences.getState();
  const { changes, skipped } = formatScript(
    model.getValue(),
    dialectOfDocument(documentId),
    splitMode,
    within,
  );
  editor.pushUndoStop();
  editor.executeEdits(
    'format',
    changes.map(({ start, end, text }) => ({ range: rangeOf(model, start, end), text })),
  );
  editor.pushUndoStop();
  editor.focus();
  if (skipped > 0)
    toast(`Left ${countOf(skipped, 'statement')} unchanged that could not be formatted safely.`);
}
