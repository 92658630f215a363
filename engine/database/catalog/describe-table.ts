import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import { displayName } from '../../../shared/schema/catalog/objects';
import type { TableDescription } from '../../../shared/schema/catalog/table';
import type { TableName } from '../../../shared/sql/names';
import type { Connection } from '../connections/connection';
import { describeAccessTable } from '../dialects/access';
import { describeMysqlTable } from '../dialects/mysql/describe';
import { describePostgresqlTable } from '../dialects/postgresql/describe';
import { describeSqliteTable } from '../dialects/sqlite/describe';
import { unlessRefused } from './calls';
import { describeThroughOdbc } from './describe-through-odbc';

type Describer = (connection: Connection, table: TableName) => Promise<TableDescription>;

/** These drivers' catalog functions misreport types, defaults or keys, so the database itself is asked. */
const describers: Partial<Record<DialectName, Describer>> = {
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
