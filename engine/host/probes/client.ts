import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { CatalogRequest } from '../../../shared/sources/source';
import type { Cell } from '../../../shared/values/column';

export type CellRows = Cell[][];

export interface Answer {
  results: CellRows[];
  warnings: CallDiagnostics[];
}

export type Eventually<T> = T | Promise<T>;

/** A source as an ordinary program uses it, through one binding and with no workarounds. */
export interface ProbeClient {
  query(sql: string): Eventually<Answer>;
  /** The rows of a statement's first column, fetched many at a time. */
  readInBlocks(sql: string, rowsPerBlock: number): Eventually<Cell[]>;
  /** Fetches one row and leaves the result open. */
  startReading(sql: string): Eventually<void>;
  /** Runs a statement whose one parameter is a long binary value. */
  sendBytes(sql: string, bytes: Buffer): Eventually<void>;
  catalog(request: CatalogRequest): Eventually<CellRows>;
  beginTransaction(): Eventually<void>;
  /** Autocommit is on again afterwards. */
  endTransaction(commit: boolean): Eventually<void>;
}
