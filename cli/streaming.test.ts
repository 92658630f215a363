// Exact routes stream from sources that have no streaming keys, and their statements do just what they would otherwise.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { administerPostgresql } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database).trim();
const asCsv = (source, ...sql) => ['query', '-s', source, '--as', 'csv', '--no-header', ...sql];
const numbers = (count) => Array.from({ length: count }, (_, index) => `${index + 1}\n`).join('');
const lines = (text) => text.replaceAll('\r', '');

function createLogger(name, columns = 'n int') {
  psql(`create table ${name} (${columns}); create function ${name}_add(n int) returns int
    language sql as 'insert into ${name} values (n) returning n'`);
}

test.each([
  ['POSTGRES', 'select 1 / (300001 - n) as q, n from (select generate_series(1, 400000) as n) s'],
  [
    'SQLITE',
    `with recursive c(n) as (select 1 union all select n + 1 from c limit 400000)
     select abs(case when n > 300000 then -9223372036854775807 - 1 else 0 end) as q, n from c`,
  ],
])(
  '%s gives its first rows before it has made its last, and a late error still fails',
  async (source, sql) => {
    const { code, stdout, stderr } = await odbcwb(asCsv(source, sql));
    expect(lines(stdout.slice(0, 10))).toMatch(/^0,1\n0,2\n/);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/division by zero|integer overflow/)]);
  },
);

test.each([0, 99, 100, 101, 1700, 30_000])('all of %i rows come, in order', async (count) => {
  const { code, stdout } = await odbcwb(asCsv('POSTGRES', `select generate_series(1, ${count});`));
  expect([code, lines(stdout)]).toEqual([0, numbers(count)]);
});

test('statements that no cursor takes run as they are', async () => {
  psql('create table kept (n int)');
  const result = await odbcwb(
    asCsv(
      'POSTGRES',
      'with added as (insert into kept values (1) returning n) select n from added',
      'select n + 1 from kept for update',
      'select 3 as n into made',
      'select n from made; select 4',
    ),
  );
  expect([result.code, lines(result.stdout).replaceAll('\n', '')]).toEqual([0, '1234']);
  expect(psql('select count(*) from kept')).toBe('1');
});

test('what a query writes is committed once, or not at all', async () => {
  createLogger('log');
  const adding = (value) => `select log_add(${value}) from generate_series(1, 500) n`;
  expect(await odbcwb(asCsv('POSTGRES', adding('n + 0 / (400 - n)')))).toMatchObject({ code: 1 });
  expect(await odbcwb(asCsv('POSTGRES', 'begin', adding('n'), 'rollback'))).toMatchObject({ code: 0 });
  expect(await odbcwb([...asCsv('POSTGRES', adding('n')), '--read-only'])).toMatchObject({ code: 1 });
  expect(psql('select count(*) from log')).toBe('0');
  expect(await odbcwb(asCsv('POSTGRES', adding('n')))).toMatchObject({ code: 0, stderr: '' });
  expect(await odbcwb(asCsv('POSTGRES', 'begin', adding('n'), 'commit'))).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(psql('select count(*) from log')).toBe('1000');
});

test('a commit that fails after the last row fails the export', async () => {
  createLogger('late', 'n int unique deferrable initially deferred');
  const { code, stderr } = await odbcwb(
    asCsv('POSTGRES', 'select late_add(n % 300) from generate_series(1, 500) n'),
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('duplicate key')]);
});

test('a query that writes does all its work when its reader goes away', async () => {
  createLogger('unread');
  const { child, finished } = startOdbcwb(
    asCsv('POSTGRES', "select unread_add(n), repeat('x', 2000) from generate_series(1, 10000) n"),
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  await finished;
  expect(psql('select count(*) from unread')).toBe('10000');
});

test('a copy within one SQLite file does not wait for its own lock', async () => {
  const file = path.join(sources.folder, 'within.db');
  const sqlite = (sql) => execFileSync('sqlite3', [file, sql], { encoding: 'utf8' }).trim();
  // More than the writer's cache holds, so that it needs the file before the reader is done.
  sqlite(
    'create table "OrderLines" (t text); insert into "OrderLines" select hex(randomblob(500)) from generate_series(1, 8000)',
  );
  const source = `Driver={SQLite3};Database=${file}`;
  expect(await odbcwb(['copy', '--from', source, '--to', source, '--names', 'snake'])).toMatchObject({
    code: 0,
  });
  const again = ['--createinsert', 'again', '--target', `ODBC;${source}`, 'select * from order_lines'];
  expect(await odbcwb(['query', '-s', source, ...again])).toMatchObject({ code: 0 });
  expect(sqlite('select count(*) from again where t in (select t from "OrderLines")')).toBe('8000');
});
