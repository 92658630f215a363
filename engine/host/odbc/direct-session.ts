import { hasKind, joinedFailure, WorkbenchError } from '../../../shared/base/errors';
import type { CatalogRequest, ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type {
  DescribedColumn,
  ExecuteRequest,
  InfoShape,
  LoadOutcome,
  LoadRequest,
  OpenedStatement,
  PreparedStatement,
  PrepareRequest,
  ResultDescription,
  Session,
  StartedStatement,
} from '../../base/wire/session';
import { finishing } from './cancellation';
import { runCatalogCall } from './catalog';
import { connect, type OpenConnection } from './connect';
import { ConnectionAttribute, FreeOption, StatementAttribute } from './constants';
import { Cursor } from './cursor';
import { FilteredReader } from './filter/filtered-reader';
import { parseFilter } from './filter/parse-filter';
import { StatementHandle } from './handles/statement';
import { fetchFirstPage, PagedReader } from './paged-reader';
import { bindParameters, valueOf } from './parameters';
import { PreparedLoad } from './prepared-load';
import { tellingOfSuspects, type ReaderFactory, type ResultReader } from './result-reader';

interface OpenStatement {
  handle: StatementHandle;
  createReader: ReaderFactory;
  reader?: ResultReader;
  /** Errors that other results came after. They are thrown at the end. */
  failures: WorkbenchError[];
  /** The rows failed, which the reader has been told. */
  failedFetch?: WorkbenchError;
}

/** A connection through direct calls to the driver manager. */
export class DirectSession implements Session {
  readonly info: SourceInfo;
  private readonly statements = new Map<number, OpenStatement>();
  private readonly loads = new Map<number, PreparedLoad>();
  private lastStatement = 0;
  private isAutocommit = true;

  private constructor(readonly connection: OpenConnection) {
    this.info = connection.info;
  }

  static open(options: ConnectOptions): DirectSession {
    return new DirectSession(connect(options));
  }

  /** Runs `start` on a new statement, whose results are then read through `fetch` and `nextResult`. */
  openStatement(start: (handle: StatementHandle) => void, createReader?: ReaderFactory): OpenedStatement {
    const open: OpenStatement = {
      handle: new StatementHandle(this.connection.handle),
      failures: [],
      createReader: createReader ?? ((owner, columns) => this.cursorOf(owner, columns)),
    };
    try {
      startOrGoOn(open, start);
      const result = describeResult(open);
      this.statements.set(++this.lastStatement, open);
      return { statement: this.lastStatement, result };
    } catch (error) {
      open.handle.free();
      throw error;
    }
  }

  execute({ sql, parameters = [], maxRows, streams }: ExecuteRequest): OpenedStatement {
    const filter =
      this.connection.quirks.ignoresFilters && parseFilter(sql, this.info.dialect, parameters.map(valueOf));
    if (filter) {
      const start = (handle: StatementHandle): void => void handle.executeDirect(filter.unfiltered);
      return this.openStatement(
        start,
        (handle, columns) => new FilteredReader(this.cursorOf(handle, columns), columns, filter),
      );
    }
    return this.openStatement((handle) => {
      if (maxRows && this.info.naming) handle.trySetAttribute(StatementAttribute.MAX_ROWS, maxRows);
      const bound = bindParameters(handle, sql, parameters, this.connection);
      if (streams) handle.allowStreaming();
      handle.executeDirect(bound);
    });
  }

  /**
   * Runs statements that mostly give a count and nothing else, all on one handle. It stops after one that fails or has
   * rows, or when `onEnd` says so. `onEnd` gets the counts before any rows, and the statement if it is left open.
   */
  runEach(statements: string[], onEnd: (started: StartedStatement, error?: unknown) => boolean): void {
    const handle = new StatementHandle(this.connection.handle);
    const open: OpenStatement = {
      handle,
      failures: [],
      createReader: (...result) => this.cursorOf(...result),
    };
    const statement = ++this.lastStatement;
    this.statements.set(statement, open);
    for (const sql of statements) {
      const counts: StartedStatement['counts'] = [];
      try {
        startOrGoOn(open, () => handle.executeDirect(sql));
        for (
          let result: ResultDescription | null = describeResult(open);
          result;
          result = finishing(() => this.nextResult({ statement }))
        ) {
          if (result.columns.length > 0) return void onEnd({ counts, opened: { statement, result } });
          counts.push(result.rowsAffected);
        }
      } catch (error) {
        onEnd({ counts: [] }, error);
        break;
      }
      if (!onEnd({ counts })) break;
      // Without SQLMoreResults, nothing has told the driver that the statement is over.
      if (!this.connection.handle.hasMoreResultsCall) handle.attempt('SQLFreeStmt', FreeOption.CLOSE);
    }
    this.statements.delete(statement);
    handle.free();
  }

  readCursor({ name }: { name: string }): OpenedStatement {
    const { textCType, quirks } = this.connection;
    return this.openStatement(
      (handle) => fetchFirstPage(handle, name),
      (handle, columns) => new PagedReader(handle, name, new Cursor(handle, columns, textCType, quirks)),
    );
  }

  catalog(request: CatalogRequest): OpenedStatement {
    return this.openStatement((handle) => runCatalogCall(handle, request));
  }

  fetch({ statement, wantedRows }: { statement: number; wantedRows?: number }): RowBlock | null {
    const open = find(this.statements, statement);
    try {
      return open.reader?.fetch(wantedRows) ?? null;
    } catch (error) {
      if (hasKind(error, 'odbc')) open.failedFetch = error;
      throw error;
    }
  }

  nextResult({ statement }: { statement: number }): ResultDescription | null {
    const open = find(this.statements, statement);
    open.reader?.release();
    open.reader = undefined;
    const told = open.failedFetch ? [open.failedFetch] : [];
    open.failedFetch = undefined;
    const met = [...told];
    const hasMore = open.handle.nextSoundResult(met);
    open.failures.push(...met.slice(told.length));
    if (hasMore) return describeResult(open);
    if (open.failures.length > 0) throw joinedFailure(open.failures.splice(0));
    return null;
  }

  closeStatement({ statement, cancels }: { statement: number; cancels?: boolean }): void {
    const open = this.statements.get(statement);
    if (cancels) open?.handle.attempt('SQLCancel');
    open?.handle.free();
    this.statements.delete(statement);
    this.loads.get(statement)?.free();
    this.loads.delete(statement);
    if (open?.failures.length) throw joinedFailure(open.failures);
  }

  columnSizes(request: { sql: string }): number[] {
    return this.describe(request).map(({ size }) => size);
  }

  describe({ sql, withBases }: { sql: string; withBases?: boolean }): DescribedColumn[] {
    const handle = new StatementHandle(this.connection.handle);
    try {
      handle.prepare(sql);
      return handle
        .describeColumns()
        .map((column, index) => ({ ...column, base: withBases ? handle.baseOf(index + 1) : undefined }));
    } finally {
      handle.free();
    }
  }

  isDead(): boolean | undefined {
    return this.connection.handle.isDead();
  }

  prepare(request: PrepareRequest): PreparedStatement {
    const load = new PreparedLoad(this.connection, request);
    this.loads.set(++this.lastStatement, load);
    return { statement: this.lastStatement, parameterCount: load.parameterCount };
  }

  load({ statement, rows, types, isQuery = false }: LoadRequest): Promise<LoadOutcome> {
    return find(this.loads, statement).load(rows, types, isQuery, !this.isAutocommit);
  }

  getInfo({ type, shape }: { type: number; shape: InfoShape }): string | number {
    const { handle } = this.connection;
    return shape === 'string' ? handle.infoText(type)! : handle.infoNumber(type, shape === 'uint16' ? 2 : 4)!;
  }

  setAutocommit({ on }: { on: boolean }): void {
    this.connection.handle.setAttribute(ConnectionAttribute.AUTOCOMMIT, on ? 1 : 0);
    this.isAutocommit = on;
  }

  endTransaction({ commit }: { commit: boolean }): void {
    this.connection.handle.endTransaction(commit);
  }

  disconnect(): void {
    for (const statement of [...this.statements.keys(), ...this.loads.keys()])
      this.closeStatement({ statement });
    if (!this.isAutocommit) this.endTransaction({ commit: false });
    this.connection.handle.call('SQLDisconnect');
  }

  private cursorOf(handle: StatementHandle, columns: Column[]): ResultReader {
    const { textCType, quirks } = this.connection;
    const cursor = new Cursor(handle, columns, textCType, quirks);
    return quirks.suspectValue ? tellingOfSuspects(cursor, columns, quirks.suspectValue) : cursor;
  }
}

function find<T>(statements: Map<number, T>, statement: number): T {
  const open = statements.get(statement);
  if (!open) throw new WorkbenchError('internal', 'The statement is closed.');
  return open;
}

/** A batch or a procedure whose first statement fails may have further results. */
function startOrGoOn({ handle, failures }: OpenStatement, start: (handle: StatementHandle) => void): void {
  try {
    start(handle);
  } catch (error) {
    if (!hasKind(error, 'odbc') || !/^SQL(Exec|ParamData)/.test(error.diagnostics[0]?.function ?? ''))
      throw error;
    failures.push(error);
    if (!handle.nextSoundResult(failures)) throw joinedFailure(failures);
  }
}

function describeResult(open: OpenStatement): ResultDescription {
  const columns = open.handle.describeColumns();
  if (columns.length === 0) return { columns, rowsAffected: open.handle.rowCount() };
  open.reader = open.createReader(open.handle, columns);
  return { columns: open.reader.shownColumns ?? columns, rowsAffected: null };
}
