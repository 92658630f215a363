import type { Place } from '../../../shared/dialects/dialect';
import type { Link } from '../../../shared/schema/catalog/links';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import type { RowBlock } from '../../../shared/values/block';
import type { PlanStep } from '../../../shared/values/plan';
import type { Rows } from '../../../shared/values/rows';
import type { TableColumn, TableDescription, TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import type { Detour } from './detour';
import type { ExactColumn } from './exact-column';
import type { Streamer } from './row-stream';

export interface SessionFacts {
  inTransaction: boolean;
  /** The transaction has failed, and can only be rolled back. */
  isAborted?: boolean;
  /** A setting of the server's makes any statement begin a transaction. */
  beginsByItself?: boolean;
  /** Changes if the driver has connected anew. */
  sessionId?: string;
  place?: Place;
  backslashEscapes?: boolean;
}

export interface MisfitCell {
  row: number;
  column: number;
  /** Words that follow "the value". */
  why: string;
}

/** What a dialect does on a connection. Where it has nothing to say, ODBC's catalog calls and plain SQL serve. */
export interface LiveDialect {
  /** The table or view that a name means. */
  findTable?(connection: Connection, table: TableName): Promise<TableName | undefined>;
  /** For a driver whose catalog functions misreport types, defaults or keys. */
  describe?(connection: Connection, table: TableName): Promise<TableDescription>;
  /** The foreign keys that point at a table, for a driver that has no SQLForeignKeys. */
  referringKeys?(connection: Connection, table: TableName): Promise<Link[]>;
  /** Makes the database refuse a value rather than change it, for as long as `work` runs. */
  whileLoading?<T>(connection: Connection, work: () => Promise<T>): Promise<T>;
  /** Whether a rollback takes back changes to this table, where the driver's word for all tables is not enough. */
  canUndo?(connection: Connection, table: TableName): Promise<boolean>;
  /** Asked just after a rollback: whether some table kept its changes. */
  keptChanges?(connection: Connection): Promise<boolean>;
  /**
   * The state of the session, asked without disturbing it. Undefined if the database does not answer.
   * @param mayHaveMoved Otherwise the place may be left out.
   */
  facts?(connection: Connection, mayHaveMoved: boolean): Promise<SessionFacts | undefined>;
  /** Whether the open transaction has changed anything. Undefined where only its statements tell. */
  hasWritten?(connection: Connection): Promise<boolean | undefined>;
  /** Called after COMMIT or ROLLBACK AND CHAIN, for a driver that does not notice the new transaction. */
  afterChain?(connection: Connection): Promise<void>;
  /** The quoted columns that a COPY fills if it lists none. The table is written as in SQL. */
  copiedColumns?(connection: Connection, table: string): Promise<string[]>;
  /** Its read-only mode lets some writes through, which `hasWritten` then shows. */
  leaksWrites?: true;
  /** The plan of one query or change of rows, which must not run. It leaves an open transaction as it was. */
  explain?(connection: Connection, statement: string, inTransaction: boolean): Promise<PlanStep>;
  /** The types of a query's columns, for a driver that cannot name them all. The query does not run. */
  typeNames?(
    connection: Connection,
    query: string,
    columnCount: number,
    inTransaction: boolean,
  ): Promise<string[] | undefined>;
  /** Where one query lists all schemas faster than SQLTables and SQLColumns do, or with remarks that they lack. */
  listings?: {
    /** Gives the databases that the user may log in to. */
    databases?: string;
    /** Gives catalog, schema, name, type and remarks. */
    tables?: string;
    /** Gives catalog, schema, table, column, type and remarks. */
    columns: string;
  };
  /** What to select so that the values of a table's columns arrive whole. Without `table`, no row is looked at. */
  exactColumns?(
    connection: Connection,
    columns: TableColumn[],
    table: string | undefined,
    how?: { toleratesLoss?: boolean },
  ): Promise<ExactColumn[]> | ExactColumn[];
  /** For a driver that would hold a whole result. */
  stream?: Streamer;
  /** Reads a statement's rows around what its driver would change, running it only once. Undefined if it is best run as it is, or cannot be wrapped. */
  readExactly?(connection: Connection, sql: string, detour: Detour): Promise<Rows | undefined>;
  /** A query that makes rows of these columns out of one `?` for each, which is the text of an array of its values. */
  rowsFromLists?(connection: Connection, columns: PlannedColumn[]): string | undefined;
  /** For types whose rules only the database knows: finds a value of a block that its column would change. */
  misfitFinder?(
    connection: Connection,
    columns: PlannedColumn[],
  ): ((rows: RowBlock) => Promise<MisfitCell | undefined>) | undefined;
}
