import { isInScope } from '../../../shared/schema/catalog/objects';
import { qualifiedName, type TableName } from '../../../shared/sql/names';
import type { Connection } from '../connections/connection';
import { catalogRows, nameAt, queryRows, type Row, searchExactly } from './calls';
import { currentScope } from './list';

/** The table or view that a name means on this connection, spelled as its catalog does. */
export async function findTable(connection: Connection, table: TableName): Promise<TableName | undefined> {
  const [row] = await matchingRows(connection, table);
  return row && nameAt(row);
}

async function matchingRows(connection: Connection, table: TableName): Promise<Row[]> {
  const { info } = connection;
  if (info.dialect === 'postgresql' && !/redshift/i.test(info.dbmsName)) {
    const sql = `SELECT current_database(), n.nspname, c.relname
      FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
      WHERE c.oid = to_regclass(?) AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`;
    return queryRows(connection, sql, qualifiedName(table, info));
  }
  if (info.dialect === 'mysql') {
    const sql = `SELECT table_schema, NULL, table_name FROM information_schema.tables
      WHERE table_schema = COALESCE(?, DATABASE()) AND table_name = ?`;
    return queryRows(connection, sql, table.schema ?? table.catalog ?? null, table.name);
  }
  if (info.dialect === 'sqlite') {
    const sql = `SELECT NULL, ?, ? WHERE EXISTS (SELECT 1 FROM pragma_table_info(?, ?))`;
    const schema = table.schema ?? null;
    return queryRows(connection, sql, schema, table.name, table.name, schema);
  }

  const current = await currentScope(connection);
  const scope = { catalog: table.catalog ?? current.catalog, schema: table.schema ?? current.schema };
  const ignoresCase = info.dialect === 'access' || info.dialect === 'sqlserver';
  const fold = (name = ''): string => (ignoresCase ? name.toLowerCase() : name);
  const rows = await searchExactly(connection, async (pattern) => {
    const request = { catalog: table.catalog, schema: pattern(table.schema), table: pattern(table.name) };
    const found = await catalogRows(connection, { call: 'tables', ...request });
    return found.filter((row) => fold(row[2]) === fold(table.name) && isInScope(nameAt(row), table));
  });
  const inScope = rows.filter((row) => isInScope(nameAt(row), scope));
  // Of an unknown database, the current schema is only a guess.
  return inScope.length === 0 && info.dialect === 'ansi' ? rows : inScope;
}
