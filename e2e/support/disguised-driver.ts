import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Sources } from './sources';

/** A connection string to the test server through a copy of psqlODBC that names neither itself nor its database. */
export function disguisedPostgresql({ folder, connectionStrings }: Sources): string {
  const installed = /^\/.*\/psqlodbcw\.so$/m.exec(
    execFileSync('dpkg', ['-L', 'odbc-postgresql'], { encoding: 'utf8' }),
  )![0];
  const library = path.join(folder, 'strangerw.so');
  const bytes = readFileSync(installed, 'latin1')
    .replaceAll('psqlodbcw.so', 'strangerw.so')
    .replaceAll('PostgreSQL\0', 'StrangerDB\0');
  writeFileSync(library, bytes, 'latin1');
  return connectionStrings.POSTGRES.replace(/^Driver=[^;]+/, `Driver=${library}`);
}
