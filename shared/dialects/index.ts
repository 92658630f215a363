export const DIALECT_LABELS: Record<DialectName, string> = {
  ansi: 'ANSI SQL',
  postgresql: 'PostgreSQL',
  mysql: 'MySQL and MariaDB',
  sqlite: 'SQLite',
  sqlserver: 'SQL Server',
  oracle: 'Oracle',
  db2: 'Db2',
  access: 'Access',
};

export const DIALECTS = Object.keys(DIALECT_LABELS) as [DialectName, ...DialectName[]];

const otherNames = new Map<string, DialectName>([
  ['postgres', 'postgresql'],
  ['mariadb', 'mysql'],
  ['sqlite3', 'sqlite'],
  ['mssql', 'sqlserver'],
]);

/** The dialect that a user means by a name such as `MariaDB`. */
export function dialectNamed(name: string): DialectName | undefined {
  const key = name.toLowerCase();
  return DIALECTS.find((dialect) => dialect === key) ?? otherNames.get(key);
}

/** The family of SQL that a source speaks, from SQL_DBMS_NAME. MariaDB is `mysql`. */
export type DialectName =
  'ansi' | 'postgresql' | 'mysql' | 'sqlite' | 'sqlserver' | 'oracle' | 'db2' | 'access';

const dialectsByDbmsName: [RegExp, DialectName][] = [
  [/postgres|redshift/i, 'postgresql'],
  [/mysql|mariadb/i, 'mysql'],
  [/sqlite/i, 'sqlite'],
  [/sql server/i, 'sqlserver'],
  [/oracle/i, 'oracle'],
  [/^db2/i, 'db2'],
  [/access|mdbtools/i, 'access'],
];

export function dialectOf(dbmsName: string): DialectName {
  return dialectsByDbmsName.find(([pattern]) => pattern.test(dbmsName))?.[1] ?? 'ansi';
}
