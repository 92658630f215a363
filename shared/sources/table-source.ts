import type { DialectName } from '../dialects';
import type { Rows } from '../values/rows';
import type { TableDescription, TableName } from '../values/table';

export interface FetchObserver {
  signal?: AbortSignal;
  /** Something that was guessed or left out, in words for the user. */
  onNotice?: (message: string) => void;
}

/** A column against an integer or a date. With several values, any of them may match. */
export interface Condition {
  column: string;
  operator: '=' | '<>' | '<' | '<=' | '>' | '>=';
  values: string[];
}

/** What is needed of a table. A source may give more columns and more rows. */
export interface TablePart {
  columns?: string[];
  conditions?: Condition[];
  maxRows?: number;
}

export type RowsWork<T> = (rows: Rows) => Promise<T>;

export interface SourceTable {
  description: TableDescription;
  /** Stays the same for as long as the rows do. Left out where they may change at any time. */
  version?: string;
  /** `read` works only once. */
  isOneShot?: boolean;
  /** Its exact values, which can be read for as long as `work` runs. */
  read<T>(part: TablePart, observer: FetchObserver, work: RowsWork<T>): Promise<T>;
}

export interface ListedTable extends TableName {
  isView?: boolean;
}

/** Tables that are only read: those of a connection, of files, or of a result. */
export interface TableSource {
  /** Those of a schema, or else those that are found without one. */
  list(observer: FetchObserver, schema?: string): Promise<ListedTable[]>;
  /** In any case of letters, if none is spelled just so. */
  find(name: TableName, observer: FetchObserver): Promise<SourceTable | undefined>;
  /** The name of its table, if the source is one table rather than a place for tables. */
  soleTable?: string;
  /** Present for a source that has SQL of its own. */
  database?: {
    style(observer: FetchObserver): Promise<{ dialect: DialectName; identifierQuote?: string }>;
    query<T>(sql: string, observer: FetchObserver, work: RowsWork<T>): Promise<T>;
    /** Its triggers, checks and the like, which no description of a table tells. Undefined if it cannot be asked. */
    extras(observer: FetchObserver): Promise<TableExtra[] | undefined>;
  };
  /** Never fails. */
  close(): Promise<void>;
}

export interface TableExtra {
  table: string;
  /** Such as `The trigger audit`. */
  what: string;
}

export const LOCAL_SQL = 'Local SQL';
/** Where Local SQL finds a name that has no qualifier. */
export const OWN_SCHEMA = 'main';

/** What Local SQL sees. */
export interface Attachments {
  /** Asked before each statement, since the window's sources come and go. */
  named(): ReadonlyMap<string, TableSource>;
  /** Its tables need no qualifier. */
  main?: TableSource;
  /** Statements that run first. */
  setup?: string;
  onNotice?: (message: string) => void;
  /** The rows fetched so far for a statement, and undefined when all are there. */
  onProgress?: (fetched: { table: string; rows: number } | undefined) => void;
}

/** DuckDB has these for itself. */
const RESERVED_NAMES = /^(main|memory|system|temp|information_schema|pg_catalog|odbcwb)$/i;

export function isAttachmentName(name: string): boolean {
  return /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !RESERVED_NAMES.test(name);
}

/** `Sales 2024` gives `sales_2024`. */
export function attachmentNameFor(title: string): string {
  const name =
    title
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join('_') ?? 'source';
  return isAttachmentName(name) ? name : `_${name}`;
}
