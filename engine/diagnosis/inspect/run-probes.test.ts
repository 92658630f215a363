import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { administerMariadb, administerPostgresql } from '../../../e2e/support/servers';
import type { SourceName } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import type { ProbeId, ProbeResult } from '../../../shared/contract/inspect/probes';
import type { ConnectOptions } from '../../../shared/sources/source';
import { newTableName } from './probe-table';
import { runProbes } from './run-probes';

const sources = useSources();

/** Through each database's own client. */
function administer(name: SourceName, sql: string): string {
  if (name === 'POSTGRES') return administerPostgresql(sources.ports.postgresql, sql, sources.database);
  if (name === 'MARIADB') return administerMariadb(sources.ports.mariadb, sql, sources.database);
  return spawnSync('sqlite3', [sources.sqliteFile, sql], { encoding: 'utf8' }).stdout;
}

function tablesOf(name: SourceName): string[] {
  const sql = {
    SQLITE: "select name from sqlite_master where type = 'table'",
    POSTGRES: "select tablename from pg_tables where schemaname = 'public'",
    MARIADB: 'show tables',
  };
  return administer(name, sql[name]).split('\n').filter(Boolean).sort();
}

const notPassed = (results: ProbeResult[]) =>
  Object.fromEntries(
    results
      .filter(({ status }) => status !== 'pass')
      .map(({ id, status, detail }) => [id, `${status}: ${detail}`]),
  );

const probe = async (options: ConnectOptions, only: ProbeId[], timeoutSeconds?: number) =>
  notPassed(await runProbes(options, { allowWrites: false, only, timeoutSeconds }));

const said = (pattern: RegExp) => expect.stringMatching(pattern);

const traps: Record<SourceName, Record<string, unknown>> = {
  SQLITE: {
    'unicode-wide': said(/^fail/),
    'large-decimal': said(/^fail.*1\.23456789012346e\+19/),
    'unsigned-integer': said(/^unsupported/),
    'double-digits': said(/^fail: 0.1 \+ 0.2 arrived as '0.3'/),
    'declared-length': said(/^fail: A varchar\(3\) column holds/),
    'declared-type': said(/^fail: An integer column holds 'text'/),
    'row-array-recovery': said(/^unsupported/),
    'parameter-array-by-row': 'crashed: The driver crashed in SQLExecute (SIGSEGV).',
    'multiple-results': said(/^unsupported/),
    'server-messages': said(/^skipped/),
    streaming: said(/^fail.*StepAPI=1/),
    'escape-functions': said(/^unsupported/),
  },
  POSTGRES: {
    'unicode-c-locale': said(/^fail/),
    'unsigned-integer': said(/^unsupported/),
    streaming: said(/^fail.*UseDeclareFetch=1/),
  },
  MARIADB: {
    'row-array-truncation': said(/^fail: SQLFetch returned plain success; only the indicator/),
    'row-array-recovery': said(/^fail.*another row's value/),
    'multiple-results': said(/^unsupported/),
    'server-messages': said(/^fail/),
    streaming: said(/^fail/),
  },
};

describe.concurrent('the probes find each trap, pass all else, and leave no table', () => {
  test.for(['SQLITE', 'POSTGRES', 'MARIADB'] as const)('%s', async (name, { expect }) => {
    const [abandoned, inUse] = [newTableName(spawnSync('true').pid), newTableName()];
    administer(
      name,
      ['kept', abandoned, inUse].map((table) => `create table ${table} (n integer);`).join(''),
    );
    expect(notPassed(await runProbes({ source: name }, { allowWrites: true }))).toEqual(traps[name]);
    expect(tablesOf(name)).toEqual(['kept', inUse]);
  });
});

test('the settings that are advised do stream', async () => {
  const { SQLITE, POSTGRES } = sources.connectionStrings;
  const streaming = [`${SQLITE};StepAPI=1`, `${POSTGRES};UseDeclareFetch=1;Fetch=10000`];
  expect(await Promise.all(streaming.map((source) => probe({ source }, ['streaming'])))).toEqual([{}, {}]);
});

test('node-odbc shows what it loses', async () => {
  const through = (source: string, ...only: ProbeId[]) => probe({ source, binding: 'node-odbc' }, only);
  const [sqlite, postgresql, mariadb] = await Promise.all([
    through('SQLITE', 'large-integer', 'row-array-recovery'),
    through('POSTGRES', 'large-decimal', 'multiple-results', 'server-messages', 'cancel'),
    through('MARIADB', 'unsigned-integer', 'row-array'),
  ]);
  expect(sqlite).toEqual({
    'large-integer': "fail: '9007199254740993' arrived as '1'.",
    'row-array-recovery': 'unsupported: The node-odbc binding has no SQLSetPos.',
  });
  expect(postgresql).toEqual({
    'large-decimal': said(/^fail.*'12345678901234567000'/),
    'multiple-results': 'fail: 1 of 2 arrived, and no error.',
    'server-messages': said(/^fail/),
  });
  expect(mariadb).toEqual({
    'unsigned-integer': said(/^fail.*'-1'/),
    'row-array': said(/^fail.*2,048 arrived/),
  });
});

test('Ctrl+C while a probe has its table removes the table', async () => {
  // The trigger holds the probe inside its CREATE TABLE until the test has interrupted it.
  administer(
    'POSTGRES',
    `create function hold() returns event_trigger language plpgsql as 'begin perform pg_advisory_xact_lock(1); end';
     create event trigger hold on ddl_command_end when tag in ('CREATE TABLE') execute function hold()`,
  );
  const before = tablesOf('POSTGRES');
  const holder = await sources.connect('POSTGRES');
  await holder.query('select pg_advisory_lock(1)');
  const interrupt = new AbortController();
  const run = runProbes(
    { source: 'POSTGRES' },
    { allowWrites: true, only: ['transactions'], signal: interrupt.signal },
  );
  const waiting =
    "select count(*) from pg_stat_activity where datname = current_database() and wait_event = 'advisory'";
  await expect.poll(async () => (await holder.query(waiting)).rows, { timeout: 60_000 }).toEqual([['1']]);
  interrupt.abort();
  await holder.query('select pg_advisory_unlock(1)');
  await expect(run).rejects.toThrow(/abort/i);
  expect(tablesOf('POSTGRES')).toEqual(before);
});

test('a driver that crashes on every statement still gets a report', async () => {
  const results = await probe({ source: testDriver({ Statement: 'crash' }) }, [
    'large-decimal',
    'transactions',
  ]);
  expect(results).toEqual({
    'large-decimal': 'skipped: The source cannot select a constant.',
    transactions: 'skipped: It writes, and writing is not allowed.',
  });
});

test('a hang costs one probe', async () => {
  // The package never returns from this error of MariaDB's.
  expect(
    await probe({ source: 'MARIADB', binding: 'node-odbc' }, ['multiple-results', 'escape-dates'], 3),
  ).toEqual({
    'multiple-results': 'fail: The driver hung in connection.query for 3 s.',
  });
});
