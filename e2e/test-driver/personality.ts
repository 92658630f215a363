import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { testDriver } from './test-driver';

export interface Simulated {
  /** The connection string. */
  source: string;
  /** Runs SQL on the stored tables through the sqlite3 program. */
  stored(sql: string): string;
  /** Every statement and parameter that the driver has been given. */
  log(): string;
}

/** A vendor's driver, as a script in personalities/ describes it, with an empty database of its own. */
export function simulate(vendor: string, folder: string): Simulated {
  const base = path.join(folder, `${vendor}-${randomUUID()}`);
  const files = { Personality: `${base}.sql`, Store: `${base}.sqlite`, Log: `${base}.log` };
  const script = (name: string): string =>
    readFileSync(path.join(__dirname, 'personalities', `${name}.sql`), 'utf8');
  writeFileSync(files.Personality, script('common') + script(vendor));
  writeFileSync(files.Log, '');
  return {
    source: testDriver(files),
    stored: (sql) =>
      execFileSync('sqlite3', ['-bail', files.Store], { input: sql, encoding: 'utf8' }).trimEnd(),
    log: () => readFileSync(files.Log, 'utf8'),
  };
}
