// The benchmarks' tables. Each database fills its own, and `expected…` says independently what they hold.
import { execFileSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { administerMariadb, administerPostgresql } from '../../e2e/support/servers';
import type { SourceName, Sources } from '../../e2e/support/sources';

export const DATABASES: Record<SourceName, string> = {
  POSTGRES: 'PostgreSQL',
  MARIADB: 'MariaDB',
  SQLITE: 'SQLite',
};

const streamingSettings: Record<SourceName, string> = {
  POSTGRES: ';UseDeclareFetch=1;Fetch=10000',
  MARIADB: '',
  SQLITE: ';StepAPI=1',
};

/** With the settings that keep a driver from caching the whole result, where it has any. */
export function streamingConnection(sources: Sources, name: SourceName): string {
  return sources.connectionStrings[name] + streamingSettings[name];
}

/** Runs SQL through the database's own client. */
export function administer(sources: Sources, name: SourceName, sql: string): string {
  if (name === 'POSTGRES') return administerPostgresql(sources.ports.postgresql, sql, sources.database);
  if (name === 'SQLITE')
    return execFileSync('sqlite3', [sources.sqliteFile], { input: sql, encoding: 'utf8' });
  return administerMariadb(
    sources.ports.mariadb,
    `set sql_mode = 'STRICT_ALL_TABLES,PIPES_AS_CONCAT'; ${sql}`,
    sources.database,
  );
}

export function mixedColumns(name: SourceName): string {
  const timestamp = name === 'MARIADB' ? 'datetime' : 'timestamp';
  return `id int, n bigint, amount numeric(12,2), name varchar(40), code varchar(32), d date, ts ${timestamp}, note varchar(20)`;
}

function numbers(name: SourceName, count: number): string {
  if (name === 'MARIADB') return `(select seq as i from seq_1_to_${count}) s`;
  if (name === 'SQLITE') return `(select value as i from generate_series(1, ${count}))`;
  return `generate_series(1::bigint, ${count}) i`;
}

function fill(
  sources: Sources,
  name: SourceName,
  table: string,
  columns: string,
  values: string,
  count: number,
): void {
  const settle = name === 'POSTGRES' ? `vacuum (freeze, analyze) ${table};` : '';
  const insert = `insert into ${table} select ${values} from ${numbers(name, count)};`;
  administer(sources, name, `create table ${table} (${columns}); ${insert} ${settle}`);
}

const CODE_PREFIX = '9f86d081884c7d659a2fea';

export function createMixedTable(sources: Sources, name: SourceName, table: string, count: number): void {
  const moments = {
    POSTGRES: `date '2020-01-01' + (i % 2000)::int, timestamp '2020-01-01' + i * interval '1 second'`,
    MARIADB: `'2020-01-01' + interval (i % 2000) day, '2020-01-01' + interval i second`,
    SQLITE: `date('2020-01-01', (i % 2000) || ' days'), datetime('2020-01-01', i || ' seconds')`,
  }[name];
  const values = `i, i * 1009, (i % 10000) + 0.25, 'Customer ' || i, '${CODE_PREFIX}' || (1000000000 + i), ${moments},
    case when i % 10 = 0 then 'checked' end`;
  fill(sources, name, table, mixedColumns(name), values, count);
}

export function expectedMixedRow(i: number): string {
  const moment = (seconds: number): string => new Date(Date.UTC(2020, 0, 1, 0, 0, seconds)).toISOString();
  const [date, timestamp] = [
    moment((i % 2000) * 86_400).slice(0, 10),
    moment(i).slice(0, 19).replace('T', ' '),
  ];
  const note = i % 10 === 0 ? 'checked' : '';
  return `${i},${i * 1009},${i % 10_000}.25,Customer ${i},${CODE_PREFIX}${1e9 + i},${date},${timestamp},${note}`;
}

/** Most bodies are short. One in 500 has 50,000 characters. */
export function createTextTable(sources: Sources, name: SourceName, table: string, count: number): void {
  const times = 'case when i % 500 = 0 then 5000 else 1 + i % 20 end';
  const body =
    name === 'SQLITE'
      ? `replace(hex(zeroblob(${times})), '00', 'lorem ipsu')`
      : `repeat('lorem ipsu', cast(${times} as int))`;
  fill(sources, name, table, 'id int, title text, body text', `i, 'Title ' || i, ${body}`, count);
}

export function expectedTextRow(i: number): string {
  return `${i},Title ${i},${'lorem ipsu'.repeat(i % 500 === 0 ? 5000 : 1 + (i % 20))}`;
}

/** The same for two tables that hold the same mixed rows, as the database's own client sees them. */
export function mixedFingerprint(sources: Sources, name: SourceName, table: string): string {
  const figures =
    'count(*), count(note), sum(id), sum(n), round(sum(amount), 2), max(name), max(code), max(d), max(ts)';
  return administer(sources, name, `select ${figures} from ${table}`);
}

/** Runs one load into an empty table `loaded`, and compares what arrived with the database's own copy of the rows. */
export async function checkedLoad(
  sources: Sources,
  name: SourceName,
  model: string,
  load: () => Promise<number>,
): Promise<number> {
  administer(sources, name, `drop table if exists loaded; create table loaded (${mixedColumns(name)})`);
  const figure = await load();
  if (mixedFingerprint(sources, name, 'loaded') !== mixedFingerprint(sources, name, model))
    throw new Error(`A load into ${name} gave other rows.`);
  return figure;
}

/** The mixed rows, under a header. */
export function writeMixedCsv(file: string, count: number): void {
  writeFileSync(file, 'id,n,amount,name,code,d,ts,note\n');
  for (let first = 1; first <= count; first += 10_000) {
    const length = Math.min(10_000, count - first + 1);
    appendFileSync(
      file,
      Array.from({ length }, (_, index) => `${expectedMixedRow(first + index)}\n`).join(''),
    );
  }
}
