import { createStore } from 'zustand';
import { WorkbenchError } from '../../../../shared/base/errors';
import { countOf } from '../../../../shared/base/progress';
import type { TablePage } from '../../../../shared/contract/services/tables';
import { linksFrom, type Link, type UserKeys } from '../../../../shared/schema/catalog/links';
import { pastedRange } from '../../../../shared/schema/editing/pasted-range';
import { valueText } from '../../../../shared/schema/editing/value';
import { connectionOf } from '../../../document/connections';
import type { GridView } from '../../../document/grid/grid-view';
import type { CellPosition } from '../../../document/grid/selection';
import type { ResultOwner } from '../../../document/results/result-owner';
import type { MenuEntry } from '../../../kit/ui/menus';
import { refreshCommands } from '../../../shell/commands/registry';
import { reviewChanges } from './ReviewDialog';
import { confirmDiscarding, type OpenTab } from './open-tabs';
import { TableEdits, tooLongError } from './table-edits';
import { TablePages } from './table-pages';

export interface CellDraft extends CellPosition {
  text: string;
  /** The text that leaves the cell as it is. */
  original?: string;
}

/** One table's tab: its pages, its edits, and what the keys and menus do to the grid's selection. */
export class TableTab implements OpenTab {
  readonly pages: TablePages;
  readonly edits: TableEdits;
  readonly store = createStore<{ draft?: CellDraft }>(() => ({}));
  readonly commands: OpenTab['commands'];
  grid: GridView | undefined;
  finishDraft: () => boolean = () => true;
  private linkMemo: { page?: TablePage; userKeys?: UserKeys; links: Link[] } = { links: [] };

  constructor(
    readonly documentId: string,
    menu: (tab: TableTab, usual: MenuEntry[]) => MenuEntry[],
  ) {
    const owner: ResultOwner = {
      arrange: (view) => this.pages.arrange(view),
      markOf: (row, column) =>
        this.edits.markOf(row, column) ?? (this.linksAt(column).length > 0 ? 'link' : undefined),
      menu: (usual) => menu(this, usual),
    };
    this.pages = new TablePages(documentId, owner, (page) => this.edits.layOver(page));
    this.edits = new TableEdits(this.pages);
    const { pages, edits } = this;
    pages.store.subscribe(({ page }, before) => {
      // The steps were made on another table.
      if (page?.result.id !== before.page?.result.id) edits.forgetSteps();
      // A value that was refused must not land in the row that now stands in its place.
      if (page !== before.page) this.store.setState({ draft: undefined });
      refreshCommands();
    });
    const reload = {
      run: () => this.finishDraft() && this.attempt(() => pages.reload()),
      enabled: () => !pages.isWorking && pages.stored.object.kind !== 'procedure',
    };
    this.commands = {
      'sql.run': reload,
      'sql.runAll': reload,
      'sql.stop': { run: () => pages.stop(), enabled: () => pages.isWorking },
      'file.save': { run: () => this.review(), enabled: () => edits.isEditable && !pages.isWorking },
      'edit.undo': { run: () => edits.step('undo') },
      'edit.redo': { run: () => edits.step('redo') },
    };
  }

  get selectedRows(): number[] {
    const ranges = this.grid?.selectedCells.rows ?? [];
    return ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  }

  get selectedCells(): CellPosition[] {
    const columns = this.grid?.selectedCells.columns ?? [];
    return this.selectedRows.flatMap((row) => columns.map((column) => ({ row, column })));
  }

  /** The table's foreign keys and the user's links. */
  get links(): Link[] {
    const [page, { userKeys }] = [this.pages.page, this.edits.store.getState()];
    if (page !== this.linkMemo.page || userKeys !== this.linkMemo.userKeys)
      this.linkMemo = {
        page,
        userKeys,
        links: page ? linksFrom(page.description, userKeys?.links ?? []) : [],
      };
    return this.linkMemo.links;
  }

  linksAt(column: number): Link[] {
    const name = this.pages.page?.description.columns[column]?.name ?? '';
    return this.links.filter(({ columns }) => columns.includes(name));
  }

  /** Runs an action, and shows its failure above the rows. */
  attempt(action: () => unknown): void {
    this.pages.store.setState({ error: undefined });
    (async () => action())().catch(this.pages.report);
  }

  /** @param typed The first character, which replaces the value. */
  startDraft(typed?: string): void {
    const cell = this.grid?.activeCell;
    if (!cell || cell.row >= this.edits.rows.length || this.pages.isWorking) return;
    const value = this.edits.valueAt(cell) ?? null;
    if (typeof value === 'number' && typed === undefined)
      throw tooLongError(this.edits.pageRows.columnNames[cell.column]!);
    const original = value === null || typeof value === 'number' ? '' : valueText(value);
    this.grid!.goTo(cell);
    // Opening a NULL and closing it again leaves it NULL. Typing and then deleting all gives the empty text.
    this.store.setState({
      draft: { ...cell, text: typed ?? original, original: typed === undefined ? original : undefined },
    });
  }

  /** `finish` takes what is being typed into a cell, and is false if that is refused. The answer forgets it. */
  whileDrafting(finish: () => boolean): () => void {
    this.finishDraft = finish;
    return () => (this.finishDraft = () => true);
  }

  readonly attachGrid = (grid: GridView): void => {
    this.grid = grid;
  };

  setNull(): Promise<void> {
    return this.edits.type(this.selectedCells.map((cell) => ({ ...cell, text: null })));
  }

  addRow(): Promise<void> {
    return this.showingNewRows(() => this.edits.add());
  }

  duplicateRows(): Promise<void> {
    return this.showingNewRows(() => this.edits.duplicate(this.selectedRows));
  }

  /** One value fills the selection. A range starts at its first cell, and adds the rows that it needs. */
  paste(text: string): Promise<void> {
    const grid = this.grid!;
    const range = pastedRange(text);
    const [first = grid.activeCell] = this.selectedCells;
    const start = grid.positionOf(first.column);
    const width = range.reduce((widest, { length }) => Math.max(widest, length), 0);
    if (start + width > grid.columnCount) {
      const message = `The range has ${countOf(width, 'column')}, and there is room for ${grid.columnCount - start}. Nothing was pasted.`;
      throw new WorkbenchError('data', message);
    }
    const cells =
      range.length * width === 1 && this.selectedCells.length > 0
        ? this.selectedCells.map((cell) => ({ ...cell, text: range[0]![0]! }))
        : range.flatMap((texts, row) =>
            texts.map((each, at) => ({
              row: first.row + row,
              column: grid.columnAt(start + at),
              text: each,
            })),
          );
    const { columns } = this.pages.page!.description;
    // A spreadsheet has only one kind of empty cell.
    const mustBeText = (column: number): boolean =>
      columns[column]!.kind === 'text' && !columns[column]!.nullable;
    return this.edits.type(
      cells.map((cell) => (cell.text === null && mustBeText(cell.column) ? { ...cell, text: '' } : cell)),
    );
  }

  async review(): Promise<void> {
    if (!this.finishDraft() || !this.edits.set) return;
    if (!this.pages.page || !connectionOf(this.documentId)) await this.pages.reload();
    const { description } = this.pages.page!;
    const connection = connectionOf(this.documentId)!;
    if (await reviewChanges(this.edits, description, connection)) this.attempt(() => this.edits.apply());
  }

  async discard(): Promise<void> {
    const { changes = [] } = this.edits.set ?? {};
    if (await confirmDiscarding(changes.length)) await this.edits.revert(changes);
  }

  dispose(): void {
    this.pages.stop();
  }

  private async showingNewRows(add: () => Promise<void>): Promise<void> {
    const row = this.edits.rows.length;
    await add();
    if (row < this.edits.rows.length) this.grid?.goTo({ row, column: this.grid.activeCell.column });
  }
}
