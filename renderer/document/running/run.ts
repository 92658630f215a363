import { WorkbenchError } from '../../../shared/base/errors';
import type { RunAnswer, RunUpdate } from '../../../shared/contract/run';
import type { RunRequest } from '../../../shared/contract/services/documents';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { service } from '../../kit/service';
import { editorOf, modelOf } from '../../shell/editor';
import { showPane } from '../../shell/frame';
import { usePreferences } from '../../shell/preferences';
import { documentOf } from '../../shell/workspace';
import { ensureConnected } from '../connect/connect';
import { useContributions } from '../contributions';
import { connectionOf } from '../connections';
import { describedColumns } from '../grid/cell-text';
import { carryArrangementOver, rememberArrangements } from '../results/carry-over';
import { offerFirstPage } from '../results/pages';
import {
  isRunning,
  OUTPUT_TAB,
  plainView,
  sessionOf,
  updateSession,
  type ResultTab,
  type Run,
  type Session,
} from '../session';
import { clearFailureMarks, markFailures } from './editor-marks';

const MAX_OUTPUT_LINES = 200_000;

async function run(
  documentId: string,
  text: string,
  scope: RunRequest['scope'],
  textVersion: number | null,
): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  if (isRunning(sessionOf(documentId)))
    throw new WorkbenchError('data', 'The document is still running a statement.');
  const { splitMode, queryTimeoutSeconds: timeoutSeconds } = usePreferences.getState();
  const kept = sessionOf(documentId).results.filter(({ isPinned }) => isPinned);
  const started: Run = {
    id: crypto.randomUUID(),
    connectionId: connectionOf(documentId)!.connectionId,
    phase: 'running',
    finishedCount: 0,
    failedCount: 0,
    elapsedMs: 0,
    reportedAt: performance.now(),
    current: null,
    question: null,
    textVersion,
    firstNumber: Math.max(0, ...kept.map(({ number }) => number)) + 1,
  };
  const { activeTab, results } = sessionOf(documentId);
  const staysOnTab = useContributions
    .getState()
    .extraTabs[documentId]?.find(({ id }) => id === activeTab)?.followsRuns;
  rememberArrangements(
    documentId,
    results.filter(({ isPinned }) => !isPinned),
  );
  clearFailureMarks(documentId);
  showPane(documentId);
  updateSession(documentId, {
    run: started,
    results: kept,
    output: [],
    droppedLines: 0,
    activeTab: staysOnTab ? activeTab : OUTPUT_TAB,
  });
  const keptResults = kept.map(({ id }) => id);
  const file = documentOf(documentId)?.file;
  try {
    await service.documents.run({
      documentId,
      runId: started.id,
      text,
      scope,
      path: file?.path,
      encoding: file?.format.encoding,
      splitMode,
      timeoutSeconds,
      keptResults,
    });
  } catch (error) {
    updateSession(documentId, { run: null });
    throw error;
  }
}

/** `part` is the selection, or else the statement at the cursor. */
export function runEditorText(documentId: string, extent: 'part' | 'all'): Promise<void> {
  const model = modelOf(documentId);
  const selection = editorOf(documentId).getSelection()!;
  const start = model.getOffsetAt(selection.getStartPosition());
  const end = model.getOffsetAt(selection.getEndPosition());
  const scope = extent === 'all' ? undefined : start === end ? { cursor: start } : { start, end };
  return run(documentId, model.getValue(), scope, model.getAlternativeVersionId());
}

/** Runs SQL in a document and shows its results there, without touching the editor. */
export function runSql(documentId: string, sql: string): Promise<void> {
  return run(documentId, sql, { start: 0, end: sql.length }, null);
}

export function answer(documentId: string, given: RunAnswer): Promise<void> {
  return service.documents.answer({ documentId, answer: given });
}

/** The first result shows by itself, and so does a failure. Otherwise the user's choice stands. */
function tabAfter(before: Session, results: ResultTab[], added: ResultTab[], update: RunUpdate): string {
  const shown = before.results.find(({ id }) => id === before.activeTab);
  if (update.output.some(({ error }) => error) && shown?.status !== 'cut') return OUTPUT_TAB;
  if (shown && !results.includes(shown))
    return added.find(({ number }) => number === shown.number)?.id ?? OUTPUT_TAB;
  const isFirst = !before.results.some(({ number }) => number >= before.run!.firstNumber);
  const hasFailed = before.run!.failedCount > 0;
  return isFirst && !hasFailed && before.activeTab === OUTPUT_TAB
    ? (added[0]?.id ?? OUTPUT_TAB)
    : before.activeTab;
}

export function applyRunUpdate(update: RunUpdate): void {
  const { documentId, status, droppedResults } = update;
  const before = sessionOf(documentId);
  const { run: running } = before;
  if (running?.id !== update.runId) return;
  const added = update.results.map(({ firstPage: page, ...result }): ResultTab => ({
    ...result,
    number: running.firstNumber + result.number - 1,
    columns: describedColumns(
      result.columns,
      connectionOf(documentId)?.info ?? { dialect: DEFAULT_DIALECT },
      page?.block,
    ),
    isPinned: false,
    view: plainView,
    shown: { view: plainView, summary: null },
  }));
  const results =
    added.length + droppedResults.length === 0
      ? before.results
      : [...before.results.filter(({ id }) => !droppedResults.includes(id)), ...added].sort(
          (a, b) => a.number - b.number,
        );
  const output = update.output.length === 0 ? before.output : before.output.concat(update.output);
  const excess = Math.max(0, output.length - MAX_OUTPUT_LINES);
  const activeTab = tabAfter(before, results, added, update);
  const firstPage = update.results.find(({ id }) => id === activeTab)?.firstPage;
  if (firstPage) offerFirstPage(activeTab, firstPage);
  updateSession(documentId, {
    run: { ...running, ...status, reportedAt: performance.now() },
    results,
    output: excess > 0 ? output.slice(excess) : output,
    droppedLines: before.droppedLines + excess,
    activeTab,
  });
  for (const result of added) carryArrangementOver(result);
  markFailures(documentId, update.output);
}
