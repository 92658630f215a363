// SQLite has types for values, not for expressions. Held in a temporary table, a query's rows can be examined and then read.
import { randomBytes } from 'node:crypto';
import { quoteName } from '../../../../shared/sql/names';
import type { Rows } from '../../../../shared/values/rows';
import { type TableColumn, type TableDescription, tableOfColumns } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import type { Connection } from '../../connections/connection';
import { attempt, type DetourGoal } from '../detour';
import { readColumns } from '../read-columns';
import { describeSqliteTable } from './describe';
import { exactSqliteColumns } from './exact-columns';

/** A view tells the declared types without running anything. */
async function describeQuery(
  connection: Connection,
  query: string,
  name: string,
): Promise<TableDescription | undefined> {
  if (!(await attempt(connection, `CREATE TEMP VIEW ${name} AS ${query}`))) return undefined;
  const isSound = await attempt(connection, `SELECT * FROM temp.${name} LIMIT 0`);
  const description = isSound && (await describeSqliteTable(connection, { schema: 'temp', name }));
  await connection.query(`DROP VIEW temp.${name}`);
  return description;
}

/** A view calls a second `id` `id:1`, and its declared types are no promise for another table. */
function asResultColumns(columns: TableColumn[]): TableColumn[] {
  const names = new Set(columns.map(({ name }) => name));
  return columns.map((column) => {
    const repeated = column.name.replace(/:\d+$/, '');
    return { ...column, name: names.has(repeated) ? repeated : column.name, declaredType: undefined };
  });
}

/** The values as the driver delivers them, under the types that they have. Blobs need more than that. */
async function withStoredTypes(
  connection: Connection,
  { table, columns: declared }: TableDescription,
): Promise<Rows | undefined> {
  const stored = (await exactSqliteColumns(connection, declared, `temp.${table.name}`)).map(
    ({ column }) => column,
  );
  if (stored.some(({ kind }) => kind === 'binary')) return undefined;
  const execution = await connection.execute(`SELECT * FROM temp.${table.name}`);
  // An expression without any value could be of any type.
  const columns = stored.map((column, at) =>
    column === declared[at] && !column.typeName ? { ...column, sqlType: SqlType.UNKNOWN_TYPE } : column,
  );
  return {
    columns: asResultColumns(columns),
    blocks: () => execution.blocks(),
    close: () => execution.close(),
  };
}

export async function sqliteDetour(
  connection: Connection,
  query: string,
  goal: DetourGoal,
  signal: AbortSignal,
): Promise<Rows | undefined> {
  const name = `odbcwb_${randomBytes(6).toString('hex')}`;
  const description = await describeQuery(connection, query, name);
  if (!description || (goal === 'types' && description.columns.every(({ typeName }) => typeName)))
    return undefined;

  // Without a type, or as a BLOB, a column converts nothing.
  const definitions = description.columns.map(
    (column) => `${quoteName(column.name, connection.info)}${column.kind === 'binary' ? ' BLOB' : ''}`,
  );
  await connection.query(`CREATE TEMP TABLE ${name} (${definitions.join(', ')})`);
  await connection.query(`INSERT INTO temp.${name} ${query}`);
  // What cannot be dropped now goes with the connection.
  const close = async (): Promise<void> =>
    void (await connection.query(`DROP TABLE temp.${name}`).catch(() => {}));
  const typed = goal === 'types' ? await withStoredTypes(connection, description) : undefined;
  if (typed) return { ...typed, close: () => typed.close!().then(close) };
  const rows = await readColumns(
    connection,
    description,
    await exactSqliteColumns(connection, description.columns, `temp.${name}`),
    { signal },
  );
  const columns = asResultColumns(rows.columns);
  return { columns, description: tableOfColumns(name, columns), blocks: () => rows.blocks(), close };
}
