import { rowsPerPage } from '../../../shared/contract/results/result';
import { showContextMenu, showError } from '../../kit/ui';
import { GridInput } from '../grid/grid-input';
import type { GridMemory, GridView } from '../grid/grid-view';
import { withMoved } from '../grid/layout';
import { loadGrid } from '../grid/load-grid';
import { useSessions, type ResultTab } from '../session';
import { toggleRecordView } from '../viewer/RecordView';
import { viewValue } from '../viewer/ValueViewer';
import { changeLayout, goToColumn, hideColumns, layoutOf, toggleFrozen } from './column-actions';
import { copySelection, gridMenu } from './grid-menu';
import { clearGridSelection, setGridSelection } from './grid-selection';
import { loadPage, takeFirstPage } from './pages';
import { fetchOnScroll, latest, shownRowCount, toggleSort } from './result-actions';

/** By a result's columns, which live exactly as long as its tab. */
const memories = new WeakMap<object, GridMemory>();

interface GridElements {
  focusable: HTMLElement;
  body: HTMLElement;
  announcer: HTMLElement;
  focusSearch(): void;
  onReady?(grid: GridView): void;
}

/** Keeps a grid in step with one result tab. */
export class ResultGrid {
  /** Undefined until it has loaded. */
  grid: GridView | undefined;
  private readonly cleanUps: (() => void)[] = [];
  private isDisposed = false;

  constructor(
    private result: ResultTab,
    private readonly elements: GridElements,
  ) {
    this.start().catch((error: unknown) => this.report(error));
  }

  dispose(): void {
    this.isDisposed = true;
    for (const cleanUp of this.cleanUps) cleanUp();
  }

  private async start(): Promise<void> {
    const { columns } = this.result;
    const [loaded, firstPage] = await Promise.all([loadGrid(), takeFirstPage(this.result)]);
    if (this.isDisposed) return;
    const source = {
      columns,
      rowsPerPage: rowsPerPage(columns.length),
      firstPage,
      loadPage: (first: number) => loadPage(this.result, first),
      onNearEnd: () => fetchOnScroll(this.result),
      onSelect: () => this.tellSelection(),
      rowsBefore: () => this.result.rowsBefore ?? 0,
      markOf: this.result.owner?.markOf,
      onError: (error: unknown) => this.report(error),
    };
    const { body, focusable, announcer, focusSearch } = this.elements;
    const grid = new loaded.GridView(
      body,
      source,
      shownRowCount(this.result),
      this.result.shown.view,
      memories.get(columns),
    );
    const input = new GridInput(focusable, grid, {
      sort: (column, addsToSort) => toggleSort(this.result, column, addsToSort),
      copy: () => void copySelection(this.result, grid, 'tsv').catch(showError),
      view: (cell) => void viewValue(this.result, cell),
      menu: (event) => {
        const usual = gridMenu(this.result, grid);
        showContextMenu(event, this.result.owner?.menu(usual) ?? usual);
      },
      move: (column, target) => changeLayout(this.result, (layout) => withMoved(layout, column, target)),
      letters: {
        g: () => goToColumn(this.result, grid),
        h: () => hideColumns(this.result, grid),
        f: () => toggleFrozen(this.result, grid.activeCell.column),
        r: toggleRecordView,
      },
      find: focusSearch,
      announce: (text) => (announcer.textContent = text),
    });
    this.grid = grid;
    this.cleanUps.push(
      useSessions.subscribe(() => this.follow(grid)),
      () => input.dispose(),
      () => clearGridSelection(this.result.documentId, this.result.id),
      () => memories.set(this.result.columns, grid.destroy()),
    );
    grid.arrangeColumns(layoutOf(this.result));
    this.follow(grid);
    this.tellSelection();
    this.elements.onReady?.(grid);
  }

  private tellSelection(): void {
    const { grid, result } = this;
    if (!grid || this.isDisposed) return;
    const { selectedCells: cells, activeCell: active } = grid;
    setGridSelection(result.documentId, {
      resultId: result.id,
      cells,
      active,
      shown: result.revision ?? result.shown,
    });
  }

  private follow(grid: GridView): void {
    const before = this.result;
    this.result = latest(before) ?? before;
    if (this.result.shown !== before.shown) grid.reload(shownRowCount(this.result), this.result.shown.view);
    else if (this.result.revision !== before.revision) grid.refresh(shownRowCount(this.result));
    else grid.grow(shownRowCount(this.result));
    if (this.result.columns !== before.columns) grid.describeColumns(this.result.columns);
    if (this.result.layout) grid.arrangeColumns(this.result.layout);
  }

  /** A page that was asked for just before its result closed is no news. */
  private report(error: unknown): void {
    if (!this.isDisposed && latest(this.result)) void showError(error, 'The rows could not be shown');
  }
}
