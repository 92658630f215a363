import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { ResultPage } from '../../../shared/contract/results/result';
import type {
  CopiedCells,
  CopyFormat,
  SelectedCells,
  SelectionSummary,
  ViewRequest,
  ViewSummary,
} from '../../../shared/contract/results/view';
import type { Origin } from '../../../shared/dialects/drivers';
import type { SqlStyle } from '../../../shared/sql/names';
import { writeWholeFile } from '../../base/files/open-output';
import { results } from './result-store';
import { pickColumns } from './rows-as-shown';
import type { StoredResult } from './stored-result';
import { buildView } from './view';

/** How long a stopped fetch may take to finish its block, before the driver is told to cancel. */
const BLOCK_GRACE_MS = 1000;

interface Shown {
  result: StoredResult;
  style: SqlStyle & Origin;

  fetching: AbortController;
}

interface CellAddress {
  resultId: string;
  row: number;
  column: number;
}

/** The connection that a document's results come from. */
interface ResultOrigin {
  style(): SqlStyle & Origin;
  cancel(): void;
}

/** One document's results as its grids see them: rows count within the current sort and filter. */
export class ShownResults {
  private readonly shown = new Map<string, Shown>();

  constructor(private readonly origin: ResultOrigin) {}

  add(result: StoredResult): void {
    results.add(result);
    this.shown.set(result.id, { result, style: this.origin.style(), fetching: new AbortController() });
  }

  close(id: string): void {
    this.shown.get(id)?.fetching.abort();
    this.shown.delete(id);
    results.release(id);
  }

  closeAllBut(keptIds: readonly string[]): void {
    for (const id of this.shown.keys()) if (!keptIds.includes(id)) this.close(id);
  }

  /** Never fails: a result keeps what went wrong as the reason why it is cut. */
  async fetch(id: string, rowCount: number): Promise<void> {
    const { result, fetching } = this.get(id);
    await result.fetchUpTo(rowCount, fetching.signal).catch(() => {});
  }

  /** The fetch can go on later, unless the driver had to be interrupted. */
  stopFetch(id: string): void {
    const shown = this.get(id);
    const { result, fetching } = shown;
    fetching.abort();
    shown.fetching = new AbortController();
    if (result.progress.status !== 'fetching') return;
    const timer = setTimeout(() => this.origin.cancel(), BLOCK_GRACE_MS);
    result.once('progress', () => clearTimeout(timer));
  }

  stopFetches(): void {
    for (const id of this.shown.keys()) this.stopFetch(id);
  }

  async setView(id: string, request: ViewRequest, signal: AbortSignal): Promise<ViewSummary | null> {
    const shown = this.get(id);
    const { result } = shown;
    this.checkColumns(
      result,
      [...request.sort, ...request.filters].map(({ column }) => column),
    );
    const coveredRows = result.rows.rowCount;
    const isPlain = request.sort.length + request.filters.length + request.search.length === 0;
    // A result that is closed meanwhile takes its file with it.
    const isWanted = (): boolean => !signal.aborted && this.shown.has(id);
    const built = isPlain ? undefined : await buildView(result, shown.style, request, isWanted);
    if (!isWanted()) throw cancelledError();
    result.view = built?.view;
    return built ? { rowCount: built.view.length, coveredRows, filterValues: built.filterValues } : null;
  }

  page(id: string, first: number, rowCount: number): ResultPage {
    return this.get(id).result.rows.page(this.storedRows(id, [[first, first + rowCount - 1]]));
  }

  value(
    { resultId, row, column }: CellAddress,
    offset?: number,
    maxBytes?: number,
  ): { length: number; bytes: Uint8Array } | null {
    const { result } = this.get(resultId);
    const [stored] = this.storedRows(resultId, [[row, row]]);
    this.checkColumns(result, [column]);
    if (stored === undefined) throw new WorkbenchError('data', `The result has no row ${row + 1}.`);
    return result.rows.value(stored, column, offset, maxBytes);
  }

  saveValue(address: CellAddress, file: string): Promise<void> {
    return writeWholeFile(file, this.value(address)?.bytes ?? '');
  }

  async text(id: string, cells: SelectedCells, format: CopyFormat): Promise<string> {
    const { selectionText } = await import('./selection-text');
    const { result, style } = this.get(id);
    this.checkColumns(result, cells.columns);
    return selectionText(result, this.storedRows(id, cells.rows), cells.columns, format, style);
  }

  async table(id: string, cells: SelectedCells, hasHeader: boolean): Promise<CopiedCells> {
    const { spreadsheetTable } = await import('./spreadsheet-table');
    const text = await this.text(id, cells, hasHeader ? 'tsv-header' : 'tsv');
    const { result, style } = this.get(id);
    const html = spreadsheetTable(result, this.storedRows(id, cells.rows), cells.columns, style, hasHeader);
    return { text, html };
  }

  async summarise(id: string, cells: SelectedCells, signal: AbortSignal): Promise<SelectionSummary> {
    const { summariseCells } = await import('./selection-summary');
    const { result, style } = this.get(id);
    this.checkColumns(result, cells.columns);
    const isWanted = (): boolean => !signal.aborted && this.shown.has(id);
    return summariseCells(result, this.storedRows(id, cells.rows), cells.columns, style, isWanted);
  }

  private get(id: string): Shown {
    return this.shown.get(results.get(id).id)!;
  }

  private checkColumns(result: StoredResult, columns: number[]): void {
    pickColumns(result.columns, columns);
  }

  private storedRows(id: string, ranges: SelectedCells['rows']): Int32Array {
    const { result } = this.get(id);
    const { view } = result;
    const end = view?.length ?? result.rows.rowCount;
    const rows: number[] = [];
    for (const [first, last] of ranges) {
      for (let row = first; row <= last && row < end; row++) rows.push(view?.[row] ?? row);
    }
    return Int32Array.from(rows);
  }
}
