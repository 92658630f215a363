import { driverOf } from '../../../../shared/dialects/drivers';
import { sourceColumns } from '../../../../shared/dialects/drivers/source-columns';
import type { Link } from '../../../../shared/schema/catalog/links';
import { selectFirst } from '../../../../shared/schema/generate/select';
import { quoteName } from '../../../../shared/sql/names';
import type { ForeignKey, TableDescription, TableName } from '../../../../shared/values/table';
import { groupRows, queryRows, unlessRefused } from '../../catalog/calls';
import { describeThroughOdbc } from '../../catalog/describe-through-odbc';
import { foreignKey } from '../../catalog/description-parts';
import type { Connection } from '../../connections/connection';

/** Bits of MSysRelationships.grbit. */
const NOT_ENFORCED = 0x2;
const CASCADES_UPDATES = 0x100;
const CASCADES_DELETES = 0x1000;

export async function describeAccessTable(
  connection: Connection,
  table: TableName,
): Promise<TableDescription> {
  const { info } = connection;
  const description = await describeThroughOdbc(connection, table);
  let { columns } = description;
  if (driverOf(info.driver).omitsSizes && columns.length > 0) {
    const result = await connection.query(selectFirst('*', quoteName(table.name, info), 1, info));
    columns = sourceColumns(result.columns, info);
  }
  // Access gives this name to the index of a primary key.
  const primary = description.indexes.find(({ name, unique }) => unique && name === 'PrimaryKey');
  const foreignKeys = await unlessRefused(
    relationships(connection, table, 'owner').then((found) => found.map(({ key }) => key)),
  );
  const isFound = { primaryKey: primary, foreignKeys, indexes: undefined };
  return {
    table,
    columns,
    primaryKey: primary?.columns.map(({ name }) => name) ?? [],
    foreignKeys: foreignKeys ?? [],
    indexes: description.indexes.filter((index) => index !== primary),
    unreported: description.unreported?.filter((part) => !isFound[part]),
  };
}

export async function referringRelationships(connection: Connection, table: TableName): Promise<Link[]> {
  return (await relationships(connection, table, 'referenced')).map(
    ({ owner, key: { columns, referencedColumns } }) => ({
      table: { ...table, name: owner },
      columns,
      references: table,
      referencedColumns,
    }),
  );
}

/** No Access driver has SQLForeignKeys, but the database lists its relationships in a table. */
async function relationships(
  connection: Connection,
  table: TableName,
  side: 'owner' | 'referenced',
): Promise<{ owner: string; key: ForeignKey }[]> {
  const rows = await queryRows(
    connection,
    'SELECT szRelationship, grbit, icolumn, szObject, szColumn, szReferencedObject, szReferencedColumn FROM MSysRelationships',
  );
  const own = rows
    .filter(
      ([, flags, , owner, , referenced]) =>
        ({ owner, referenced })[side] === table.name && (Number(flags) & NOT_ENFORCED) === 0,
    )
    .sort((a, b) => Number(a[2]) - Number(b[2]));
  return groupRows(own, ([name]) => name).map((group) => {
    const [name, flags, , owner = '', , referenced = ''] = group[0]!;
    const rule = (bit: number): string | undefined => (Number(flags) & bit ? 'CASCADE' : undefined);
    const key = foreignKey(
      { ...table, name: referenced },
      group.map((row) => [row[4], row[6]]),
      { name, onUpdate: rule(CASCADES_UPDATES), onDelete: rule(CASCADES_DELETES) },
    );
    return { owner, key };
  });
}
