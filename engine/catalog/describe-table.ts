import { displayName } from '../../shared/catalog/objects';
import type { TableDescription } from '../../shared/catalog/table';
import { WorkbenchError } from '../../shared/errors';
import type { Dialect } from '../../shared/odbc/source';
import type { TableName } from '../../shared/sql/names';
import type { Connection } from '../connections/connection';
import { unlessRefused } from './calls';
import { describeAccessTable } from './describe/access';
import { describeMysqlTable } from './describe/mysql';
import { describeThroughOdbc } from './describe/odbc';
import { describePostgresqlTable } from './describe/postgresql';
import { describeSqliteTable } from './describe/sqlite';

type Describer = (connection: Connection, table: TableName) => Promise<TableDescription>;

/** These drivers' catalog functions misreport types, defaults or keys, so the database itself is asked. */
const describers: Partial<Record<Dialect, Describer>> = {
  postgresql: describePostgresqlTable,
  mysql: describeMysqlTable,
  sqlite: describeSqliteTable,
  access: describeAccessTable,
};

export async function describeTable(connection: Connection, table: TableName): Promise<TableDescription> {
  const describe = describers[connection.info.dialect];
  // An old server, or one that only speaks the same protocol, may refuse those queries.
  const description =
    (describe && (await unlessRefused(describe(connection, table)))) ??
    (await describeThroughOdbc(connection, table));
  if (description.columns.length > 0) return description;
  throw new WorkbenchError(
    'data',
    `The driver reports no columns for ${displayName(table)}. It may have been dropped, or the driver cannot read it.`,
  );
}
