import type { MenuEntry } from '../../kit/ui/menus';
import type { ResultTab } from '../session';

type ColumnAction = (result: ResultTab, column: number) => MenuEntry;

const columnActions: ColumnAction[] = [];

/** Adds an entry to the menu of every grid, for the column that it was opened on. */
export function addColumnAction(action: ColumnAction): void {
  columnActions.push(action);
}

export function columnActionEntries(result: ResultTab, column: number): MenuEntry[] {
  return columnActions.map((action) => action(result, column));
}
