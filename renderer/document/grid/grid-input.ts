import { ROW_NUMBER_COLUMN } from './columns';
import type { GridView } from './grid-view';
import {
  extentOf,
  isSelected,
  moved,
  select,
  type CellPosition,
  type Extent,
  type SelectMode,
} from './selection';

const DRAG_SCROLL_MS = 50;

/** Their columns are as the result counts them. */
interface GridActions {
  sort(column: number, addsToSort: boolean): void;
  copy(): void;
  view(cell: CellPosition): void;
  menu(event: MouseEvent): void;
  find(): void;
  announce(text: string): void;
  /** Puts a column where another is. */
  move?(column: number, target: number): void;
  /** What letters do when they are pressed alone. */
  letters?: Record<string, (() => unknown) | undefined>;
}

interface Target {
  cell: CellPosition;
  extent: Extent;
}

function modeOf(event: MouseEvent): SelectMode {
  return event.shiftKey ? 'extend' : event.ctrlKey || event.metaKey ? 'add' : 'replace';
}

/** Mouse and keys for the selection. The focus stays on `element`, because cells come and go as they scroll. */
export class GridInput {
  private readonly listening = new AbortController();

  constructor(
    private readonly element: HTMLElement,
    private readonly grid: GridView,
    private readonly actions: GridActions,
  ) {
    const { signal } = this.listening;
    element.addEventListener('mousedown', (event) => this.press(event), { signal });
    element.addEventListener('dblclick', (event) => this.doubleClick(event), { signal });
    element.addEventListener('contextmenu', (event) => this.openMenu(event), { signal });
    element.addEventListener('keydown', (event) => this.key(event), { signal });
    element.addEventListener('focus', () => this.enterByKeyboard(), { signal });
    // The menu's Copy sends this event to the document, and no key.
    document.addEventListener('copy', (event) => this.copyFromMenu(event), { signal });
  }

  dispose(): void {
    this.listening.abort();
  }

  private targetOf(node: EventTarget | null): Target | undefined {
    if (!(node instanceof Element) || !this.element.contains(node)) return undefined;
    const id = node.closest('[col-id]')?.getAttribute('col-id');
    if (!id) return undefined;
    const rowIndex = node.closest('.ag-cell')?.closest('[row-index]')?.getAttribute('row-index');
    const isRowNumber = id === ROW_NUMBER_COLUMN;
    const cell = { row: Number(rowIndex ?? 0), column: isRowNumber ? 0 : this.grid.positionOf(Number(id)) };
    if (rowIndex) return { cell, extent: isRowNumber ? 'row' : 'cell' };
    return { cell, extent: isRowNumber ? 'all' : 'column' };
  }

  private choose({ cell, extent }: Target, mode: SelectMode, reveals = false): void {
    const reveal = { row: reveals && extent !== 'column', column: reveals && extent !== 'row' };
    this.grid.show(select(this.grid.selection, cell, extent, mode), reveal);
  }

  private press(event: MouseEvent): void {
    const pressed = event.target as Element;
    const target = this.targetOf(pressed);
    if (!target || event.button !== 0 || pressed.closest('.ag-header-cell-resize')) return;
    event.preventDefault();
    if (pressed.closest('.column-sort')) {
      this.actions.sort(this.grid.columnAt(target.cell.column), event.shiftKey);
    } else {
      this.choose(target, modeOf(event));
      const moves = target.extent === 'column' && modeOf(event) === 'replace' && this.actions.move;
      if (moves) this.dragColumn(target.cell.column);
      else if (target.extent !== 'all') this.drag(target.extent, event);
    }
    this.element.focus({ preventScroll: true });
  }

  /** A line on the header under the pointer shows where the column will go. */
  private dragColumn(from: number): void {
    const dragging = new AbortController();
    const { signal } = dragging;
    let to = from;
    let marked: HTMLElement | null = null;
    const follow = (event: MouseEvent): void => {
      to = this.targetOf(event.target)?.cell.column ?? to;
      marked?.removeAttribute('data-drop');
      marked = this.element.querySelector(`.ag-header-cell[col-id="${this.grid.columnAt(to)}"]`);
      if (to !== from) marked?.setAttribute('data-drop', to < from ? 'before' : 'after');
    };
    const drop = (): void => {
      dragging.abort();
      if (to !== from) this.actions.move?.(this.grid.columnAt(from), this.grid.columnAt(to));
    };
    signal.addEventListener('abort', () => marked?.removeAttribute('data-drop'));
    this.listening.signal.addEventListener('abort', () => dragging.abort(), { signal });
    window.addEventListener('mousemove', follow, { signal });
    window.addEventListener('mouseup', drop, { signal });
  }

  /** Past an edge, the selection keeps growing for as long as the pointer stays there. */
  private drag(extent: Extent, start: MouseEvent): void {
    const dragging = new AbortController();
    const { signal } = dragging;
    let pointer = start;
    const follow = (event: MouseEvent): void => {
      pointer = event;
      const over = this.targetOf(event.target);
      if (over && (over.extent === 'cell' || over.extent === extent))
        this.choose({ ...over, extent }, 'extend');
    };
    const scroll = (): void => {
      const box = this.element.getBoundingClientRect();
      const keys = [
        extent !== 'column' && pointer.clientY < box.top && 'ArrowUp',
        extent !== 'column' && pointer.clientY > box.bottom && 'ArrowDown',
        extent !== 'row' && pointer.clientX < box.left && 'ArrowLeft',
        extent !== 'row' && pointer.clientX > box.right - 4 && 'ArrowRight',
      ];
      for (const key of keys) {
        const cell = key && moved(this.grid.selection.active, key, false, this.grid);
        if (cell) this.choose({ cell, extent }, 'extend', true);
      }
    };
    const timer = setInterval(scroll, DRAG_SCROLL_MS);
    signal.addEventListener('abort', () => clearInterval(timer));
    this.listening.signal.addEventListener('abort', () => dragging.abort(), { signal });
    window.addEventListener('mousemove', follow, { signal });
    window.addEventListener('mouseup', () => dragging.abort(), { signal });
  }

  private doubleClick(event: MouseEvent): void {
    const target = this.targetOf(event.target);
    if (target?.extent === 'cell' || target?.extent === 'row')
      this.actions.view({ row: target.cell.row, column: this.grid.columnAt(target.cell.column) });
  }

  private openMenu(event: MouseEvent): void {
    const target = this.targetOf(event.target);
    const { selection } = this.grid;
    if (target && isSelected(selection, target.cell) && target.extent === 'cell') {
      this.grid.show({ ...selection, active: target.cell }, { row: false, column: false });
    } else if (target && (target.extent !== 'row' || !isSelected(selection, target.cell))) {
      this.choose(target, 'replace');
    }
    this.element.focus({ preventScroll: true });
    this.actions.menu(event);
  }

  private enterByKeyboard(): void {
    const { rows, active } = this.grid.selection;
    if (rows.length === 0 && this.element.matches(':focus-visible'))
      this.choose({ cell: active, extent: 'cell' }, 'replace');
  }

  private copyFromMenu(event: Event): void {
    if (document.activeElement !== this.element) return;
    event.preventDefault();
    this.actions.copy();
  }

  private key(event: KeyboardEvent): void {
    const { key, altKey, shiftKey } = event;
    const isDone = altKey
      ? shiftKey && this.moveColumn(key)
      : this.act(key, event.ctrlKey || event.metaKey, shiftKey);
    if (isDone) event.preventDefault();
  }

  private moveColumn(key: string): boolean {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (!step) return false;
    const { column } = this.grid.selection.active;
    this.actions.move?.(this.grid.columnAt(column), this.grid.columnAt(Math.max(0, column + step)));
    return true;
  }

  private act(key: string, withCtrl: boolean, withShift: boolean): boolean {
    const { selection } = this.grid;
    const { active } = selection;
    const letter = withCtrl && !withShift ? key.toLowerCase() : '';
    const plain = withCtrl || key.length > 1 ? undefined : this.actions.letters?.[key.toLowerCase()];
    const cell = moved(active, key, withCtrl, this.grid);
    if (cell) {
      this.choose(
        { cell, extent: withShift ? extentOf(selection) : 'cell' },
        withShift ? 'extend' : 'replace',
        true,
      );
      this.actions.announce(this.grid.describe(cell));
    } else if (key === ' ' && withCtrl !== withShift) {
      this.choose({ cell: active, extent: withCtrl ? 'column' : 'row' }, 'extend');
    } else if (letter === 'a') this.choose({ cell: active, extent: 'all' }, 'replace');
    else if (letter === 'c') this.actions.copy();
    else if (letter === 'f') this.actions.find();
    else if (key === 'Enter' && !withCtrl && this.grid.rowCount > 0) this.actions.view(this.grid.activeCell);
    else if (key.toLowerCase() === 's' && !withCtrl)
      this.actions.sort(this.grid.activeCell.column, withShift);
    else if (plain) plain();
    else return false;
    return true;
  }
}
