import { countOf } from '../../../../shared/base/progress';
import type {
  ScriptProgress,
  ScriptRequest,
  ScriptSummary,
} from '../../../../shared/contract/services/lookup';
import { hasData } from '../../../../shared/schema/generate/request';
import { missingTerminator } from '../../../../shared/sql/split';
import { service } from '../../../kit/service';
import { copyText, pickPath, toast } from '../../../kit/ui';
import { editorOf, insertText, modelOf } from '../../../shell/editor';
import { dialectOfDocument, rangeOf } from '../../../shell/editor/editors';
import { usePreferences } from '../../../shell/preferences';
import { newDocument } from '../../../shell/workspace';
import { activateDocument } from '../../../shell/workspace/dock';
import { viewOf } from '../../../shell/workspace/views';

export type Destination = 'editor' | 'document' | 'clipboard' | 'file';

interface Watcher {
  signal: AbortSignal;
  onProgress(progress: ScriptProgress): void;
}

export function misfitWarning({ misfits, firstMisfit }: ScriptSummary): string {
  return `${countOf(misfits, 'value')} would change or be refused. The script marks each with a comment.\n${firstMisfit}`;
}

/** Generates the script. Resolves to what is left to do once the dialog has closed; undefined if no file was chosen. */
export async function deliver(
  request: ScriptRequest,
  to: Destination,
  watcher: Watcher,
): Promise<(() => void) | undefined> {
  const name =
    request.tables.length === 1 ? request.tables[0]!.name : countOf(request.tables.length, 'table');
  const announce = (summary: ScriptSummary, done?: string): void => {
    if (done)
      toast(
        `${done}${hasData(request.options.kind) ? ` (${countOf(summary.rows, 'row')})` : ''}.`,
        'success',
      );
    if (summary.misfits > 0) toast(misfitWarning(summary), 'warning');
  };

  if (to === 'file') {
    const defaultPath = `${name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_')}.sql`;
    const path = await pickPath({
      kind: 'save',
      title: 'Save the script',
      defaultPath,
      filters: [{ name: 'SQL', extensions: ['sql'] }],
    });
    if (!path) return undefined;
    const summary = await service.lookup.saveScript({ ...request, path }, watcher);
    return () => announce(summary, `Saved ${path}`);
  }
  const script = await service.lookup.scriptText(request, watcher);
  if (to === 'clipboard') await copyText(script.text);
  return () => {
    if (to === 'document' || (to === 'editor' && !append(request.documentId, script.text)))
      newDocument({ text: script.text, title: name });
    announce(script, to === 'clipboard' ? 'Copied the script' : undefined);
  };
}

/** After the document's text, and apart from its last statement. False if that cannot be ended. */
function append(documentId: string, text: string): boolean {
  if (viewOf(documentId)) return false;
  activateDocument(documentId);
  const model = modelOf(documentId);
  const editor = editorOf(documentId);
  const { splitMode } = usePreferences.getState();
  const terminator = missingTerminator(model.getValue(), dialectOfDocument(documentId), splitMode);
  if (!terminator) return false;
  editor.executeEdits('insert', [
    { range: rangeOf(model, terminator.offset, terminator.offset), text: terminator.text },
  ]);
  const end = model.getFullModelRange().getEndPosition();
  const gap = model.getValueLength() === 0 ? '' : end.column === 1 ? '\n' : '\n\n';
  editor.setPosition(end);
  insertText(documentId, gap + text);
  const start = { lineNumber: end.lineNumber + gap.length, column: 1 };
  editor.setPosition(start);
  editor.revealPositionInCenterIfOutsideViewport(start);
  return true;
}
