import { cancelledError, reworded, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialectOfRows, dialects } from '../../../shared/dialects';
import { createTable } from '../../../shared/schema/generate/create-table';
import { planNotes } from '../../../shared/schema/generate/plan';
import type { TypeNames } from '../../../shared/schema/type-names/type-names';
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
import { insertRows } from './insert-rows';
import { existingTable, planForExisting, planForNew, refuseExistingTable, shownName } from './target-plan';

interface CopyOptions {
  table: TableName;
  mode: CopyMode;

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

  constructor(
    private readonly target: Connection,
    private readonly options: CopyOptions,
  ) {}

  /** Finds what is wrong with the table before the source runs anything. */
  async prepare(): Promise<void> {
    const { table, mode } = this.options;
    if (mode === 'insert') this.existing = this.options.existing ?? (await existingTable(this.target, table));
    else await refuseExistingTable(this.target, table);
  }

  async addAll(results: Results): Promise<void> {
    const { signal, onProgress } = this.options;
    for await (const source of results) {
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
    if (!this.existing && !this.hasCreated)
      throw new WorkbenchError('data', 'No statement gave a result to model the table on.');
  }

  private async add(given: Rows, totalRows?: number): Promise<void> {
    const { target, options, existing } = this;
    const { mode, signal } = options;
    const from = dialectOfRows(given);
    const typed = existing && !given.origin ? fileRowsFor(existing, given) : given;
    const source = existing ? withoutComputed(typed, existing, options.onNote) : typed;
    const table = existing?.table ?? options.table;
    const plan = existing
      ? planForExisting(source.columns, existing, from, target.info)
      : await planForNew(modelOf(source), target, from, options.typeNames);
    for (const note of planNotes(plan)) options.onNote?.(note);
    if (!existing) {
      await target.query(createTable(plan, qualifiedName(table, target.info)));
      this.hasCreated = true;
    }
    if (mode === 'create') return;
    const before = this.rows;
    const onProgress = (rows: number): void => {
      this.rows = before + rows;
      options.onProgress?.(this.rows, totalRows);
    };
    if (existing) for (const name of countersOf(plan)) this.counters.add(name);
    const write = (rows: Rows): Promise<number> =>
      insertRows(rows, target, table, plan, { signal, onProgress, onNote: options.onNote });
    if (!options.verify) return void (await write(source));
    const { verified } = await import('../compare/verify');
    const names = plan.columns.map(({ name }) => name);
    await verified(source, { target, table, names, isEmpty: !existing, signal }, write);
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
 * not hold exactly fails the copy. The target must be in autocommit mode, and is left so.
 */
export async function copyResults(
  results: Results,
  target: Connection,
  options: CopyOptions,
): Promise<{ rows: number }> {
  const copy = new Copy(target, options);
  const fate = {
    undone: 'No rows were copied.',
    kept: () =>
      `The target cannot roll back, so at least ${countOf(copy.rows, 'row')} stayed in ${shownName(options.table)}.`,
  };
  try {
    await target.cancellable(options.signal, async () => {
      await copy.prepare();
      await inStrictTransaction(target, fate, () => copy.addAll(results));
    });
    if (copy.existing) await advanceCounters(target, copy.existing.table, copy.counters, options.onNote);
    return { rows: copy.rows };
  } catch (error) {
    // Only a table whose rows are known to be gone is empty.
    if (!copy.hasCreated || !toErrorData(error).message.endsWith(fate.undone)) throw error;
    const note = await remainingTableNote(target, options.table);
    throw reworded(error, (message) => message + note);
  }
}

export function copyRows(source: Rows, target: Connection, options: CopyOptions): Promise<{ rows: number }> {
  return copyResults([source], target, options);
}
