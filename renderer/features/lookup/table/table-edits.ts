import { createStore } from 'zustand';
import { reworded, toErrorData, WorkbenchError } from '../../../../shared/base/errors';
import { countOf } from '../../../../shared/base/progress';
import { MAX_EDITED_BYTES, type TablePage } from '../../../../shared/contract/services/tables';
import type { StoredTab } from '../../../../shared/contract/table-tab';
import type { DialectName } from '../../../../shared/dialects';
import { isSameTable, type UserKeys } from '../../../../shared/schema/catalog/links';
import {
  declaredKey,
  shownRows,
  shownValue,
  withAdded,
  withCells,
  withDeleted,
  without,
  withRowsAccepted,
  type CellEdit,
  type Change,
  type ChangeSet,
  type PageRows,
  type ShownRow,
} from '../../../../shared/schema/editing/changes';
import { checkValue, typedCell } from '../../../../shared/schema/editing/typed-cell';
import type { Value } from '../../../../shared/schema/editing/value';
import { documentProfile } from '../../../document/connect/login';
import { formatBytes } from '../../../document/format';
import type { CellPosition } from '../../../document/grid/selection';
import { storedTab } from '../../../document/open-table';
import { updateResult } from '../../../document/results/result-actions';
import type { CellMark } from '../../../document/results/result-owner';
import { service } from '../../../kit/service';
import { toast } from '../../../kit/ui/toasts';
import { dialectOfDocument } from '../../../shell/editor/editors';
import { saveWorkspace } from '../../../shell/workspace/autosave';
import { documentOf } from '../../../shell/workspace/store';
import { plainName } from '../catalog-cache';
import { APPLYING, type TablePages } from './table-pages';

const UNDO_STEPS = 200;

type Edits = StoredTab['edits'];

/** The pending edits of a tab. They are stored with the workspace, so they outlive a crash. */
export class TableEdits {
  readonly store = createStore<{ undo: Edits[]; redo: Edits[]; userKeys?: UserKeys }>(() => ({
    undo: [],
    redo: [],
  }));
  private isApplying = false;
  private memo: { page?: TablePage; set?: ChangeSet; rows: ShownRow[] } = { rows: [] };

  constructor(private readonly pages: TablePages) {}

  get set(): ChangeSet | undefined {
    return this.pages.stored.edits?.set;
  }

  get pageRows(): PageRows {
    const { description, rows = [] } = this.pages.page ?? {};
    return { columnNames: description?.columns.map(({ name }) => name) ?? [], rows };
  }

  get rows(): ShownRow[] {
    const [page, set] = [this.pages.page, this.set];
    if (page !== this.memo.page || set !== this.memo.set)
      this.memo = { page, set, rows: shownRows(this.pageRows, set) };
    return this.memo.rows;
  }

  /** What tells the rows apart: the table's own key, or else the one that the user chose. Empty if there is none. */
  get keyColumns(): string[] {
    const description = this.pages.page?.description;
    if (this.set || !description) return this.set?.keyColumns ?? [];
    const declared = declaredKey(description);
    const chosen = this.store
      .getState()
      .userKeys?.keys.find(({ table }) => isSameTable(table, description.table));
    const isThere = chosen?.columns.every((name) => this.pageRows.columnNames.includes(name));
    return declared.length > 0 ? declared : isThere ? chosen!.columns : [];
  }

  get isEditable(): boolean {
    return !!this.pages.page && !this.pages.page.obstacle && this.keyColumns.length > 0;
  }

  valueAt({ row, column }: CellPosition): Value | number | undefined {
    return this.rows[row] && shownValue(this.rows[row], this.pageRows, column);
  }

  markOf(row: number, column: number): CellMark | undefined {
    const { change, isStale } = this.rows[row] ?? {};
    if (!change || change.kind === 'delete') return change && 'deleted';
    const name = this.pages.page?.description.columns[column]?.name;
    const isEdited = change.values.some(([edited]) => edited === name);
    if (change.kind === 'insert') return isEdited ? 'added' : 'default';
    if (!isEdited) return undefined;
    return isStale ? 'stale' : 'edited';
  }

  /** Text is read as if it were typed. If one value is refused, none is taken. */
  type(cells: (CellPosition & { text: string | null })[]): Promise<void> {
    const { columns } = this.pages.page!.description;
    const edits = cells.map(({ row, column, text }): CellEdit => {
      const target = columns[column]!;
      if (text !== null) return { row, column, value: typedCell(text, target, this.dialect) };
      const isNew = !this.rows[row]?.stored;
      if (isNew && (!target.nullable || target.isComputed)) return { row, column, value: undefined };
      checkValue(null, target, this.dialect);
      return { row, column, value: null };
    });
    return this.change((set) => withCells(set, this.pageRows, edits));
  }

  add(): Promise<void> {
    return this.change((set) => withAdded(set, [[]]));
  }

  /** What the database numbers or computes is left to it. */
  duplicate(rows: number[]): Promise<void> {
    const { columns } = this.pages.page!.description;
    const copies = rows.map((row) =>
      columns.flatMap(({ name, autoIncrement, isComputed }, column): [string, Value][] => {
        const value = autoIncrement || isComputed ? undefined : this.valueAt({ row, column });
        if (typeof value === 'number') throw tooLongError(name);
        return value === undefined ? [] : [[name, value]];
      }),
    );
    return this.change((set) => withAdded(set, copies));
  }

  delete(rows: number[]): Promise<void> {
    return this.change((set) =>
      withDeleted(
        set,
        this.pageRows,
        rows.map((row) => this.rows[row]!),
      ),
    );
  }

  revert(changes: (Change | undefined)[]): Promise<void> {
    return this.change((set) => without(set, changes));
  }

  acceptStaleRows(): Promise<void> {
    return this.change((set) =>
      withRowsAccepted(
        set,
        this.rows.filter(({ isStale }) => isStale),
      ),
    );
  }

  async step(from: 'undo' | 'redo'): Promise<void> {
    const state = this.store.getState();
    const to = from === 'undo' ? 'redo' : 'undo';
    if (state[from].length === 0 || this.pages.isWorking) return;
    this.store.setState({ [from]: state[from].slice(0, -1), [to]: [...state[to], this.pages.stored.edits] });
    await this.keep(state[from].at(-1));
  }

  forgetSteps(): void {
    this.store.setState({ undo: [], redo: [] });
  }

  /** If it fails, the edits stay, over the rows as they are now. */
  async apply(): Promise<void> {
    const { pages } = this;
    const { documentId } = pages;
    const { edits, object } = pages.stored;
    if (!edits || this.isApplying) return;
    this.isApplying = true;
    try {
      await pages.work(APPLYING, async (signal) => {
        this.refuseOtherSource();
        // After a crash, nothing else would tell that they may be in the table already.
        this.write({ ...edits, isApplying: true });
        await saveWorkspace();
        await service.tables.apply({ documentId, table: plainName(object), set: edits.set }, { signal });
        this.write(undefined);
      });
    } catch (thrown) {
      const { kind, message } = toErrorData(thrown);
      if (message.endsWith('Nothing was changed.')) this.write(edits);
      if (kind !== 'connection-lost') await pages.reload().catch(() => {});
      throw reworded(
        kind === 'cancelled' ? new WorkbenchError('data', message) : thrown,
        (text) => `${text} Your edits are kept.`,
      );
    } finally {
      this.isApplying = false;
    }
    this.forgetSteps();
    toast(`Committed the changes to ${countOf(edits.set.changes.length, 'row')}.`, 'success');
    await pages.reload();
  }

  async layOver(page: TablePage): Promise<TablePage> {
    const { set } = this;
    if (!set) return page;
    const { rowCount } = await service.tables.showChanges({ documentId: this.pages.documentId, set });
    return { ...page, result: { ...page.result, rowCount } };
  }

  private get dialect(): DialectName {
    return dialectOfDocument(this.pages.documentId);
  }

  private get source(): string {
    return documentProfile.get(this.pages.documentId)!.source;
  }

  private refuseOtherSource(): void {
    if ((this.pages.stored.edits?.source ?? this.source) === this.source) return;
    throw new WorkbenchError(
      'data',
      'The connection now leads to another source than the one whose rows you edited.',
    );
  }

  /** Fails at once if the step is refused, and resolves when the grid shows it. */
  private change(next: (set: ChangeSet) => ChangeSet): Promise<void> {
    const { edits } = this.pages.stored;
    if (!edits && !this.isEditable)
      throw new WorkbenchError('data', this.pages.page?.obstacle ?? 'Choose a key first.');
    if (this.pages.isWorking)
      throw new WorkbenchError('data', 'Wait until the database has answered, or stop it.');
    const before = edits?.set ?? { keyColumns: this.keyColumns, changes: [] };
    const set = next(before);
    if (JSON.stringify(set) === JSON.stringify(before)) return Promise.resolve();
    this.store.setState(({ undo }) => ({ undo: [...undo.slice(1 - UNDO_STEPS), edits], redo: [] }));
    return this.keep(set.changes.length > 0 ? { source: this.source, ...edits, set } : undefined);
  }

  private write(edits: Edits): void {
    const { documentId } = this.pages;
    if (documentOf(documentId)) storedTab.set(documentId, { ...this.pages.stored, edits });
  }

  private async keep(edits: Edits): Promise<void> {
    this.write(edits);
    if (!this.pages.page) return;
    const result = await service.tables.showChanges({ documentId: this.pages.documentId, set: edits?.set });
    updateResult(result, { rowCount: result.rowCount, revision: {} });
  }
}

export function tooLongError(column: string): WorkbenchError {
  const limit = formatBytes(MAX_EDITED_BYTES);
  return new WorkbenchError(
    'data',
    `${column}: a value of more than ${limit} can be replaced, but not edited or duplicated.`,
  );
}
