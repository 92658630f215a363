import { create } from 'zustand';
import type { SelectedCells } from '../../../shared/contract/results/view';
import type { CellPosition } from '../grid/selection';

/** What is selected in a grid, with columns as the result counts them. */
export interface GridSelection {
  resultId: string;
  cells: SelectedCells;
  active: CellPosition;
  /** Changes when other rows come to stand in the same places. */
  shown: object;
}

/** By document, for the grid that it shows. The status bar and the record view follow it. */
export const useGridSelections = create<Record<string, GridSelection | undefined>>(() => ({}));

export function setGridSelection(documentId: string, selection: GridSelection): void {
  const before = useGridSelections.getState()[documentId];
  const isSame = before?.shown === selection.shown && JSON.stringify(before) === JSON.stringify(selection);
  if (!isSame) useGridSelections.setState({ [documentId]: selection });
}

export function clearGridSelection(documentId: string, resultId: string): void {
  if (useGridSelections.getState()[documentId]?.resultId !== resultId) return;
  useGridSelections.setState(({ [documentId]: _gone, ...others }) => others, true);
}
