import { ReturnCode } from '../../../shared/base/diagnostics';
import { toErrorData, type ErrorData } from '../../../shared/base/errors';
import { cellStart, sliceBlock, type RowBlock } from '../../../shared/values/block';
import { SqlType } from '../../../shared/values/types';
import type { StoredRows } from '../../base/spill/stored-rows';
import type { LoadOutcome, ParameterType, PrepareRequest } from '../../base/wire/session';
import { ArrayLoad } from './array-load';
import { layOutParameter, type ParameterLayout } from './buffers/parameter-layout';
import { asColumnLists } from './column-lists';
import type { OpenConnection } from './connect';
import { FreeOption } from './constants';
import { describedTypes, needsDescribing, prepareDescribed, warnOfTextAsBytes } from './described-parameters';
import { quietly } from './handles/handle';
import { StatementHandle } from './handles/statement';
import { BoundParameters, forDriver, rowBytesOf } from './parameters';

// Parameter arrays are ODBC's own way to send many rows at once. They can crash the MariaDB and SQLite
// drivers, and gain little on PostgreSQL. There an INSERT with several VALUES lists is safe and faster.
const BATCH_ROWS = [128, 16];
const MAX_BATCH_MARKS = 4096;
/** Every slot is as wide as its column's longest value, so long values go a row at a time. */
const MAX_BATCH_BYTES = 1 << 20;
/** The first rows go one by one, so that in a small load a failure names its very row. */
const UNBATCHED_ROWS = 1000;
/** A smaller load would not repay the trial of arrays. */
const ROWS_BEFORE_ARRAYS = 100;
const LEAST_LIST_ROWS = 16;
const MAX_LIST_ROWS = 4096;
const MAX_LIST_BYTES = 4 << 20;

const name = /(?:[\p{L}\p{N}_$]+|"(?:[^"]|"")+"|`(?:[^`]|``)+`)(?![\p{L}\p{N}_$"`])/u.source;
const plainInsert = new RegExp(
  String.raw`^\s*insert\s+into\s+(${name}(?:\.${name})*)\s*(?:\(\s*${name}(?:\s*,\s*${name})*\s*\)\s*)?` +
    String.raw`(?:overriding\s+system\s+value\s+)?values\s*` +
    String.raw`(\(\s*\?(?:\s*,\s*\?)*\s*\))\s*$`,
  'iu',
);

/** A block on its way to the driver. */
interface Sending {
  rows: RowBlock;
  types: ParameterType[];
  layouts: ParameterLayout[];
  /** By the number of rows that each takes. */
  bound: Map<number, BoundParameters>;
  found: Uint8Array | undefined;
}

/** A prepared statement that runs for each row of the blocks it is given. No row goes in twice. */
export class PreparedLoad {
  readonly parameterCount: number | null;
  /** By the number of rows that each takes. */
  private readonly statements = new Map<number | 'lists', StatementHandle>();
  /** Present if the statement is an INSERT of nothing but marks. */
  private readonly table: string | undefined;
  /** That INSERT's list of marks, if it is to be repeated. */
  private readonly valuesList: string | undefined;
  /** Null until the first rows are in. */
  private arrays: ArrayLoad | undefined | null;
  /** The blocks so far, where a restart may have to find the bad row of an array. */
  private sent: StoredRows | undefined;
  private rowsSeen = 0;
  /** So many of the next rows go one by one, after an array of them was taken back. */
  private singleRows = 0;

  constructor(
    private readonly connection: OpenConnection,
    private readonly request: PrepareRequest,
  ) {
    const [, table, valuesList] = plainInsert.exec(request.sql) ?? [];
    this.table = table;
    this.valuesList = connection.quirks.multiRowInserts ? valuesList : undefined;
    this.arrays =
      table && !this.valuesList && request.undoing && connection.quirks.parameterArrays ? null : undefined;
    this.parameterCount = this.statementFor(1).parameterCount();
  }

  /** @param inTransaction Without one, no arrays are used: after a row that fails, a driver may go on with the rest. */
  async load(
    rows: RowBlock,
    types: ParameterType[],
    isQuery: boolean,
    inTransaction: boolean,
  ): Promise<LoadOutcome> {
    const outcome = this.send(rows, types, isQuery, inTransaction);
    if (!inTransaction || this.arrays === undefined || this.request.undoing !== 'restart') return outcome;
    if (outcome.failure) return (outcome.failure.mayBeIn && this.restart(rows, types, outcome)) || outcome;
    await (this.sent ??= await rowStore(rows.columnCount)).append(rows);
    return outcome;
  }

  /** Sends all rows anew, and those of the failed array one by one. Undefined unless that ends in the same error. */
  private restart(
    rows: RowBlock,
    types: ParameterType[],
    { rowsDone, failure }: LoadOutcome,
  ): LoadOutcome | undefined {
    const codesOf = ({ diagnostics }: ErrorData): string =>
      `${diagnostics[0]?.records[0]?.sqlState} ${diagnostics[0]?.records[0]?.nativeCode}`;
    if (failure!.error.kind !== 'odbc') return undefined;
    return quietly(() => {
      try {
        this.connection.handle.endTransaction(false);
      } catch {
        return undefined;
      }
      for (let block = 0; block < (this.sent?.blockCount ?? 0); block++)
        if (this.send(this.sent!.block(block), types, false, true).failure) return undefined;
      if (this.send(sliceBlock(rows, 0, rowsDone), types, false, true).failure) return undefined;
      const singly = this.send(
        sliceBlock(rows, rowsDone, rowsDone + failure!.suspectRows),
        types,
        false,
        false,
      );
      const isSame = singly.failure && codesOf(singly.failure.error) === codesOf(failure!.error);
      return isSame ? { rowsDone: rowsDone + singly.rowsDone, failure: singly.failure } : undefined;
    });
  }

  private send(
    given: RowBlock,
    declared: ParameterType[],
    isQuery: boolean,
    usesArrays: boolean,
  ): LoadOutcome {
    const found = isQuery ? new Uint8Array(given.rowCount) : undefined;
    const { quirks } = this.connection;
    const types = needsDescribing(quirks) ? describedTypes(this.statementFor(1), declared, quirks) : declared;
    const rows = forDriver(given, types, quirks);
    if (quirks.widensBytes) warnOfTextAsBytes(this.statementFor(1), rows, types);
    const layouts = types.map((type, column) => layOutParameter(rows, column, type, this.connection));
    const sending: Sending = { rows, types, layouts, bound: new Map(), found };
    this.singleRows = 0;
    for (let done = 0; done < rows.rowCount;) {
      const { rowsDone, failure } =
        (usesArrays && this.sendArray(sending, done)) || this.sendStatement(sending, done);
      done += rowsDone;
      this.rowsSeen += rowsDone;
      if (failure) return { rowsDone: done, found, failure };
    }
    return { rowsDone: rows.rowCount, found };
  }

  free(): void {
    for (const statement of this.statements.values()) statement.free();
    this.arrays?.free();
    void this.sent?.close();
  }

  private sendArray({ rows, types, layouts }: Sending, first: number): LoadOutcome | undefined {
    const left = rows.rowCount - first;
    if (this.arrays === undefined || this.rowsSeen < ROWS_BEFORE_ARRAYS || this.singleRows-- > 0 || left < 2)
      return undefined;
    let count = 1;
    try {
      if (this.arrays === null) this.openArrays(types);
      count = Math.min(left, this.arrays?.capacity(layouts) ?? 1);
      const outcome = count > 1 ? this.arrays?.send(rows, layouts, first, count) : undefined;
      if (!outcome) this.singleRows = count > 1 ? count - 1 : left;
      return outcome;
    } catch (error) {
      return { rowsDone: 0, failure: { error: toErrorData(error), suspectRows: count, mayBeIn: true } };
    }
  }

  private openArrays(types: ParameterType[]): void {
    const { connection, request } = this;
    this.arrays = ArrayLoad.open(connection, request.sql, this.table!, types);
    // There would be no way to name a bad row.
    if (this.arrays?.savepoint || request.undoing === 'restart' || connection.quirks.parameterArrays === true)
      return;
    this.arrays?.free();
    this.arrays = undefined;
  }

  private sendStatement(sending: Sending, first: number): LoadOutcome {
    const { rows, types, layouts } = sending;
    const allowed = this.valuesList && this.rowsSeen >= UNBATCHED_ROWS ? rows.rowCount - first : 1;
    const listed = this.request.listsSql ? listRows(rows, first, allowed) : 0;
    const fits = (size: number): boolean =>
      size <= allowed &&
      size * types.length <= MAX_BATCH_MARKS &&
      size * rowBytesOf(layouts) <= MAX_BATCH_BYTES;
    const count = listed || (BATCH_ROWS.find(fits) ?? 1);
    try {
      if (listed) this.executeLists(asColumnLists(rows, first, count));
      else this.execute(sending, first, count);
      return { rowsDone: count };
    } catch (error) {
      return { rowsDone: 0, failure: { error: toErrorData(error), suspectRows: count } };
    }
  }

  private execute({ rows, layouts, bound, found }: Sending, first: number, count: number): void {
    const statement = this.statementFor(count);
    if (!bound.has(count))
      bound.set(count, new BoundParameters(statement, rows, layouts, count, this.connection.quirks));
    bound.get(count)!.fill(first);
    statement.run('SQLExecute');
    if (found) found[first] = Number(statement.run('SQLFetch') !== ReturnCode.NO_DATA);
    if (this.valuesList) return;
    statement.finish();
    // Without SQLMoreResults, rows left behind would block the next execution.
    statement.attempt('SQLFreeStmt', FreeOption.CLOSE);
  }

  private executeLists(lists: RowBlock): void {
    const statement = this.statementFor('lists');
    const layouts = Array.from(lists.ends, (_, column) =>
      layOutParameter(lists, column, { sqlType: SqlType.VARCHAR }, this.connection),
    );
    new BoundParameters(statement, lists, layouts, 1, this.connection.quirks).fill(0);
    statement.run('SQLExecute');
  }

  private statementFor(rowCount: number | 'lists'): StatementHandle {
    let statement = this.statements.get(rowCount);
    if (statement) return statement;
    const { sql, listsSql } = this.request;
    statement = new StatementHandle(this.connection.handle);
    try {
      const text = rowCount === 'lists' ? listsSql! : sql + `,${this.valuesList}`.repeat(rowCount - 1);
      prepareDescribed(statement, text, this.connection.quirks);
    } catch (error) {
      statement.free();
      throw error;
    }
    this.statements.set(rowCount, statement);
    return statement;
  }
}

/** Loaded late, since every host's start would pay for it. */
async function rowStore(columnCount: number): Promise<StoredRows> {
  const [{ StoredRows }, { SpillFile }] = await Promise.all([
    import('../../base/spill/stored-rows'),
    import('../../base/spill/spill-file'),
  ]);
  return new StoredRows(columnCount, new SpillFile());
}

/** How many of the `allowed` rows go as lists of columns. None where they would be too few. */
function listRows(rows: RowBlock, first: number, allowed: number): number {
  const startOf = (row: number): number => cellStart(rows, row * rows.columnCount);
  let count = Math.min(allowed, MAX_LIST_ROWS);
  while (count >= LEAST_LIST_ROWS && startOf(first + count) - startOf(first) > MAX_LIST_BYTES) count >>= 1;
  return count >= LEAST_LIST_ROWS ? count : 0;
}
