import type { SelectedCells } from '../../../shared/contract/results/view';

export interface CellPosition {
  row: number;
  column: number;
}

/** Both ends included. A range of whole rows or columns ends at Infinity. */
type Range = [first: number, last: number];

/**
 * What is selected is every cell in one of `rows` and one of `columns`, so a copy is always a rectangle.
 * Both count places on the screen. `GridView` tells which columns of the result stand there.
 */
export interface Selection {
  rows: Range[];
  columns: Range[];
  /** Where the last range began, and where it ends: the cell that the keys move. */
  anchor: CellPosition;
  active: CellPosition;
}

export type Extent = 'cell' | 'row' | 'column' | 'all';
/** As by a plain click, with Shift, and with Ctrl. */
export type SelectMode = 'replace' | 'extend' | 'add';

export const noSelection: Selection = {
  rows: [],
  columns: [],
  anchor: { row: 0, column: 0 },
  active: { row: 0, column: 0 },
};

export function select(before: Selection, active: CellPosition, extent: Extent, mode: SelectMode): Selection {
  const anchor = mode === 'extend' ? before.anchor : active;
  const ranges = (former: Range[], from: number, to: number, isWhole: boolean): Range[] => {
    const kept = mode === 'replace' ? [] : mode === 'extend' ? former.slice(0, -1) : former;
    return [...kept, isWhole ? [0, Infinity] : [Math.min(from, to), Math.max(from, to)]];
  };
  return {
    rows: ranges(before.rows, anchor.row, active.row, extent === 'column' || extent === 'all'),
    columns: ranges(before.columns, anchor.column, active.column, extent === 'row' || extent === 'all'),
    anchor,
    active,
  };
}

export function includes(ranges: readonly Range[], index: number): boolean {
  return ranges.some(([first, last]) => first <= index && index <= last);
}

export function isSelected(selection: Selection, { row, column }: CellPosition): boolean {
  return includes(selection.rows, row) && includes(selection.columns, column);
}

/** Whether the last range is of whole rows or columns, which Shift with an arrow then keeps. */
export function extentOf({ rows, columns }: Selection): Extent {
  const hasAllRows = rows.at(-1)?.[1] === Infinity;
  const hasAllColumns = columns.at(-1)?.[1] === Infinity;
  if (hasAllRows === hasAllColumns) return 'cell';
  return hasAllRows ? 'column' : 'row';
}

/** In order, each row once, and within the grid. */
export function selectedCells(selection: Selection, rowCount: number, columnCount: number): SelectedCells {
  const rows: Range[] = [];
  for (const [first, end] of [...selection.rows].sort((a, b) => a[0] - b[0])) {
    const last = Math.min(end, rowCount - 1);
    const previous = rows.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else if (first <= last) rows.push([first, last]);
  }
  const all = Array.from({ length: columnCount }, (_, column) => column);
  return { rows, columns: all.filter((column) => includes(selection.columns, column)) };
}

interface GridSize {
  rowCount: number;
  columnCount: number;
  rowsInView: number;
}

/** Where a key takes the active cell, if it is one that moves. With Ctrl, arrows go to the edge. */
export function moved(
  from: CellPosition,
  key: string,
  withCtrl: boolean,
  size: GridSize,
): CellPosition | undefined {
  const step = withCtrl ? Infinity : 1;
  const steps: Record<string, [rows: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-size.rowsInView, 0],
    PageDown: [size.rowsInView, 0],
    Home: [withCtrl ? -Infinity : 0, -Infinity],
    End: [withCtrl ? Infinity : 0, Infinity],
  };
  const [rows, columns] = steps[key] ?? [];
  if (rows === undefined || columns === undefined) return undefined;
  const within = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));
  return {
    row: within(from.row + rows, size.rowCount),
    column: within(from.column + columns, size.columnCount),
  };
}
