import type { ErrorData } from '../../../shared/base/errors';
import type { CatalogRequest, SourceInfo } from '../../../shared/sources/source';
import type { RowBlock } from '../../../shared/values/block';
import type { Cell, Column } from '../../../shared/values/column';
import type { TableName } from '../../../shared/values/table';

/** How a `?` is declared to the driver. The value itself travels as exact text or bytes. */
export interface ParameterType {
  sqlType: number;
  /** Left out, size and digits follow from the values. */
  size?: number;
  decimalDigits?: number;
}

/** A bare cell is sent as character or binary data. */
export type Parameter = Cell | (ParameterType & { value: Cell });

export interface ExecuteRequest {
  sql: string;
  parameters?: Parameter[];
  /** No more rows are wanted. A driver may give them all the same. */
  maxRows?: number;
  /** It is a single query. On a connection opened with `streams`, the driver need not hold its whole result. */
  streams?: boolean;
}

/** One result of a statement: rows when it has columns, otherwise a count. */
export interface ResultDescription {
  columns: Column[];
  /** Null when the driver gives no count, and for results with rows. */
  rowsAffected: number | null;
}

export interface OpenedStatement {
  statement: number;
  result: ResultDescription;
}

export interface StartedStatement {
  /** Of the results that came before the first with rows. */
  counts: (number | null)[];
  /** Left out when no result had rows. The statement is then closed. */
  opened?: OpenedStatement;
}

export interface PrepareRequest {
  sql: string;
  /** The same INSERT for many rows: each of its marks takes the text of an SQL array, with a column's values. */
  listsSql?: string;
  /**
   * How a failed call of many rows can be taken back, to find the bad one. Left out, no parameter arrays are used.
   * - `savepoint`: a rollback takes the table's changes back;
   * - `restart`: besides, any failure ends the transaction, which needs nothing but these rows. All can be sent anew.
   */
  undoing?: 'savepoint' | 'restart';
}

export interface PreparedStatement {
  statement: number;
  /** Null when the driver cannot tell. */
  parameterCount: number | null;
}

export interface LoadRequest {
  statement: number;
  types: ParameterType[];
  rows: RowBlock;
  /** The statement is a query, and the outcome says for which rows it finds anything. */
  isQuery?: boolean;
}

export interface LoadOutcome {
  /** Of a query: 1 for each row that it found something for. */
  found?: Uint8Array;
  /** Rows of the block that the driver took before any failure. */
  rowsDone: number;
  failure?: {
    error: ErrorData;
    /** The row at fault lies among this many rows after those done; 1 when it is known. */
    suspectRows: number;
    /** Rows after those done may have gone in all the same, so none can be tried again without a rollback. */
    mayBeIn?: boolean;
  };
}

/** What a question of our own came to. Its failure is an answer too. */
export interface Reply {
  /** The values of all its results, in order. */
  values: (string | null)[];
  error?: ErrorData;
}

export interface DescribedColumn extends Column {
  base?: { table: TableName; column: string };
}

export type InfoShape = 'string' | 'uint16' | 'uint32';

type Answer<T> = T | Promise<T>;

/** An open connection inside its host process. Each binding implements this. */
export interface Session {
  readonly info: SourceInfo;
  execute(request: ExecuteRequest): Answer<OpenedStatement>;
  catalog(request: CatalogRequest): Answer<OpenedStatement>;
  /** The next rows, or null after the last. `wantedRows` is a hint; a block may hold more or fewer. */
  fetch(request: { statement: number; wantedRows?: number }): Answer<RowBlock | null>;
  nextResult(request: { statement: number }): Answer<ResultDescription | null>;
  /** With `cancels`, a driver that streams is spared reading the rest. */
  closeStatement(request: { statement: number; cancels?: boolean }): Answer<void>;
  /** Of a query that is prepared, and never run. */
  columnSizes(request: { sql: string }): Answer<number[]>;
  /** Likewise. Only the direct binding can. */
  describe?(request: { sql: string; withBases?: boolean }): DescribedColumn[];
  /** All rows of a cursor that was declared in SQL. Only where the source's `readsCursors` says so. */
  readCursor?(request: { name: string }): OpenedStatement;
  /** SQL_ATTR_CONNECTION_DEAD, if the driver has it. */
  isDead(): Answer<boolean | undefined>;
  prepare(request: PrepareRequest): Answer<PreparedStatement>;
  /** Runs a prepared statement once for each row. It must return no rows. */
  load(request: LoadRequest): Answer<LoadOutcome>;
  getInfo(request: { type: number; shape: InfoShape }): Answer<string | number>;
  setAutocommit(request: { on: boolean }): Answer<void>;
  endTransaction(request: { commit: boolean }): Answer<void>;
  /** Rolls back what is open. */
  disconnect(): Answer<void>;
}
