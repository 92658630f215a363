import duckdb from '@duckdb/node-bindings';
import { toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { LOCAL_DIALECT } from '../../../shared/dialects';
import type { SourceInfo } from '../../../shared/sources/source';
import { readRows, type RowBlock } from '../../../shared/values/block';
import { valueKind } from '../../../shared/values/types';
import type { LocalSettings } from '../../base/wire/local-sql';
import type {
  ExecuteRequest,
  LoadOutcome,
  LoadRequest,
  OpenedStatement,
  PreparedStatement,
  ResultDescription,
  Session,
} from '../../base/wire/session';
import { guarded } from './failures';
import { LocalStatement } from './local-statement';

type Numbered = { statement: number };

function lacking(what: string): never {
  throw new WorkbenchError('unsupported', `Local SQL is no ODBC source, and has no ${what}.`);
}

/** A DuckDB database in memory, which spills to disk and touches no other file. */
export class LocalSession implements Session {
  readonly info: SourceInfo = {
    dialect: LOCAL_DIALECT,
    driver: 'localSql',
    dbmsName: 'DuckDB',
    dbmsVersion: duckdb.library_version().replace(/^v/, ''),
    driverName: 'Local SQL',
    driverVersion: '',
    dataSourceName: '',
    databaseName: '',
    userName: '',
    identifierQuote: '"',
    searchPatternEscape: '',
    supportsTransactions: true,
  };
  private readonly connections: duckdb.Connection[] = [];
  private readonly statements = new Map<number, LocalStatement>();
  private readonly inserts = new Map<number, string>();
  private lastStatement = 0;
  private isAutocommit = true;

  private constructor(private readonly database: duckdb.Database) {}

  static async open({ spillFolder, memoryLimit, threads }: LocalSettings): Promise<LocalSession> {
    const config = duckdb.create_config();
    const settings = {
      temp_directory: spillFolder,
      memory_limit: memoryLimit,
      threads: String(threads),
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      // No statement can turn this on again.
      enable_external_access: 'false',
    };
    for (const [name, value] of Object.entries(settings)) duckdb.set_config(config, name, value);
    const session = new LocalSession(await duckdb.open(':memory:', config));
    // The same query then gives the same answer on every machine.
    await duckdb.query(
      await session.idleConnection(),
      "SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'",
    );
    return session;
  }

  /** The user's own, unless rows are waiting on it. */
  async idleConnection(): Promise<duckdb.Connection> {
    const busy = [...this.statements.values()].filter(({ hasRowsLeft }) => hasRowsLeft);
    const idle = this.connections.find((each) => !busy.some(({ connection }) => connection === each));
    if (idle) return idle;
    this.connections.push(await duckdb.connect(this.database));
    return this.connections.at(-1)!;
  }

  async execute({ sql, parameters }: ExecuteRequest): Promise<OpenedStatement> {
    const statement = await LocalStatement.parse(await this.idleConnection(), sql, parameters);
    const result = (await statement.advance()) ?? { columns: [], rowsAffected: null };
    this.statements.set(++this.lastStatement, statement);
    return { statement: this.lastStatement, result };
  }

  fetch({ statement }: Numbered): Promise<RowBlock | null> {
    return this.find(statement).fetch();
  }

  nextResult({ statement }: Numbered): Promise<ResultDescription | null> {
    return this.find(statement).advance();
  }

  closeStatement({ statement }: Numbered): void {
    this.statements.delete(statement);
    this.inserts.delete(statement);
  }

  prepare({ sql }: { sql: string }): PreparedStatement {
    this.inserts.set(++this.lastStatement, sql);
    return { statement: this.lastStatement, parameterCount: null };
  }

  async load({ statement, rows, types }: LoadRequest): Promise<LoadOutcome> {
    const connection = await this.idleConnection();
    const kinds = types.map(({ sqlType }) => ({ kind: valueKind(sqlType) }));
    let rowsDone = 0;
    try {
      for (const row of readRows(rows, kinds)) {
        await (await LocalStatement.parse(connection, this.inserts.get(statement)!, row)).advance();
        rowsDone++;
      }
      return { rowsDone };
    } catch (error) {
      return { rowsDone, failure: { error: toErrorData(error), suspectRows: 1 } };
    }
  }

  async setAutocommit({ on }: { on: boolean }): Promise<void> {
    if (on !== this.isAutocommit) await this.control(on ? 'COMMIT' : 'BEGIN');
    this.isAutocommit = on;
  }

  async endTransaction({ commit }: { commit: boolean }): Promise<void> {
    if (!this.isAutocommit) await this.control(commit ? 'COMMIT; BEGIN' : 'ROLLBACK; BEGIN');
  }

  catalog = (): never => lacking('catalog functions');
  columnSizes = (): never => lacking('column sizes');
  getInfo = (): never => lacking('SQLGetInfo');
  isDead = (): boolean => false;
  disconnect = (): void => {};

  private async control(sql: string): Promise<void> {
    const own = this.connections[0]!;
    await guarded(own, () => duckdb.query(own, sql));
  }

  private find(statement: number): LocalStatement {
    const open = this.statements.get(statement);
    if (!open) throw new WorkbenchError('internal', 'The statement is closed.');
    return open;
  }
}
