import type { DialectName } from '../../../shared/dialects';
import type { ConnectOptions } from '../../../shared/sources/source';
import { tablesNamedIn } from '../../../shared/sql/analysis/named-tables';
import { tokenize } from '../../../shared/sql/scanner';
import type { Column } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import type { ReadObserver } from '../resolved-source';

/** The SQL that queries over files are written in. */
export const FILE_DIALECT: DialectName = 'sqlite';

/** As many digits as SQLite gives back of a number that it stores as a double. */
export const DOUBLE_DIGITS = 15;

/** Of such a column, a value like 7.00 must not be divided as the integer that it equals. */
export function hasFractions({ kind, decimalDigits }: Column): boolean {
  return kind === 'float' || (kind === 'decimal' && decimalDigits > 0);
}

export interface Attaching extends ReadObserver {
  /** The SQL divides. Whole values of columns with fractions then keep a point, and show as 7.0 rather than 7. */
  isDivided?: boolean;
}

/** A database that stands in for files, so that SQL can be run over them. */
export interface FileEngine {
  /** For any number of connections, which can only read. */
  connectOptions(): ConnectOptions;
  /** Gets ready for `attach` in the background. */
  warmUp(signal?: AbortSignal): void;
  /**
   * Replaces the table with these names. The first is its own.
   * @param table Or the reason why it is only listed, with which reading it then fails.
   */
  attach(names: readonly string[], table: Rows | string, how: Attaching): Promise<void>;
  /** Lets go of what `attach` needs, until the next time. */
  rest(): Promise<void>;
  /** Never fails. */
  dispose(): Promise<void>;
}

export interface FileTableName {
  name: string;
  /** Written `orders.csv` without quotes, which SQL reads as a table `csv` in a schema `orders`. */
  isDotted: boolean;
}

export function fileTablesIn(sql: string): FileTableName[] {
  return tablesNamedIn(sql, FILE_DIALECT).map(({ path }) => {
    const parts = path.length > 1 && /^main$/i.test(path[0]!) ? path.slice(1) : path;
    return { name: parts.join('.'), isDotted: parts.length > 1 };
  });
}

/** Every word of the SQL that may be a column's name. */
export function namesIn(sql: string): string[] {
  const names = tokenize(sql, FILE_DIALECT).flatMap(({ kind, start, end }) => {
    if (kind === 'quoted-name') return sql.slice(start + 1, end - 1);
    return kind === 'word' && !/\d/.test(sql[start]!) ? sql.slice(start, end) : [];
  });
  return [...new Set(names)];
}
