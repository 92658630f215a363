import { hasKind } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import type { ResultProgress } from '../../../shared/contract/results/result';
import {
  TABLE_COPIES,
  type ColumnFilter,
  type CopiedCells,
  type CopyFormat,
  type SelectedCells,
  type ViewRequest,
} from '../../../shared/contract/results/view';
import { service } from '../../kit/service';
import { copyText, showError, toast } from '../../kit/ui';
import { lacksTypeName } from '../grid/cell-text';
import { OUTPUT_TAB, sessionOf, updateSession, type ResultTab } from '../session';

const ROWS_PER_SCROLL = 1000;

export type ResultRef = Pick<ResultTab, 'documentId' | 'id'>;

const arrangements = new Map<string, AbortController>();

export function latest({ documentId, id }: ResultRef): ResultTab | undefined {
  return sessionOf(documentId).results.find((result) => result.id === id);
}

export function updateResult({ documentId, id }: ResultRef, change: Partial<ResultTab>): void {
  const { results } = sessionOf(documentId);
  if (!results.some((result) => result.id === id)) return;
  updateSession(documentId, {
    results: results.map((result) => (result.id === id ? { ...result, ...change } : result)),
  });
}

export function shownRowCount({ shown, rowCount }: ResultTab): number {
  return shown.summary?.rowCount ?? rowCount;
}

/** Sorts and filters the rows fetched so far. A later request replaces one that is under way. */
export function arrange(result: ResultRef, change: Partial<ViewRequest>): Promise<void> {
  return arrangeOrFail(result, change).catch((error: unknown) =>
    showError(error, 'The rows could not be arranged'),
  );
}

async function arrangeOrFail(result: ResultRef, change: Partial<ViewRequest>): Promise<void> {
  const before = latest(result);
  if (!before) return;
  const view = { ...before.view, ...change };
  if (before.owner) return before.owner.arrange(view);
  const arrangement = new AbortController();
  arrangements.get(result.id)?.abort();
  arrangements.set(result.id, arrangement);
  updateResult(result, { view });
  try {
    const summary = await service.documents.setView(
      { resultId: result.id, view },
      { signal: arrangement.signal },
    );
    updateResult(result, { shown: { view, summary } });
  } catch (error) {
    const now = latest(result);
    if (hasKind(error, 'cancelled') || !now) return;
    updateResult(result, { view: now.shown.view });
    throw error;
  } finally {
    if (arrangements.get(result.id) === arrangement) arrangements.delete(result.id);
  }
}

/** Ascending, then descending, then not at all. */
export function toggleSort(result: ResultRef, column: number, addsToSort: boolean): void {
  const sort = latest(result)?.view.sort ?? [];
  const now = sort.find((key) => key.column === column);
  const kept = sort.filter((key) => addsToSort || key === now);
  const turned = kept.flatMap((key) =>
    key !== now ? [key] : key.descending ? [] : [{ column, descending: true }],
  );
  void arrange(result, { sort: now ? turned : [...kept, { column, descending: false }] });
}

/** Fails, and leaves the rows as they are, if the filter's value is not understood. */
export function addFilter(result: ResultRef, filter: ColumnFilter): Promise<void> {
  return arrangeOrFail(result, { filters: [...(latest(result)?.view.filters ?? []), filter] });
}

export function applyProgress(result: ResultRef, { rowCount, status, cutReason }: ResultProgress): void {
  const before = latest(result);
  updateResult(result, { rowCount, status, cutReason });
  if (!before || status === 'fetching' || before.status !== 'fetching') return;
  const isArranged = before.shown.summary !== null || before.view !== before.shown.view;
  if (isArranged && before.shown.summary?.coveredRows !== rowCount) void arrange(result, {});
}

/** A failure arrives as the result's reason for being cut, and in Diagnostics. */
export function fetchRows(result: ResultRef, rowCount?: number): void {
  if (latest(result)?.status !== 'more') return;
  updateResult(result, { status: 'fetching' });
  service.documents.fetch({ resultId: result.id, rowCount }).catch(showError);
}

/** Not while the rows are sorted or filtered: new ones would land among those being read. */
export function fetchOnScroll(result: ResultRef): void {
  const now = latest(result);
  if (now && now.shown.summary === null) fetchRows(result, now.rowCount + ROWS_PER_SCROLL);
}

export async function closeResult({ documentId, id }: ResultRef): Promise<void> {
  const results = sessionOf(documentId).results.filter((result) => result.id !== id);
  updateSession(documentId, { results, activeTab: results.at(-1)?.id ?? OUTPUT_TAB });
  await service.documents.closeResult({ resultId: id });
}

export async function copyCells(result: ResultRef, cells: SelectedCells, format: CopyFormat): Promise<void> {
  const table = TABLE_COPIES[format];
  const request = { resultId: result.id, cells };
  const { text, html }: CopiedCells = table
    ? await service.documents.selectionTable({ ...request, ...table })
    : { text: await service.documents.selectionText({ ...request, format }) };
  await copyText(text, html);
  if (table && html === undefined)
    toast(
      'This much is copied as plain text, whose values a spreadsheet may change. Export as Excel to keep them.',
      'warning',
    );
  const rowCount = cells.rows.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  const now = latest(result);
  const isPartOfMore = now && now.status !== 'complete' && rowCount === shownRowCount(now);
  if (isPartOfMore) toast(`Copied ${countOf(rowCount, 'row')}, of those fetched so far.`);
  else if (rowCount > 1) toast(`Copied ${countOf(rowCount, 'row')}.`);
}

/** Where the driver has no name for a type, the database may. Without an answer, the header keeps ODBC's. */
export async function completeTypeNames(result: ResultRef): Promise<void> {
  const before = latest(result);
  if (!before || before.hasAskedForTypes || !before.columns.some(lacksTypeName)) return;
  updateResult(result, { hasAskedForTypes: true });
  const names = await service.documents.typeNames({ resultId: result.id }).catch(() => undefined);
  if (!names) return;
  const columns = before.columns.map((column, index) =>
    lacksTypeName(column) ? { ...column, declaredType: names[index] } : column,
  );
  updateResult(result, { columns });
}
