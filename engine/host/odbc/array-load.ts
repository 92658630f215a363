import { hasKind, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { dialects } from '../../../shared/dialects';
import { savepointSpellings, type SavepointSpelling } from '../../../shared/dialects/savepoints';
import type { RowBlock } from '../../../shared/values/block';
import type { LoadOutcome, ParameterType } from '../../base/wire/session';
import { ArrayStatement, MAX_ARRAY_ROWS } from './array-statement';
import { tryArrays } from './array-trial';
import type { ParameterLayout } from './buffers/parameter-layout';
import type { OpenConnection } from './connect';
import { FreeOption } from './constants';
import { prepareDescribed } from './described-parameters';
import { quietly } from './handles/handle';
import { StatementHandle } from './handles/statement';
import { rowBytesOf, type ArrayOrder } from './parameters';

const MAX_ARRAY_BYTES = 4 << 20;

const ADVICE = 'Try --driver-option parameter-arrays=off.';

/** Sends an INSERT's rows as parameter arrays, inside a transaction. */
export class ArrayLoad {
  readonly savepoint: SavepointSpelling | undefined;
  private readonly releases: boolean;

  private constructor(
    private readonly connection: OpenConnection,
    private readonly statement: ArrayStatement,
    private readonly order: ArrayOrder,
  ) {
    const { dialect, dbmsName } = connection.info;
    const spellings = dialects[dialect].session.reducedEdition?.test(dbmsName)
      ? []
      : savepointSpellings('odbcwb_array');
    this.savepoint = spellings.find(({ set, undo }) => this.takes(set) && this.takes(undo));
    this.releases = this.savepoint !== undefined && this.takes(this.savepoint.release);
  }

  /** Undefined where the driver has no arrays, or misreads them. One that shows neither gets them only on the user's word. */
  static open(
    connection: OpenConnection,
    sql: string,
    table: string,
    types: ParameterType[],
  ): ArrayLoad | undefined {
    const { parameterArrays, nativeParameters } = connection.quirks;
    if (!parameterArrays || nativeParameters.length > 0) return undefined;
    const statement = new ArrayStatement(connection);
    let load: ArrayLoad | undefined;
    try {
      if (!statement.allow(MAX_ARRAY_ROWS)) return undefined;
      const finding = tryArrays(connection, table, types);
      if (finding === 'misread' || (finding === 'unknown' && parameterArrays === 'probe')) return undefined;
      prepareDescribed(statement.handle, sql, connection.quirks);
      return (load = new ArrayLoad(connection, statement, finding === 'unknown' ? 'by-column' : finding));
    } finally {
      if (!load) statement.handle.free();
    }
  }

  /** How many such rows go in one call. Long values go a row at a time. */
  capacity(layouts: ParameterLayout[]): number {
    const isShort = layouts.every(
      ({ size }) => size > 0 && size <= this.connection.quirks.longestShortParameter,
    );
    return isShort ? Math.min(MAX_ARRAY_ROWS, Math.ceil(MAX_ARRAY_BYTES / rowBytesOf(layouts))) : 1;
  }

  /** Undefined if none of the rows is in, and they are to be sent one by one: that names a bad one beyond doubt. */
  send(rows: RowBlock, layouts: ParameterLayout[], first: number, count: number): LoadOutcome | undefined {
    const { statement, savepoint } = this;
    try {
      if (!statement.allow(count) || !statement.fill(rows, layouts, first, this.order)) return undefined;
    } catch (error) {
      if (hasKind(error, 'data')) return undefined;
      throw error;
    }
    if (savepoint) this.run(savepoint.set);
    let failure: unknown;
    try {
      statement.handle.run('SQLExecute');
      statement.handle.finish();
      if (!statement.hasTakenAll)
        throw new WorkbenchError('odbc', `The driver did not take all the rows that it was sent. ${ADVICE}`);
    } catch (error) {
      if (!hasKind(error, 'odbc')) throw error;
      failure = error;
    }
    statement.handle.attempt('SQLFreeStmt', FreeOption.CLOSE);
    const isUndone = failure !== undefined && savepoint !== undefined && this.takes(savepoint.undo);
    if (this.releases && (isUndone || failure === undefined)) this.run(savepoint!.release);
    if (failure === undefined) return { rowsDone: count };
    return isUndone
      ? undefined
      : { rowsDone: 0, failure: { error: toErrorData(failure), suspectRows: count, mayBeIn: true } };
  }

  free(): void {
    this.statement.handle.free();
  }

  private run(sql: string): void {
    const handle = new StatementHandle(this.connection.handle);
    try {
      quietly(() => handle.executeDirect(sql));
    } finally {
      handle.free();
    }
  }

  private takes(sql: string): boolean {
    try {
      this.run(sql);
      return true;
    } catch (error) {
      if (hasKind(error, 'odbc')) return false;
      throw error;
    }
  }
}
