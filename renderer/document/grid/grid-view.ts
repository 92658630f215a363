import {
  CellStyleModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  createGrid,
  InfiniteRowModelModule,
  ModuleRegistry,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  themeQuartz,
  type ColumnState,
  type GridApi,
  type IGetRowsParams,
  type IRowNode,
} from 'ag-grid-community';
import type { ResultPage } from '../../../shared/contract/results/result';
import type { SelectedCells, ViewRequest } from '../../../shared/contract/results/view';
import type { Column } from '../../../shared/values/column';
import type { SourceColumn } from '../../../shared/values/column-type';
import type { CellMark } from '../results/result-owner';
import { previewText } from './cell-text';
import type { HeaderState } from './column-header';
import {
  columnDefinitions,
  fittingWidth,
  MEASURED_ROWS,
  ROW_NUMBER_COLUMN,
  rowNumberWidth,
  type GridRow,
} from './columns';
import { isRearranged, plainLayout, shownColumns, type ColumnLayout } from './layout';
import { noSelection, select, selectedCells, type CellPosition, type Selection } from './selection';

ModuleRegistry.registerModules([
  InfiniteRowModelModule,
  CellStyleModule,
  ColumnApiModule,
  ColumnAutoSizeModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
]);

const ROW_HEIGHT = 24;
const HEADER_HEIGHT = 38;
const ROW_BUFFER = 2;
const CACHED_PAGES = 8;
/** More rows are fetched when the last one comes this near. */
const FETCH_MARGIN_ROWS = 200;

const theme = themeQuartz.withParams({
  backgroundColor: 'var(--bg)',
  foregroundColor: 'var(--text)',
  borderColor: 'var(--border)',
  accentColor: 'var(--accent)',
  headerBackgroundColor: 'var(--bg-panel)',
  browserColorScheme: 'inherit',
  fontFamily: 'inherit',
  cellHorizontalPadding: 8,
  columnBorder: true,
  headerColumnBorder: true,
  headerColumnResizeHandleColor: 'transparent',
  wrapperBorder: false,
  wrapperBorderRadius: 0,
});

/** What a grid takes up again when its tab is shown anew. */
export interface GridMemory {
  selection: Selection;
  widths: ColumnState[];
  firstRow: number;
  firstColumn: string | undefined;
}

interface GridSource {
  columns: Column[];
  rowsPerPage: number;
  firstPage: ResultPage;
  loadPage(first: number): Promise<ResultPage>;
  onNearEnd(): void;
  onSelect?(): void;
  rowsBefore?(): number;
  markOf?(row: number, column: number): CellMark | undefined;
  onError(error: unknown): void;
}

/** AG Grid over pages of a stored result, with a selection of our own. */
export class GridView {
  selection: Selection;
  /** The result's columns that are shown, from left to right. */
  private shown: number[];
  private layout: ColumnLayout | undefined;
  private readonly api: GridApi<GridRow>;
  private unusedFirstPage: ResultPage | undefined;
  private hasShortPage = false;
  private measuredRows: number;

  constructor(
    private readonly element: HTMLElement,
    private readonly source: GridSource,
    public rowCount: number,
    private view: ViewRequest,
    memory?: GridMemory,
  ) {
    this.selection = memory?.selection ?? noSelection;
    this.shown = plainLayout(source.columns.length).order;
    this.unusedFirstPage = source.firstPage;
    this.measuredRows = memory ? Infinity : source.firstPage.block.rowCount;
    const look = {
      rowOf: (node: IRowNode<GridRow>) => node.data ?? this.earlyRow(node.rowIndex ?? 0),
      selection: () => this.selection,
      rowsBefore: () => source.rowsBefore?.() ?? 0,
      markOf: source.markOf,
      positionOf: (column: number) => this.positionOf(column),
      headerState: (column: number) => this.headerState(column),
    };
    const [rowNumbers, ...columns] = columnDefinitions(source.columns, source.firstPage, look);
    this.api = createGrid<GridRow>(element, {
      theme,
      columnDefs: [{ ...rowNumbers, initialWidth: rowNumberWidth(look.rowsBefore() + rowCount) }, ...columns],
      defaultColDef: { sortable: false, suppressMovable: true, cellDataType: false },
      rowHeight: ROW_HEIGHT,
      headerHeight: HEADER_HEIGHT,
      rowBuffer: ROW_BUFFER,
      animateRows: false,
      // A scroll bar that appears with the rows would restyle them all before they are painted.
      alwaysShowVerticalScroll: true,
      // Otherwise the first rows wait for later frames, a few cells in each.
      suppressAnimationFrame: true,
      suppressCellFocus: true,
      suppressHeaderFocus: true,
      suppressRowHoverHighlight: true,
      suppressOverlays: ['loading', 'noRows', 'noMatchingRows'],
      rowModelType: 'infinite',
      cacheBlockSize: source.rowsPerPage,
      maxBlocksInCache: CACHED_PAGES,
      infiniteInitialRowCount: rowCount,
      datasource: { getRows: (request) => this.supply(request) },
      onViewportChanged: () => this.watchEnd(),
      onGridReady: () => memory && this.restore(memory),
    });
  }

  get columnCount(): number {
    return this.shown.length;
  }

  /** With its column as the result counts it. */
  get activeCell(): CellPosition {
    const { row, column } = this.selection.active;
    return { row, column: this.columnAt(column) };
  }

  /** With their columns as the result counts them. */
  get selectedCells(): SelectedCells {
    const { rows, columns } = selectedCells(this.selection, this.rowCount, this.columnCount);
    return { rows, columns: columns.map((position) => this.columnAt(position)) };
  }

  columnAt(position: number): number {
    return this.shown[Math.min(position, this.columnCount - 1)]!;
  }

  positionOf(column: number): number {
    return this.shown[column] === column ? column : this.shown.indexOf(column);
  }

  /** The active cell moves with its column, or stays in its place if that is hidden. */
  arrangeColumns(layout: ColumnLayout): void {
    if (layout === this.layout) return;
    const { row, column } = this.activeCell;
    const isFirst = this.layout === undefined;
    this.layout = layout;
    this.shown = shownColumns(layout);
    if (isFirst && !isRearranged(layout) && layout.frozen.length === 0) return;
    const state = layout.order.map((at) => ({
      colId: String(at),
      hide: layout.hidden.includes(at),
      pinned: layout.frozen.includes(at) ? ('left' as const) : null,
    }));
    this.api.applyColumnState({ state: [{ colId: ROW_NUMBER_COLUMN }, ...state], applyOrder: true });
    if (isFirst) return;
    const stayed = Math.min(this.selection.active.column, this.columnCount - 1);
    const active = { row, column: layout.hidden.includes(column) ? stayed : this.positionOf(column) };
    const isEmpty = this.selection.rows.length === 0;
    this.show(
      isEmpty ? { ...noSelection, anchor: active, active } : select(noSelection, active, 'cell', 'replace'),
      { row: false, column: true },
    );
  }

  /** The same columns, with more known about them. */
  describeColumns(columns: SourceColumn[]): void {
    this.source.columns = columns;
    this.api.refreshHeader();
  }

  /** Selects one cell, and scrolls to it. Its column is as the result counts it. */
  goTo({ row, column }: CellPosition): void {
    const cell = { row, column: this.positionOf(column) };
    this.show(select(noSelection, cell, 'cell', 'replace'), { row: true, column: true });
  }

  get rowsInView(): number {
    return Math.max(1, Math.floor((this.element.clientHeight - HEADER_HEIGHT) / ROW_HEIGHT) - 1);
  }

  /** The same rows as before, and perhaps more after them. */
  grow(rowCount: number): void {
    if (rowCount === this.rowCount) return;
    this.resize(rowCount);
    if (this.hasShortPage) this.api.refreshInfiniteCache();
    this.hasShortPage = false;
    this.source.onSelect?.();
  }

  /** The same places with other values. The selection and the scrolling stay. */
  refresh(rowCount: number): void {
    this.unusedFirstPage = undefined;
    this.resize(rowCount);
    this.api.refreshInfiniteCache();
    const { active } = this.selection;
    const last = select(noSelection, { ...active, row: Math.max(0, rowCount - 1) }, 'cell', 'replace');
    this.show(active.row < Math.max(rowCount, 1) ? this.selection : last, { row: false, column: false });
  }

  /** Other rows, or the same in another order. */
  reload(rowCount: number, view: ViewRequest): void {
    this.view = view;
    const active = { row: 0, column: this.selection.active.column };
    this.selection = { ...noSelection, anchor: active, active };
    this.resize(rowCount);
    if (rowCount > 0) this.api.ensureIndexVisible(0, 'top');
    this.api.purgeInfiniteCache();
    this.resize(rowCount);
    this.api.refreshHeader();
    this.source.onSelect?.();
  }

  show(selection: Selection, reveal: { row: boolean; column: boolean }): void {
    this.selection = selection;
    const { row, column } = selection.active;
    if (reveal.row && row < this.rowCount) this.api.ensureIndexVisible(row);
    if (reveal.column) this.api.ensureColumnVisible(String(this.columnAt(column)));
    this.api.refreshCells();
    this.source.onSelect?.();
  }

  /** For screen readers, since the focus stays on the grid as a whole. */
  describe({ row, column: position }: CellPosition): string {
    const column = this.columnAt(position);
    const data = this.api.getDisplayedRowAtIndex(row)?.data;
    const { name, kind } = this.source.columns[column]!;
    const value = data ? (previewText(data.page, data.row, column, kind === 'binary') ?? 'null') : '';
    return `Row ${row + 1}, ${name}: ${value}`;
  }

  destroy(): GridMemory {
    const { left } = this.api.getHorizontalPixelRange();
    const scrolled = this.api.getDisplayedCenterColumns().find((column) => (column.getLeft() ?? 0) >= left);
    const first = this.api.getFirstDisplayedRowIndex();
    const memory = {
      selection: this.selection,
      widths: this.api
        .getColumnState()
        .slice(1)
        .map(({ colId, width }) => ({ colId, width })),
      firstRow: first > 0 ? first + ROW_BUFFER : 0,
      firstColumn: left > 0 ? scrolled?.getColId() : undefined,
    };
    this.api.destroy();
    return memory;
  }

  /** AG Grid asks for its first page only after a frame. Until then its rows are drawn straight from ours. */
  private earlyRow(row: number): GridRow | undefined {
    const page = this.unusedFirstPage;
    return page && row < page.block.rowCount ? { page, row } : undefined;
  }

  private restore({ widths, firstRow, firstColumn }: GridMemory): void {
    this.api.applyColumnState({ state: widths });
    if (firstRow > 0 && firstRow < this.rowCount) this.api.ensureIndexVisible(firstRow, 'top');
    if (firstColumn) this.api.ensureColumnVisible(firstColumn, 'start');
  }

  private resize(rowCount: number): void {
    this.rowCount = rowCount;
    this.api.setRowCount(rowCount, true);
    const newWidth = rowNumberWidth((this.source.rowsBefore?.() ?? 0) + rowCount);
    this.api.setColumnWidths([{ key: ROW_NUMBER_COLUMN, newWidth }]);
  }

  /** The driver's first block may be too small to tell how wide the columns must be. */
  private refit(page: ResultPage): void {
    if (this.measuredRows >= Math.min(MEASURED_ROWS, page.block.rowCount)) return;
    this.measuredRows = page.block.rowCount;
    this.api.setColumnWidths(
      this.source.columns.map((column, at) => ({
        key: String(at),
        newWidth: fittingWidth(column, at, page),
      })),
    );
  }

  private headerState(column: number): HeaderState {
    const { sort, filters } = this.view;
    const at = sort.findIndex((key) => key.column === column);
    return {
      column: this.source.columns[column]!,
      sort: sort[at] && { descending: sort[at].descending, rank: sort.length > 1 ? at + 1 : 0 },
      isFiltered: filters.some((filter) => filter.column === column),
    };
  }

  private watchEnd(): void {
    if (this.api.getLastDisplayedRowIndex() >= this.rowCount - FETCH_MARGIN_ROWS) this.source.onNearEnd();
  }

  private supply({ startRow, successCallback, failCallback }: IGetRowsParams<GridRow>): void {
    const deliver = (page: ResultPage): void => {
      if (!ready && this.api.isDestroyed()) return;
      const { rowCount } = page.block;
      const isShort = rowCount < this.source.rowsPerPage;
      // Rows may have been fetched while this page was on its way.
      if (isShort && startRow + rowCount < this.rowCount && this.rowCount !== countWhenAsked) {
        return this.supply({ startRow, successCallback, failCallback } as IGetRowsParams<GridRow>);
      }
      this.hasShortPage ||= isShort;
      if (startRow === 0) this.refit(page);
      successCallback(
        Array.from({ length: rowCount }, (_, row) => ({ page, row })),
        this.rowCount,
      );
    };
    const ready = startRow === 0 ? this.unusedFirstPage : undefined;
    const countWhenAsked = ready ? ready.block.rowCount : this.rowCount;
    this.unusedFirstPage = undefined;
    if (ready) {
      // Drawn rows that have no id yet would be thrown away and drawn anew.
      this.api.forEachNode((node) => (node.id ??= String(node.rowIndex)));
      return deliver(ready);
    }
    this.source.loadPage(startRow).then(deliver, (error: unknown) => {
      if (this.api.isDestroyed()) return;
      failCallback();
      this.source.onError(error);
    });
  }
}
