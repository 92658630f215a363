import type { Dialect } from '../odbc/source';

export const DIALECT_LABELS: Record<Dialect, string> = {
  ansi: 'ANSI SQL',
  postgresql: 'PostgreSQL',
  mysql: 'MySQL and MariaDB',
  sqlite: 'SQLite',
  sqlserver: 'SQL Server',
  oracle: 'Oracle',
  db2: 'Db2',
  access: 'Access',
};

export const DIALECTS = Object.keys(DIALECT_LABELS) as [Dialect, ...Dialect[]];

const otherNames = new Map<string, Dialect>([
  ['postgres', 'postgresql'],
  ['mariadb', 'mysql'],
  ['sqlite3', 'sqlite'],
  ['mssql', 'sqlserver'],
]);

/** The dialect that a user means by a name such as `MariaDB`. */
export function dialectNamed(name: string): Dialect | undefined {
  const key = name.toLowerCase();
  return DIALECTS.find((dialect) => dialect === key) ?? otherNames.get(key);
}
