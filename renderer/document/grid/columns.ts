import type { ColDef, IRowNode } from 'ag-grid-community';
import type { ResultPage } from '../../../shared/contract/results/result';
import type { Column } from '../../../shared/values/column';
import type { SourceColumn } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import { isNumericKind } from '../../../shared/values/types';
import { formatCount } from '../format';
import { CELL_MARKS, type CellMark } from '../results/result-owner';
import { isNull, previewText, typeLabel } from './cell-text';
import { ColumnHeader, type HeaderParams, type HeaderState } from './column-header';
import { includes, isSelected, type Selection } from './selection';

/** A row as AG Grid holds it. Its values are decoded only when they are drawn. */
export interface GridRow {
  page: ResultPage;
  row: number;
}

export const ROW_NUMBER_COLUMN = 'row';
const CHARACTER_WIDTH = 7.3;
const PADDING = 20;
const [MIN_WIDTH, MAX_FIRST_WIDTH] = [56, 380];
export const MEASURED_ROWS = 40;

interface GridLook {
  rowOf(node: IRowNode<GridRow>): GridRow | undefined;
  selection(): Selection;
  rowsBefore(): number;
  markOf?(row: number, column: number): CellMark | undefined;
  /** Where a column stands among those shown, which is how a selection counts. */
  positionOf(column: number): number;
  headerState(column: number): HeaderState;
}

export function fittingWidth(column: SourceColumn, index: number, page: ResultPage): number {
  let characters = Math.max(
    column.name.length * 1.05 + 2,
    typeLabel(column).length * 0.9 + (column.note ? 4 : 2),
  );
  for (let row = 0; row < Math.min(page.block.rowCount, MEASURED_ROWS); row++) {
    const text = previewText(page, row, index, column.kind === 'binary') ?? 'NULL';
    // East Asian characters take two cells.
    characters = Math.max(characters, text.length + (text.match(/[\u2e80-\ud7af]/g)?.length ?? 0));
  }
  return Math.min(MAX_FIRST_WIDTH, Math.ceil(characters * CHARACTER_WIDTH + PADDING));
}

/** A computed column of SQLite has no type, so only its values tell. */
function holdsNumbers({ kind, typeName }: Column, index: number, page: ResultPage): boolean {
  if (kind !== 'text' || typeName !== 'varchar') return isNumericKind(kind);
  const values = Array.from({ length: page.block.rowCount }, (_, row) =>
    previewText(page, row, index, false),
  );
  return values.some((value) => value !== null) && values.every((value) => value === null || isNumber(value));
}

export function rowNumberWidth(rowCount: number): number {
  return Math.ceil(Math.max(formatCount(rowCount).length, 3) * CHARACTER_WIDTH + PADDING);
}

function markRules({ markOf }: GridLook, column: number): ColDef<GridRow>['cellClassRules'] {
  const rule =
    (mark: CellMark) =>
    ({ rowIndex }: { rowIndex: number }) =>
      markOf?.(rowIndex, column) === mark;
  return markOf && Object.fromEntries(CELL_MARKS.map((mark) => [`is-${mark}`, rule(mark)]));
}

/** Columns are known by position, because several may have one name. */
export function columnDefinitions(
  columns: Column[],
  firstPage: ResultPage,
  look: GridLook,
): ColDef<GridRow>[] {
  const rowNumbers: ColDef<GridRow> = {
    colId: ROW_NUMBER_COLUMN,
    headerName: '#',
    headerClass: 'row-number',
    pinned: 'left',
    resizable: false,
    minWidth: 30,
    cellClass: 'row-number',
    valueGetter: ({ node }) => formatCount(look.rowsBefore() + (node?.rowIndex ?? 0) + 1),
    cellClassRules: { 'is-marked': ({ rowIndex }) => includes(look.selection().rows, rowIndex) },
  };
  const definitions = columns.map((resultColumn, column): ColDef<GridRow> => {
    const alignment = holdsNumbers(resultColumn, column, firstPage) ? 'is-number' : undefined;
    const isBinary = resultColumn.kind === 'binary';
    return {
      colId: String(column),
      headerName: resultColumn.name,
      headerComponent: ColumnHeader,
      headerComponentParams: { state: () => look.headerState(column) } satisfies HeaderParams,
      initialWidth: fittingWidth(resultColumn, column, firstPage),
      minWidth: MIN_WIDTH,
      cellClass: alignment,
      valueGetter: ({ node }) => {
        const data = look.rowOf(node!);
        return data ? (previewText(data.page, data.row, column, isBinary) ?? 'NULL') : '';
      },
      cellClassRules: {
        ...markRules(look, column),
        'is-null': ({ node }) => {
          const data = look.rowOf(node);
          return data !== undefined && isNull(data.page, data.row, column);
        },
        'is-selected': ({ rowIndex }) =>
          isSelected(look.selection(), { row: rowIndex, column: look.positionOf(column) }),
        'is-active': ({ rowIndex }) => {
          const { active, rows } = look.selection();
          return rows.length > 0 && active.row === rowIndex && active.column === look.positionOf(column);
        },
      },
    };
  });
  return [rowNumbers, ...definitions];
}
