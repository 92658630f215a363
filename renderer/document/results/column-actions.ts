// Going to, hiding, freezing and moving the columns of a result.
import { quickPick } from '../../kit/ui/QuickPick';
import type { MenuEntry } from '../../kit/ui/menus';
import { typeLabel } from '../grid/cell-text';
import type { GridView } from '../grid/grid-view';
import { plainLayout, withFrozen, withHidden, withMoved, withShown, type ColumnLayout } from '../grid/layout';
import type { ResultTab } from '../session';
import { latest, updateResult, type ResultRef } from './result-actions';

export function layoutOf({ layout, columns }: ResultTab): ColumnLayout {
  return layout ?? plainLayout(columns.length);
}

export function changeLayout(result: ResultRef, change: (layout: ColumnLayout) => ColumnLayout): void {
  const now = latest(result);
  if (now) updateResult(result, { layout: change(layoutOf(now)) });
}

export function hideColumns(result: ResultRef, { selectedCells, activeCell }: GridView): void {
  const { columns } = selectedCells;
  changeLayout(result, (layout) => withHidden(layout, columns.length > 0 ? columns : [activeCell.column]));
}

export function toggleFrozen(result: ResultRef, column: number): void {
  changeLayout(result, (layout) => withFrozen(layout, column, !layout.frozen.includes(column)));
}

/** A hidden column is shown again. */
export async function goToColumn(result: ResultTab, grid: GridView): Promise<void> {
  const { order, hidden } = layoutOf(result);
  const picks = order.map((column) => ({
    id: String(column),
    label: result.columns[column]!.name || '(no name)',
    detail: `${typeLabel(result.columns[column]!)}${hidden.includes(column) ? ', hidden' : ''}`,
  }));
  const chosen = await quickPick('Go to column', picks);
  if (chosen === undefined || !latest(result)) return;
  const column = Number(chosen);
  if (hidden.includes(column)) changeLayout(result, (layout) => withShown(layout, [column]));
  grid.goTo({ row: grid.activeCell.row, column });
}

export function hiddenColumnEntries(result: ResultTab): MenuEntry[] {
  const { order, hidden } = layoutOf(result);
  const show = (columns: number[]) => () => changeLayout(result, (layout) => withShown(layout, columns));
  return [
    { label: 'Show all columns', run: show(hidden) },
    'separator',
    ...order
      .filter((column) => hidden.includes(column))
      .map((column) => ({ label: result.columns[column]!.name || '(no name)', run: show([column]) })),
  ];
}

export function columnEntries(result: ResultTab, grid: GridView): MenuEntry[] {
  const { column } = grid.activeCell;
  const position = grid.positionOf(column);
  const { frozen, hidden } = layoutOf(result);
  const moveBy = (step: number) => () =>
    changeLayout(result, (layout) => withMoved(layout, column, grid.columnAt(position + step)));
  return [
    { label: 'Go to column…', keys: 'G', run: () => goToColumn(result, grid) },
    { label: 'Hide', keys: 'H', disabled: grid.columnCount === 1, run: () => hideColumns(result, grid) },
    { label: 'Show hidden', disabled: hidden.length === 0, items: hiddenColumnEntries(result) },
    { label: 'Freeze', keys: 'F', checked: frozen.includes(column), run: () => toggleFrozen(result, column) },
    { label: 'Move left', keys: 'Alt+Shift+←', disabled: position === 0, run: moveBy(-1) },
    { label: 'Move right', keys: 'Alt+Shift+→', disabled: position === grid.columnCount - 1, run: moveBy(1) },
    {
      label: 'Reset columns',
      disabled: !result.layout,
      run: () => changeLayout(result, ({ order }) => plainLayout(order.length)),
    },
  ];
}
