import { WorkbenchError } from '../../../shared/base/errors';
import { displayName } from '../../../shared/schema/catalog/objects';
import type { TableDescription, TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import { unlessRefused } from './calls';
import { describeThroughOdbc } from './describe-through-odbc';

export async function describeTable(connection: Connection, table: TableName): Promise<TableDescription> {
  const { describe } = await liveDialectOf(connection);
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
