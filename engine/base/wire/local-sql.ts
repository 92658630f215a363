import type { SourceColumn } from '../../../shared/values/column-type';

export interface LocalSettings {
  /** Where DuckDB keeps what passes its memory limit. */
  spillFolder: string;
  memoryLimit: string;
  threads: number;
}

/** Holds fetched rows as text and bytes, in columns named `c0`, `c1` and so on. */
export const FETCHED_SCHEMA = 'odbcwb';

export interface LoadStart {
  table: string;
  columns: SourceColumn[];
  /** The positions of those that are kept. */
  kept: number[];
}

/** How a fetched column becomes one of DuckDB's. */
export interface LocalType {
  type: string;
  expression: string;
  /** Why it stays text. */
  note?: string;
}
