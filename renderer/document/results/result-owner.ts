import type { ViewRequest } from '../../../shared/contract/results/view';
import type { MenuEntry } from '../../kit/ui/menus';

/** How a cell differs from what the database holds, or else that it leads to another row. */
export const CELL_MARKS = ['edited', 'added', 'default', 'deleted', 'stale', 'link'] as const;
export type CellMark = (typeof CELL_MARKS)[number];

/** Whoever supplies a result's rows page by page, as a table's tab does. */
export interface ResultOwner {
  /** Takes the place of sorting and filtering the fetched rows. */
  arrange(view: ViewRequest): Promise<void>;
  markOf(row: number, column: number): CellMark | undefined;
  menu(usual: MenuEntry[]): MenuEntry[];
}
