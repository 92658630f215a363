import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import { findThroughOdbc } from './find-through-odbc';

/** The table or view that a name means on this connection, spelled as its catalog does. */
export async function findTable(connection: Connection, table: TableName): Promise<TableName | undefined> {
  return ((await liveDialectOf(connection)).findTable ?? findThroughOdbc)(connection, table);
}
