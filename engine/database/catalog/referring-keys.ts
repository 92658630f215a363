import { driverOf } from '../../../shared/dialects/drivers';
import type { Link } from '../../../shared/schema/catalog/links';
import { tableKey, type TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import { groupRows, nameAt, optionalRows, unlessRefused } from './calls';
import { describeTable } from './describe-table';
import { foreignKeysOf } from './describe-through-odbc';

/** The foreign keys that point at a table. Empty where the driver cannot tell. */
export async function referringKeys(connection: Connection, table: TableName): Promise<Link[]> {
  const own = (await liveDialectOf(connection)).referringKeys;
  if (own) return (await unlessRefused(own(connection, table))) ?? [];
  if (driverOf(connection.info.driver).lacks?.includes('foreignKeys')) return [];
  const { catalog, schema, name } = table;
  const rows = await unlessRefused(
    optionalRows(connection, { call: 'referringKeys', catalog, schema, table: name }),
  );
  const links = groupRows(rows ?? [], (row) => tableKey(nameAt(row, 4))).flatMap((group) =>
    foreignKeysOf(group).map(({ columns, referencedColumns }) => ({
      table: nameAt(group[0]!, 4),
      columns,
      references: table,
      referencedColumns,
    })),
  );
  const isWhole = ({ referencedColumns }: Link): boolean => !referencedColumns.includes('');
  if (links.every(isWhole)) return links;
  // A key that names no columns means the primary key.
  const { primaryKey } = await describeTable(connection, table);
  return links.map((link) => (isWhole(link) ? link : { ...link, referencedColumns: primaryKey }));
}
