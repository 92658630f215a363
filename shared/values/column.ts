import type { ValueKind } from './types';

export interface Column {
  name: string;
  /** The ODBC SQL type; see `SqlType`. */
  sqlType: number;
  /** The source's own name for the type, such as `int4`. May be empty. */
  typeName: string;
  /** Characters, bytes or digits, as SQLDescribeCol gives it. 0 when unknown or unbounded. */
  size: number;
  decimalDigits: number;
  /** True also when the driver does not know. */
  nullable: boolean;
  unsigned: boolean;
  /** What the column declares. SQLite may hold any value in any column. */
  kind: ValueKind;
}

/**
 * A value: null, bytes in a binary column, and otherwise exact text. Numbers are their digits,
 * booleans `0` and `1`, and timestamps `YYYY-MM-DD hh:mm:ss[.fraction]`.
 */
export type Cell = string | Uint8Array | null;

/** A result small enough to hold as cells. */
export interface Table {
  columns: Column[];
  rows: Cell[][];
}
