import { execFileSync } from 'node:child_process';
import { administerMariadb, administerPostgresql } from './servers';
import type { SourceName, Sources } from './sources';

/** Runs SQL through the database's own program, so that the answer owes nothing to our code. Fields are split by tabs. */
export function askOwnClient(
  { ports, database, sqliteFile }: Sources,
  source: SourceName,
  sql: string,
): string[] {
  const clients = {
    POSTGRES: () => administerPostgresql(ports.postgresql, `\\f '\\t'\n${sql}`, database),
    MARIADB: () => administerMariadb(ports.mariadb, sql, database),
    SQLITE: () =>
      execFileSync('sqlite3', ['-bail', '-tabs', '-cmd', '.timeout 20000', sqliteFile], {
        input: sql,
        encoding: 'utf8',
        stdio: 'pipe',
        maxBuffer: 1 << 28,
      }),
  };
  return clients[source]().split('\n').slice(0, -1);
}

/** Has the server end every session on the test's database, as an administrator or a restart would. */
export function endSessions({ ports, database }: Sources, source: 'POSTGRES' | 'MARIADB'): void {
  if (source === 'POSTGRES') {
    const sql = `select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = '${database}'`;
    return void administerPostgresql(ports.postgresql, sql);
  }
  const list = () =>
    administerMariadb(
      ports.mariadb,
      `select id from information_schema.processlist where db = '${database}'`,
    );
  for (let ids; (ids = list().match(/\d+/g));) {
    const kills = ids.map((id) => `kill ${id};`).join('');
    administerMariadb(
      ports.mariadb,
      `delimiter //\nbegin not atomic declare continue handler for 1094 begin end; ${kills} end//`,
    );
  }
}
