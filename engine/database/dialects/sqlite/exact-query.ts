// SQLite has types for values, not for expressions. Held in a temporary table, a query's rows can be examined and then read.
import { randomBytes } from 'node:crypto';
import { bareQuery } from '../../../../shared/sql/analysis/statement-kind';
import { quoteName } from '../../../../shared/sql/names';
import { UNBOUNDED_TEXT } from '../../../../shared/values/column-type';
import type { Rows } from '../../../../shared/values/rows';
import { tableOfColumns, type TableColumn, type TableDescription } from '../../../../shared/values/table';
import { SqlType } from '../../../../shared/values/types';
import type { Connection } from '../../connections/connection';
import { executeAs, type Detour } from '../detour';
import { decodedBlocks } from '../exact-column';
import { readColumns } from '../read-columns';
import { describeSqliteTable } from './describe';
import { exactSqliteColumns } from './exact-columns';
import { BLOBS_AS_HEX, markedColumn, textDecoderOf } from './marked-values';
import { stepThrough } from './stream';

/** Our temporary objects change no database, but a read-only connection would refuse them too. A query cannot write. */
async function withTemporaryWrites<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
  if ((await connection.ask('PRAGMA query_only')).values[0] !== '1') return work();
  await connection.query('PRAGMA query_only = OFF');
  try {
    return await work();
  } finally {
    if (connection.host.isAlive) await connection.query('PRAGMA query_only = ON');
  }
}

/** A view tells the whole names and the declared types without running anything. */
async function describeQuery(
  connection: Connection,
  query: string,
  name: string,
): Promise<TableDescription | undefined> {
  if ((await connection.ask(`CREATE TEMP VIEW ${name} AS ${query}`)).error) return undefined;
  const { error } = await connection.ask(`SELECT * FROM temp.${name} LIMIT 0`);
  const description = error ? undefined : await describeSqliteTable(connection, { schema: 'temp', name });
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

/** For output in which each value stands by itself, so that nothing need be known of the rows in advance. */
async function streamed(
  connection: Connection,
  query: string,
  declared: TableColumn[],
  { goal, onWarning }: Detour,
): Promise<Rows> {
  const decoder = await textDecoderOf(connection);
  const exact = asResultColumns(declared).map((column, index) => {
    let isTold = column.kind === 'binary' || column.typeName === '';
    const blob = (hex: string): string => {
      if (!isTold) onWarning(`${column.name}: ${BLOBS_AS_HEX}`);
      isTold = true;
      return hex;
    };
    const asText = column.kind === 'binary' ? { ...column, ...UNBOUNDED_TEXT } : column;
    return markedColumn(asText, `c${index}`, { decoder, blob, keepsSpelling: true });
  });
  // With an OFFSET the query is not merged into ours, which would compute each of its values several times.
  const named = `odbcwb_rows (${exact.map((_, index) => `c${index}`).join(', ')}) AS (SELECT * FROM (${query}\n) LIMIT -1 OFFSET 0)`;
  const rows = await stepThrough(
    connection,
    `WITH ${named} SELECT ${exact.map(({ expression }) => expression).join(', ')} FROM odbcwb_rows`,
  );
  return {
    columns: exact.map(({ column }) => column),
    close: rows.close,
    blocks: () =>
      decodedBlocks(rows.blocks(), exact, connection.info, goal === 'text' ? onWarning : undefined),
  };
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
  // An expression without any value could be of any type.
  const columns = stored.map((column, at) =>
    column === declared[at] && !column.typeName ? { ...column, sqlType: SqlType.UNKNOWN_TYPE } : column,
  );
  return executeAs(connection, `SELECT * FROM temp.${table.name}`, asResultColumns(columns));
}

export async function sqliteDetour(
  connection: Connection,
  sql: string,
  detour: Detour,
): Promise<Rows | undefined> {
  const { goal, signal, onWarning } = detour;
  const query = bareQuery(sql, connection.info.dialect);
  const name = `odbcwb_${randomBytes(6).toString('hex')}`;
  const description =
    query && (await withTemporaryWrites(connection, () => describeQuery(connection, query, name)));
  if (!description) return undefined;
  const isDeclared = description.columns.every(({ typeName }) => typeName);
  if (goal === 'types' && isDeclared) return undefined;
  if (goal === 'text' || (goal === 'typed' && isDeclared))
    return streamed(connection, query, description.columns, detour);

  // Without a type, or as a BLOB, a column converts nothing.
  const definitions = description.columns.map(
    (column) => `${quoteName(column.name, connection.info)}${column.kind === 'binary' ? ' BLOB' : ''}`,
  );
  await withTemporaryWrites(connection, async () => {
    await connection.query(`CREATE TEMP TABLE ${name} (${definitions.join(', ')})`);
    await connection.query(`INSERT INTO temp.${name} ${query}`);
  });
  // What cannot be dropped now goes with the connection.
  const close = async (): Promise<void> =>
    void (await withTemporaryWrites(connection, () => connection.query(`DROP TABLE temp.${name}`)).catch(
      () => {},
    ));

  const typed = goal === 'types' ? await withStoredTypes(connection, description) : undefined;
  if (typed) return { ...typed, close: () => typed.close!().then(close) };
  const how = { toleratesLoss: goal !== 'values', keepsSpelling: goal === 'typed' };
  const exact = await exactSqliteColumns(connection, description.columns, `temp.${name}`, how);
  const rows = await readColumns(connection, description, exact, {
    signal,
    keepsTypes: goal === 'typed',
    stream: stepThrough,
  });
  const columns = asResultColumns(rows.columns);
  if (goal === 'typed')
    for (const column of columns)
      if (column.note === BLOBS_AS_HEX) onWarning(`${column.name}: ${column.note}`);
  return { columns, description: tableOfColumns(name, columns), blocks: () => rows.blocks(), close };
}
