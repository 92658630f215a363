import type { RunUpdate } from '../../../shared/contract/run';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { showError } from '../../kit/ui';
import { showPane } from '../../shell/frame';
import { connectionOf } from '../connections';
import { revealStatement } from './editor-marks';
import { answer } from './run';
import { askAboutWrite } from './write-question';

/** The question that each document's run waits at. It may be reported more than once. */
const asked = new Map<string, AbortController>();

export function followQuestion({ documentId, status: { question } }: RunUpdate): void {
  if (!question) {
    asked.get(documentId)?.abort();
    asked.delete(documentId);
  }
  if (!question || asked.has(documentId)) return;
  const { signal } = asked.set(documentId, new AbortController()).get(documentId)!;
  revealStatement(documentId, question.span, false);
  // A failure is asked about in the document's own pane, so that it holds up no other document.
  if (question.kind === 'failure') return showPane(documentId);
  const ask = async (): Promise<void> => {
    const connection = connectionOf(documentId);
    const given = await (question.kind === 'write'
      ? askAboutWrite(question, connection?.profile, signal)
      : (await import('./ParameterDialog')).askForParameters(
          question,
          connection?.info.dialect ?? DEFAULT_DIALECT,
          signal,
        ));
    if (!signal.aborted) await answer(documentId, given ?? 'cancel');
  };
  ask().catch(showError);
}
