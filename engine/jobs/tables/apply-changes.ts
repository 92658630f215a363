import { cancelledError, hasKind, reworded, WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import { dialects } from '../../../shared/dialects';
import type { Browsing } from '../../../shared/dialects/browsing';
import { driverOf } from '../../../shared/dialects/drivers';
import type { Change, ChangeSet } from '../../../shared/schema/editing/changes';
import { inRunningOrder, keyValues } from '../../../shared/schema/editing/statements';
import { describeKey, toValue, type Value } from '../../../shared/schema/editing/value';
import type { SourceInfo } from '../../../shared/sources/source';
import type { Cell } from '../../../shared/values/column';
import type { TableColumn } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import { inStrictTransaction } from '../../database/load/transaction';
import { checkEdits } from './check-edits';
import { fingerprintOf, type ExactTable } from './exact-table';

type RowChange = Exclude<Change, { kind: 'insert' }>;
type Found = [string, Value][];

/** Longer text cannot be compared in some databases. */
const MAX_COMPARED_LENGTH = 255;
const COMPARED_TYPES: number[] = [
  ...[SqlType.TINYINT, SqlType.SMALLINT, SqlType.INTEGER, SqlType.BIGINT, SqlType.DECIMAL, SqlType.NUMERIC],
  ...[SqlType.VARCHAR, SqlType.WVARCHAR, SqlType.TYPE_DATE],
];

/** Whether `=` can be trusted to find the value that was read. */
function isComparable(cell: Cell, { sqlType, kind, size }: TableColumn): boolean {
  if (cell === null) return true;
  const isBounded = kind !== 'text' || (size > 0 && size <= MAX_COMPARED_LENGTH);
  // Text beyond ASCII may not survive a driver's code page on its way back.
  return COMPARED_TYPES.includes(sqlType) && isBounded && typeof cell === 'string' && /^[ -~]+$/.test(cell);
}

class Application {
  done = 0;
  private readonly browsing: Browsing;

  constructor(
    private readonly table: ExactTable,
    private readonly set: ChangeSet,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.browsing = dialects[table.connection.info.dialect].browsing ?? {};
  }

  /** Every row is looked at before any is written, which also spares a table that cannot roll back. */
  async run(): Promise<void> {
    const changes = inRunningOrder(this.set);
    const found = new Map<Change, Found>();
    await this.each(changes, async (change) => {
      await checkEdits(this.table.connection, this.table.description, change);
      if (change.kind !== 'insert') found.set(change, await this.findUnchanged(change));
    });
    await this.each(changes, (change) => this.write(change, found.get(change) ?? []));
  }

  private async each(changes: Change[], work: (change: Change) => Promise<void>): Promise<void> {
    let newRows = 0;
    for (const change of changes) {
      if (this.signal?.aborted) throw cancelledError();
      const name =
        change.kind === 'insert'
          ? `New row ${++newRows}`
          : `The row with ${describeKey(this.set.keyColumns, change.key)}`;
      await work(change).catch((error: unknown) => {
        throw hasKind(error, 'cancelled') ? error : reworded(error, (message) => `${name}: ${message}`);
      });
    }
  }

  /** Up to two, which is enough to tell. */
  private async rowsWithKey(change: RowChange): Promise<Cell[][]> {
    const { table, browsing } = this;
    const query = table.bound((statements) => {
      const key = statements.matching(keyValues(this.set, change));
      return `SELECT ${table.list} FROM ${statements.table} WHERE ${key} ${browsing.lockRows ?? ''}`.trimEnd();
    });
    const rows: Cell[][] = [];
    for await (const row of table.rows(query, 2)) if (rows.push(row) === 2) break;
    return rows;
  }

  /** What to find the row by when it is written. Where it cannot be locked, that includes the values that can be compared. */
  private async findUnchanged(change: RowChange): Promise<Found> {
    const [row, other] = await this.rowsWithKey(change);
    if (!row) throw new WorkbenchError('data', 'it is no longer there, or has another key.');
    if (other)
      throw new WorkbenchError('data', 'several rows have this key. Choose one that tells them apart.');
    if (fingerprintOf(row) !== change.fingerprint)
      throw new WorkbenchError('data', 'it has been changed since you read it.');
    const key = keyValues(this.set, change);
    if (this.browsing.lockRows !== undefined) return key;
    const others = this.table.description.columns.flatMap((column, at): Found =>
      !this.set.keyColumns.includes(column.name) && isComparable(row[at]!, column)
        ? [[column.name, toValue(row[at]!)]]
        : [],
    );
    return [...key, ...others];
  }

  private async write(change: Change, found: Found): Promise<void> {
    const execution = await this.table.execute(
      this.table.bound((statements) => statements.change(change, found)),
    );
    let count: number | null = null;
    // A trigger's counts come before the statement's own.
    for await (const { rowsAffected } of execution.results()) count = rowsAffected ?? count;
    this.done++;
    if (change.kind === 'insert' || count === 1) return;
    if (count === 0 && change.kind === 'update' && this.browsing.countsOnlyChanges) return;
    if (count === null) {
      const rows = await this.rowsWithKey(change);
      if (!rows.some((row) => fingerprintOf(row) === change.fingerprint)) return;
    }
    const verb = change.kind.toUpperCase();
    throw new WorkbenchError('data', `the ${verb} hit ${countOf(count ?? 0, 'row')} instead of one.`);
  }
}

/** Why the rows of no table can be edited on a connection, if that is so. */
export function editingObstacle(info: SourceInfo): string | undefined {
  if (driverOf(info.driver).onlyLists) return driverOf(info.driver).onlyLists;
  return info.supportsTransactions
    ? undefined
    : 'This driver has no transactions, so a failed change could not be taken back.';
}

/** All changes in one transaction, or none. The connection must be in autocommit mode, and is left so. */
export function applyChanges(table: ExactTable, set: ChangeSet, signal?: AbortSignal): Promise<void> {
  const application = new Application(table, set, signal);
  const fate = {
    undone: 'Nothing was changed.',
    kept: () =>
      `The table cannot roll back, so at least the first ${countOf(application.done, 'statement')} took effect.`,
  };
  return table.connection.cancellable(signal, () =>
    inStrictTransaction(table.connection, fate, () => application.run()),
  );
}
