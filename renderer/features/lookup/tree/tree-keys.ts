import type { TreeRow } from './tree-rows';
import { parentIndex, type TreeState } from './tree-state';

const PAGE_ROWS = 15;

export interface KeyPress {
  key: string;
  shiftKey: boolean;
  /** Ctrl, or Command on macOS. */
  isModified: boolean;
}

/** Moves, opens and selects as in any tree. False for a key that means something else. */
export function navigate(tree: TreeState, rows: TreeRow[], { key, shiftKey, isModified }: KeyPress): boolean {
  const index = tree.activeIndex(rows);
  const row = rows[index];
  const targets: Record<string, number | undefined> = {
    ArrowDown: index + 1,
    ArrowUp: index - 1,
    PageDown: index + PAGE_ROWS,
    PageUp: index - PAGE_ROWS,
    Home: 0,
    End: rows.length - 1,
  };
  const target = targets[key];
  if (target !== undefined) {
    tree.select(rows, target, shiftKey ? 'range' : isModified ? 'keep' : 'only');
  } else if (key === 'ArrowRight' && row) {
    if (row.isOpen === false) tree.setOpen(row, true);
    else if (row.isOpen) tree.select(rows, index + 1, 'only');
  } else if (key === 'ArrowLeft' && row) {
    if (row.isOpen) tree.setOpen(row, false);
    else if (row.depth > 0) tree.select(rows, parentIndex(rows, index), 'only');
  } else if (key === ' ') {
    tree.select(rows, index, 'toggle');
  } else if (isModified && key.toLowerCase() === 'a') {
    tree.selectAll(rows);
  } else {
    return false;
  }
  return true;
}
