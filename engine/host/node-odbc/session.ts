import type { Connection, Result, Statement } from 'odbc';
import { cancelledError, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { dialectOf } from '../../../shared/dialects';
import { driverTitled } from '../../../shared/dialects/drivers';
import { attributeValue, buildConnectionString } from '../../../shared/sources/connection-string';
import type { CatalogRequest, ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { blockFromRows, readRows, type RowBlock } from '../../../shared/values/block';
import { valueKind } from '../../../shared/values/types';
import { callPackage, maskPackageErrors, refusal } from '../../base/wire/node-odbc-calls';
import type {
  ExecuteRequest,
  LoadOutcome,
  LoadRequest,
  OpenedStatement,
  PreparedStatement,
  Session,
} from '../../base/wire/session';
import { isCancelled, throwIfCancelled } from '../odbc/cancellation';
import { listDataSources } from '../odbc/handles/environment';
import { connectWithPackage } from './package';
import { type PackageValue, toCell, toColumn, toPackageParameters } from './values';

const ROWS_PER_BLOCK = 2048;
const CANCEL_CHECK_MS = 50;

type PackageRows = Result<PackageValue[]>;

const missingCatalogCalls = {
  referringKeys: 'SQLForeignKeys for the keys that point at a table',
  statistics: 'SQLStatistics',
  procedures: 'SQLProcedures',
  procedureColumns: 'SQLProcedureColumns',
  typeInfo: 'SQLGetTypeInfo',
};

/** The package has no SQLGetInfo, so all that is known comes from the name of the driver. */
function infoFromDriverName(options: ConnectOptions): SourceInfo {
  const text = buildConnectionString(options);
  const dataSourceName = attributeValue(text, 'DSN') ?? '';
  const driverName =
    attributeValue(text, 'Driver') ??
    listDataSources().find(({ name }) => name.toLowerCase() === dataSourceName.toLowerCase())?.driver ??
    '';
  const dialect = dialectOf(driverName);
  return {
    dialect,
    driver: driverTitled(driverName),
    dbmsName: '',
    dbmsVersion: '',
    driverName,
    driverVersion: '',
    dataSourceName,
    databaseName: '',
    userName: '',
    identifierQuote: '',
    searchPatternEscape: '',
    supportsTransactions: true,
  };
}

/** Does what a plain Node program would do with the `odbc` package, and repairs nothing. */
export class NodeOdbcSession implements Session {
  /** The package reads a whole result before it answers. */
  private readonly results = new Map<number, { rows: PackageRows; delivered: number }>();
  private readonly prepared = new Map<number, Statement>();
  private lastStatement = 0;
  private autocommit = true;

  constructor(
    private readonly connection: Connection,
    readonly info: SourceInfo,
  ) {}

  async execute({ sql, parameters = [] }: ExecuteRequest): Promise<OpenedStatement> {
    const values = toPackageParameters(parameters);
    const query = (): Promise<PackageRows> =>
      values.length > 0 ? this.connection.query(sql, values) : this.connection.query(sql);
    return this.keep(await this.cancellable(() => callPackage('connection.query', [sql], query)));
  }

  async catalog(request: CatalogRequest): Promise<OpenedStatement> {
    const { call } = request;
    if (call !== 'tables' && call !== 'columns' && call !== 'primaryKeys' && call !== 'foreignKeys') {
      throw refusal(missingCatalogCalls[call]);
    }
    const table = [request.catalog, request.schema, request.table];
    const args = (
      call === 'tables'
        ? [...table, request.types]
        : call === 'columns'
          ? [...table, request.column]
          : [...(call === 'foreignKeys' ? [null, null, null] : []), ...table]
    ).map((argument) => argument ?? null);
    const read = (): Promise<PackageRows> => Reflect.apply(this.connection[call], this.connection, args);
    return this.keep(await callPackage(`connection.${call}`, args, read));
  }

  fetch({
    statement,
    wantedRows = ROWS_PER_BLOCK,
  }: {
    statement: number;
    wantedRows?: number;
  }): RowBlock | null {
    const result = this.results.get(statement);
    if (!result || result.delivered >= result.rows.length) return null;
    const rows = result.rows.slice(result.delivered, (result.delivered += Math.max(wantedRows, 1)));
    return blockFromRows(
      rows.map((row) => row.map(toCell)),
      result.rows.columns.length,
    );
  }

  /** The package never calls SQLMoreResults. */
  nextResult({ statement }: { statement: number }): null {
    this.results.delete(statement);
    return null;
  }

  async closeStatement({ statement }: { statement: number }): Promise<void> {
    const prepared = this.prepared.get(statement);
    this.results.delete(statement);
    this.prepared.delete(statement);
    if (prepared) await callPackage('statement.close', [], () => prepared.close());
  }

  async prepare({ sql }: { sql: string }): Promise<PreparedStatement> {
    const prepared = await callPackage('connection.createStatement', [], () =>
      this.connection.createStatement(),
    );
    this.prepared.set(++this.lastStatement, prepared);
    await callPackage('statement.prepare', [sql], () => prepared.prepare(sql));
    return { statement: this.lastStatement, parameterCount: null };
  }

  async load({ statement, types, rows, isQuery }: LoadRequest): Promise<LoadOutcome> {
    if (isQuery) throw refusal('SQLFetch on a prepared statement');
    throwIfCancelled();
    const prepared = this.prepared.get(statement);
    if (!prepared) throw new WorkbenchError('internal', 'The statement is closed.');
    const columns = types.map(({ sqlType }) => ({ kind: valueKind(sqlType) }));
    for (const [rowsDone, row] of readRows(rows, columns).entries()) {
      try {
        await callPackage('statement.bind', [], () => prepared.bind(toPackageParameters(row)));
        await callPackage('statement.execute', [], () => prepared.execute());
      } catch (error) {
        return { rowsDone, failure: { error: toErrorData(error), suspectRows: 1 } };
      }
    }
    return { rowsDone: rows.rowCount };
  }

  columnSizes(): never {
    throw refusal('SQLDescribeCol');
  }

  isDead(): undefined {
    return undefined;
  }

  getInfo(): never {
    throw refusal('SQLGetInfo');
  }

  async setAutocommit({ on }: { on: boolean }): Promise<void> {
    if (on === this.autocommit) return;
    await this.transact(on ? 'commit' : 'beginTransaction');
    this.autocommit = on;
  }

  async endTransaction({ commit }: { commit: boolean }): Promise<void> {
    if (this.autocommit) return;
    await this.transact(commit ? 'commit' : 'rollback');
    // The package turns autocommit back on at the end of each transaction.
    await this.transact('beginTransaction');
  }

  async disconnect(): Promise<void> {
    if (!this.autocommit) await this.transact('rollback');
    await this.transact('close');
  }

  /** The package works on another thread, so this one is free to watch for a cancel and pass it on. */
  private async cancellable<T>(work: () => Promise<T>): Promise<T> {
    throwIfCancelled();
    let cancelling: Promise<void> | undefined;
    const watch = setInterval(() => {
      if (cancelling || !isCancelled()) return;
      // A cancel that comes too late fails, and changes nothing.
      cancelling = this.connection
        .cancel()
        .catch(() => {})
        .finally(() => (cancelling = undefined));
    }, CANCEL_CHECK_MS);
    try {
      return await work();
    } catch (error) {
      throw isCancelled() ? cancelledError(toErrorData(error).diagnostics) : error;
    } finally {
      clearInterval(watch);
      await cancelling;
    }
  }

  private transact(method: 'beginTransaction' | 'commit' | 'rollback' | 'close'): Promise<void> {
    return callPackage(`connection.${method}`, [], () => this.connection[method]());
  }

  private keep(rows: PackageRows): OpenedStatement {
    const columns = rows.columns.map(toColumn);
    this.results.set(++this.lastStatement, { rows, delivered: 0 });
    const rowsAffected = columns.length === 0 && rows.count >= 0 ? rows.count : null;
    return { statement: this.lastStatement, result: { columns, rowsAffected } };
  }
}

export async function openNodeOdbcSession(options: ConnectOptions): Promise<Session> {
  maskPackageErrors(buildConnectionString(options));
  return new NodeOdbcSession(await connectWithPackage(options), infoFromDriverName(options));
}
