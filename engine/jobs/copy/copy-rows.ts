import { cancelledError, reworded, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialectOfRows, dialects } from '../../../shared/dialects';
import { createTable } from '../../../shared/schema/generate/create-table';
import { planNotes, type TablePlan } from '../../../shared/schema/generate/plan';
import type { TypeNames } from '../../../shared/schema/type-names/type-names';
import type { LoadCounts, LoadMode, LoadOptions } from '../../../shared/sources/load-options';
import { qualifiedName } from '../../../shared/sql/names';
import type { Rows } from '../../../shared/values/rows';
import { tableOfColumns, type TableDescription, type TableName } from '../../../shared/values/table';
import { findTable } from '../../database/catalog/find-table';
import type { Connection } from '../../database/connections/connection';
import { inStrictTransaction } from '../../database/load/transaction';
import type { Results } from '../../formats/exporter';
import { withFittedRows } from '../../formats/fitted-rows';
import type { CopyMode } from '../../formats/sql/copy-mode';
import { advanceCounters, countersOf, withoutComputed } from './counters';
import { fileRowsFor } from './file-rows';
import { Refusals, TooManyRejects } from './refusals';
import { RejectsFile } from './rejects-file';
import { keyPlaces } from './row-keys';
import { Savepoints } from './savepoints';
import { canUndoChanges, tableToLoad } from './table-to-load';
import { existingTable, planForExisting, planForNew, shownName } from './target-plan';
import { unlistedTypeNotes } from './unlisted-types';
import { writeRows } from './write-rows';

interface CopyOptions extends LoadOptions {
  table: TableName;
  mode: CopyMode | LoadMode;

  /** The table to insert into, if it has been described already. */
  existing?: TableDescription;
  /** Reads the rows back before the commit, and fails if they differ from those written. */
  verify?: boolean;
  /** Left out, the target's own. */
  typeNames?: TypeNames;
  signal?: AbortSignal;
  /** Counts the rows read while a source is surveyed, and then, with their total, those written. */
  onProgress?(rows: number, totalRows?: number): void;
  /** Hears how the target will differ from the source. */
  onNote?(note: string): void;
}

function modelOf({ description, columns }: Rows): TableDescription {
  return { ...(description ?? tableOfColumns('', [])), columns };
}

class Copy {
  rows = 0;
  hasCreated = false;
  existing: TableDescription | undefined;
  readonly counters = new Set<string>();
  readonly refusals: Refusals;
  private hasResult = false;
  private isCleared = false;

  constructor(
    private readonly target: Connection,
    private readonly options: CopyOptions,
    file: RejectsFile | undefined,
  ) {
    this.refusals = new Refusals({ ...options, file });
  }

  /** Finds what is wrong with the table before the source runs anything. */
  async prepare(): Promise<void> {
    this.existing = this.options.existing ?? (await tableToLoad(this.target, this.options));
  }

  async addAll(results: Results): Promise<void> {
    const { signal, onProgress } = this.options;
    for await (const source of results) {
      this.hasResult = true;
      if (this.hasCreated) this.existing ??= await existingTable(this.target, this.options.table);
      if (this.existing) {
        await this.add(source);
      } else {
        const plan = await planForNew(
          modelOf(source),
          this.target,
          dialectOfRows(source),
          this.options.typeNames,
        );
        await withFittedRows(source, plan, { signal, onProgress }, (rows) => this.add(rows, rows.rowCount));
      }
    }
    if (signal?.aborted) throw cancelledError();
    if (!this.existing && !this.hasResult)
      throw new WorkbenchError('data', 'No statement gave a result to model the table on.');
    const { rows, refusals } = this;
    if (this.options.dryRun && refusals.count > 0 && this.options.rejects === undefined)
      throw new WorkbenchError(
        'data',
        `${refusals.count.toLocaleString('en-US')} of ${countOf(rows + refusals.count, 'row')} would be refused.`,
      );
    if (this.options.mode !== 'replace' || rows > 0) return;
    const text = `The source has no rows${refusals.count > 0 ? ' that the table takes' : ''}, so the table's own are not deleted.`;
    throw new (refusals.count > 0 ? TooManyRejects : WorkbenchError)('data', text);
  }

  private async add(given: Rows, totalRows?: number): Promise<void> {
    const { target, options, existing } = this;
    const { mode, dryRun } = options;
    const from = dialectOfRows(given);
    const typed = existing && !given.origin ? fileRowsFor(existing, given) : given;
    const source = existing ? withoutComputed(typed, existing, options.onNote) : typed;
    const table = existing?.table ?? options.table;
    const plan = existing
      ? planForExisting(source.columns, existing, from, target.info)
      : await planForNew(modelOf(source), target, from, options.typeNames);
    for (const note of planNotes(plan)) options.onNote?.(note);
    if (existing && !options.verify)
      for (const note of await unlistedTypeNotes(target, plan)) options.onNote?.(note);
    if (!existing && !dryRun) {
      await target.query(createTable(plan, qualifiedName(table, target.info)));
      this.hasCreated = true;
      if (dialects[target.info.dialect].session.commitsNewTables && target.info.supportsTransactions)
        await target.commit();
    }
    if (mode !== 'create') await this.write(source, table, plan, totalRows);
  }

  private async write(source: Rows, table: TableName, plan: TablePlan, totalRows?: number): Promise<void> {
    const { target, options, existing, refusals } = this;
    const { mode, signal, onNote, dryRun: isDryRun = false } = options;
    const key = existing && keyPlaces(existing, plan, options);
    const name = qualifiedName(table, target.info);
    const canUndo = !isDryRun && (await canUndoChanges(target, table));
    const savepoints =
      canUndo && (refusals.isTolerant || key) ? await Savepoints.find(target, name) : undefined;
    const onRows = (count: number): void => {
      this.rows += count;
      options.onProgress?.(this.rows, totalRows);
    };
    const clear = async (): Promise<void> => {
      if (!this.isCleared) await target.query(`DELETE FROM ${name}`);
      this.isCleared = true;
    };
    const isReplaced = mode === 'replace' && !this.isCleared;
    const load = { target, table: name, plan, refusals, canUndo, savepoints, signal, onRows };
    const writing = {
      existing,
      key,
      isDryRun,
      isReplaced,
      hasEarlierRows: this.rows > 0,
      clear: isReplaced && !isDryRun ? clear : undefined,
      onNote,
    };
    if (existing && !isDryRun) for (const counter of countersOf(plan)) this.counters.add(counter);
    await refusals.startResult(source);
    if (!options.verify || isDryRun) return writeRows(source, load, writing);
    const { verified } = await import('../compare/verify');
    const names = plan.columns.map((column) => column.name);
    const written = {
      target,
      table,
      names,
      signal,
      isEmpty: !existing || isReplaced,
      isUpsert: !!key,
      skipped: () => refusals.indexes,
    };
    await verified(source, written, (rows) => writeRows(rows, load, writing));
  }
}

/** Some databases cannot take back a CREATE TABLE, and we drop nothing. */
async function remainingTableNote(target: Connection, table: TableName): Promise<string> {
  const unknown =
    dialects[target.info.dialect].session.ddl === 'joins'
      ? ''
      : ` The new table ${shownName(table)} may remain, empty.`;
  return findTable(target, table).then(
    (found) => (found ? ` The new table ${shownName(table)} remains, empty.` : ''),
    () => unknown,
  );
}

/**
 * Copies the rows of all results into one table, in one transaction. A value that the table would
 * not hold exactly fails the copy, unless its row can go to `rejects`. The target must be in autocommit mode, and is left so.
 */
export async function copyResults(
  results: Results,
  target: Connection,
  options: CopyOptions,
): Promise<LoadCounts> {
  const file = options.rejects === undefined ? undefined : await RejectsFile.open(options.rejects);
  const copy = new Copy(target, options, file);
  // The refused rows are saved before the others are committed, so that none can be lost between the two.
  const work = async (): Promise<void> => {
    await copy.addAll(results).catch(async (error: unknown) => {
      if (error instanceof TooManyRejects) await file?.commit();
      throw error;
    });
    await file?.commit();
  };
  const fate = {
    undone: 'No rows were copied.',
    kept: () =>
      options.dryRun
        ? 'No rows were copied.'
        : `The target cannot roll back, so at least ${countOf(copy.rows, 'row')} stayed in ${shownName(options.table)}.`,
  };
  try {
    await target.cancellable(options.signal, async () => {
      await copy.prepare();
      await inStrictTransaction(target, fate, work);
    });
    if (copy.existing) await advanceCounters(target, copy.existing.table, copy.counters, options.onNote);
    return { rows: copy.rows, ...(copy.refusals.count > 0 && { rejected: copy.refusals.count }) };
  } catch (error) {
    await file?.discard();
    // Only a table whose rows are known to be gone is empty.
    if (!copy.hasCreated || !toErrorData(error).message.endsWith(fate.undone)) throw error;
    const note = await remainingTableNote(target, options.table);
    throw reworded(error, (message) => message + note);
  }
}

export function copyRows(source: Rows, target: Connection, options: CopyOptions): Promise<LoadCounts> {
  return copyResults([source], target, options);
}
