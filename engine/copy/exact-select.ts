// Two drivers change values on the way out. A copy reads a query's rows around that, still running it only once.
import { randomBytes } from 'node:crypto';
import { tableOfColumns } from '../../shared/catalog/table';
import { hasKind } from '../../shared/errors';
import type { Dialect } from '../../shared/odbc/source';
import type { Column, Table } from '../../shared/rows/column';
import { quoteName } from '../../shared/sql/names';
import { tokenize } from '../../shared/sql/scanner';
import { isTemporal, type SourceColumn } from '../../shared/type-names/column-type';
import { readDeclaredType } from '../../shared/type-names/declared-type';
import { sourceColumns } from '../../shared/type-names/source-columns';
import { describeTable } from '../catalog/describe-table';
import { exactColumn } from '../catalog/exact-columns';
import { readTable } from '../catalog/read-table';
import type { Connection } from '../connections/connection';
import type { CopySource } from './surveyed-rows';

export type ExactRows = CopySource & { close(): Promise<void> };

/** The statement without its semicolon, if it is a single query. */
function bareQuery(sql: string, dialect: Dialect): string | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  const words = tokens.map(({ start, end }) => sql.slice(start, end).toLowerCase());
  if (words.at(-1) === ';') words.pop();
  const isQuery = ['select', 'with', 'values', 'table'].includes(words[0] ?? '');
  // These could not stand in a subquery, and trying would spoil an open transaction.
  const writes = words.some((word) => [';', 'into', 'update', 'delete'].includes(word));
  return isQuery && !writes ? sql.slice(0, tokens[words.length - 1]!.end) : undefined;
}

/** A refusal is left for the statement itself to meet, so that its message speaks of the user's SQL. */
function attempt(connection: Connection, sql: string): Promise<Table | undefined> {
  return connection
    .query(sql)
    .catch((error: unknown) => (hasKind(error, 'odbc') ? undefined : Promise.reject(error)));
}

async function fromPostgresql(connection: Connection, query: string): Promise<ExactRows | undefined> {
  const probe = await attempt(connection, `SELECT * FROM (${query}) q LIMIT 0`);
  if (!probe?.columns.some(isChangedByPsqlodbc)) return undefined;
  const columns = sourceColumns(probe.columns, 'postgresql').map((column) =>
    column.typeName === 'timestamptz'
      ? { ...column, ...readDeclaredType(column.typeName, 'postgresql'), note: undefined }
      : column,
  );
  const aliases = columns.map((_, index) => `c${index}`);
  const list = columns.map(
    (column, index) =>
      exactColumn({ ...column, name: aliases[index]!, declaredType: column.typeName }, connection.info)
        .expression,
  );
  const execution = await connection.execute(
    `SELECT ${list.join(', ')} FROM (${query}) q (${aliases.join(', ')})`,
  );
  return { columns, blocks: () => execution.blocks(), close: () => execution.close() };
}

function isChangedByPsqlodbc({ kind, typeName }: Column): boolean {
  return isTemporal(kind) || typeName === 'money' || typeName === 'bool';
}

/** A view tells the declared types. A temporary table then holds the rows, to be read like any other. */
async function fromSqlite(
  connection: Connection,
  query: string,
  signal: AbortSignal,
): Promise<ExactRows | undefined> {
  const { info } = connection;
  const name = `odbcwb_${randomBytes(6).toString('hex')}`;
  if (!(await attempt(connection, `CREATE TEMP VIEW ${name} AS ${query}`))) return undefined;
  const isSound = await attempt(connection, `SELECT * FROM temp.${name} LIMIT 0`);
  const description = isSound && (await describeTable(connection, { schema: 'temp', name }));
  await connection.query(`DROP VIEW temp.${name}`);
  if (!description) return undefined;

  // Without a type, or as a BLOB, a column converts nothing.
  const definitions = description.columns.map(
    (column) => `${quoteName(column.name, info)}${column.kind === 'binary' ? ' BLOB' : ''}`,
  );
  await connection.query(`CREATE TEMP TABLE ${name} (${definitions.join(', ')})`);
  await connection.query(`INSERT INTO temp.${name} ${query}`);
  const rows = await readTable(connection, description, { signal });
  // A view calls a second `id` `id:1`.
  const names = new Set(rows.columns.map((column) => column.name));
  const columns = rows.columns.map((column) => {
    const repeated = column.name.replace(/:\d+$/, '');
    return { ...column, name: names.has(repeated) ? repeated : column.name, declaredType: undefined };
  });
  return {
    columns,
    description: tableOfColumns(name, columns),
    blocks: () => rows.blocks(),
    close: async () => void (await connection.query(`DROP TABLE temp.${name}`).catch(() => {})),
  };
}

/** Undefined when the statement is best run as it is. */
export async function selectExactly(
  connection: Connection,
  sql: string,
  signal: AbortSignal,
): Promise<ExactRows | undefined> {
  const { dialect } = connection.info;
  const query = bareQuery(sql, dialect);
  if (query && dialect === 'postgresql') return fromPostgresql(connection, query);
  return query && dialect === 'sqlite' ? fromSqlite(connection, query, signal) : undefined;
}

/** For rows that came straight from the driver: its columns, with a note where it may have changed values. */
export function columnsAsDelivered(columns: Column[], dialect: Dialect): SourceColumn[] {
  const note = 'The SQLite driver gives only 15 digits of a floating-point number.';
  return sourceColumns(columns, dialect).map((column) =>
    dialect === 'sqlite' && column.kind === 'float' ? { ...column, note } : column,
  );
}
