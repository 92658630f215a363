import type { Rows } from '../../../shared/values/rows';
import type { TableColumn, TableDescription, TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import type { DetourGoal } from './detour';
import type { ExactColumn } from './exact-column';

/** What a dialect does on a connection. Where it has nothing to say, ODBC's catalog calls and plain SQL serve. */
export interface LiveDialect {
  /** The table or view that a name means. */
  findTable?(connection: Connection, table: TableName): Promise<TableName | undefined>;
  /** For a driver whose catalog functions misreport types, defaults or keys. */
  describe?(connection: Connection, table: TableName): Promise<TableDescription>;
  /** Makes the database refuse a value rather than change it, for as long as `work` runs. */
  whileLoading?<T>(connection: Connection, work: () => Promise<T>): Promise<T>;
  /** Asked just after a rollback: whether some table kept its changes. */
  keptChanges?(connection: Connection): Promise<boolean>;
  /** Whether a transaction is open, for a driver that loses track of that. */
  recheckTransaction?(connection: Connection, isAutocommit: boolean): Promise<boolean>;
  /** What to select so that the values of a table's columns arrive whole. */
  exactColumns?(
    connection: Connection,
    columns: TableColumn[],
    table: string,
  ): Promise<ExactColumn[]> | ExactColumn[];
  /** Reads a query around what its driver would change, running it only once. Undefined if it is best run as it is. */
  readExactly?(
    connection: Connection,
    query: string,
    goal: DetourGoal,
    signal: AbortSignal,
  ): Promise<Rows | undefined>;
}
