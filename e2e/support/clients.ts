// Each database's own client, to judge what the workbench did without going through it.
import { execFileSync } from 'node:child_process';
import { administerMariadb, administerPostgresql } from './servers';
import type { SourceName, Sources } from './sources';

const SQLITE_CLIENT = `import sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
for row in database.execute(sys.argv[2]): print('|'.join('NULL' if cell is None else str(cell) for cell in row))`;

/** Runs one statement. Each row comes as its values between bars, with NULL spelled out. */
export function ownClient(
  { ports, database, sqliteFile }: Sources,
  source: SourceName,
  sql: string,
): string[] {
  const clients: Record<SourceName, () => string> = {
    POSTGRES: () => administerPostgresql(ports.postgresql, `\\pset null NULL\n${sql}`, database),
    MARIADB: () =>
      administerMariadb(ports.mariadb, sql, database).replaceAll('\t', '|').replaceAll('\\\\', '\\'),
    SQLITE: () =>
      execFileSync('python3', ['-X', 'utf8', '-c', SQLITE_CLIENT, sqliteFile, sql], { encoding: 'utf8' }),
  };
  return clients[source]().split('\n').slice(0, -1);
}
