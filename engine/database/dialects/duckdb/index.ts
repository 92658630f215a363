import { describeThroughOdbc } from '../../catalog/describe-through-odbc';
import { findThroughOdbc } from '../../catalog/find-through-odbc';
import { LocalConnection } from '../../local/local-connection';
import type { LiveDialect } from '../live-dialect';

/** The same SQL is spoken by Local SQL, and through DuckDB's own ODBC driver. */
export const live: LiveDialect = {
  findTable: (connection, table) =>
    connection instanceof LocalConnection ? connection.findTable(table) : findThroughOdbc(connection, table),
  describe: (connection, table) =>
    connection instanceof LocalConnection
      ? connection.describe(table)
      : describeThroughOdbc(connection, table),
};
