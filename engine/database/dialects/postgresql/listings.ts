import type { Connection } from '../../connections/connection';
import type { LiveDialect } from '../live-dialect';
import { undone } from '../undone';

const RELATIONS = `
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace`;
const OF_USERS = `
WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'`;
const remarksOf = (column: string): string => `
LEFT JOIN pg_description d ON d.classoid = 'pg_class'::regclass AND d.objoid = c.oid AND d.objsubid = ${column}`;

export const postgresqlListings: LiveDialect['listings'] = {
  databases: `SELECT datname FROM pg_database WHERE datallowconn AND NOT datistemplate AND has_database_privilege(oid, 'CONNECT')`,
  tables: `
SELECT current_database(), n.nspname, c.relname, CASE WHEN c.relkind IN ('v', 'm') THEN 'VIEW' ELSE 'TABLE' END, d.description
${RELATIONS} ${remarksOf('0')} ${OF_USERS}`,
  columns: `
SELECT current_database(), n.nspname, c.relname, a.attname, format_type(a.atttypid, a.atttypmod), d.description
${RELATIONS} JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
${remarksOf('a.attnum')} ${OF_USERS}`,
};

/** psqlODBC calls every type that it does not know `unknown`: jsonb, arrays, enums and more. */
export async function postgresqlTypeNames(
  connection: Connection,
  query: string,
  columnCount: number,
  inTransaction: boolean,
): Promise<string[] | undefined> {
  const names = Array.from({ length: columnCount }, (_, index) => `c${index}`);
  const sql = `SELECT ${names.map((name) => `pg_typeof(q.${name})::text`).join(', ')}
FROM (SELECT 1) one LEFT JOIN (SELECT * FROM (${query}\n) q LIMIT 0) q (${names.join(', ')}) ON true`;
  const { values, error } = await undone(connection, inTransaction, 'BEGIN READ ONLY', async () => {
    // On a second connection, a lock of the user's own transaction would be waited for in vain.
    await connection.ask("SET LOCAL lock_timeout = '1s'");
    return connection.ask(sql);
  });
  return error ? undefined : values.map((name) => name ?? '');
}
