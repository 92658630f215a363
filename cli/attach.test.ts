import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { administerMariadb, administerPostgresql, TEST_PASSWORD } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';

const sources = useSources();
const cwd = sources.folder;
const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database);
const mariadb = (sql) => administerMariadb(sources.ports.mariadb, sql, sources.database);
const attached = ['--attach', 'pg=POSTGRES', '--attach', 'my=MARIADB', '--attach', 'budget=budget.csv'];
const query = (...args) => odbcwb(['query', '--no-header', ...attached, ...args], { cwd });
const done = (stdout) => ({ code: 0, stdout, stderr: '' });

beforeAll(() => {
  psql(`create table orders (id int primary key, region int, total numeric(30,9), placed date, secret text);
    insert into orders values (1, 1, 12345678901234567890.123456789, '2024-01-31', 'a'), (2, 1, 0.000000002, '2024-02-01', 'b'), (3, 2, 0.1, null, 'c');
    create schema sales; create table sales."Old Orders" as select 7 as id`);
  mariadb(
    "create table regions (region int, name varchar(20)) charset utf8mb4; insert into regions values (1, 'Århus😀'), (2, 'York')",
  );
  writeFileSync(path.join(cwd, 'budget.csv'), 'name,target\nÅrhus😀,0.10\nYork,0.30\n');
});

test('two databases and a file join, and decimals stay exact', async () => {
  const sql = `select name, sum(total) - target from pg.orders join my.regions using (region) join budget using (name)
    group by name, target order by 1`;
  expect(await query(sql)).toEqual(done('York\t-0.200000000\nÅrhus😀\t12345678901234567890.023456791\n'));
});

test('only the columns and rows that a query needs are asked for', async () => {
  const sql =
    "select o.region from pg.ORDERS o where id in (2, 3) and o.placed >= date '2024-02-01' and total > 0";
  expect(await query('--trace', 'calls.log', sql)).toEqual(done('1\n'));
  const sent = readFileSync(path.join(cwd, 'calls.log'), 'utf8').replaceAll('\\"', '"');
  expect(sent).toMatch(/FROM "public"."orders" WHERE "id" IN \(2, 3\) AND "placed" >= '2024-02-01'/);
  expect(sent).not.toContain('"secret"');
});

test('a script names schemas, sends SQL to a source, and sees through its own views', async () => {
  const script = `select id from pg.sales."old orders";
select n + 1 from remote('my', 'select count(*) as n from regions where name like ''Y%''');
create view big as select id from pg.orders where total > 1;
begin; create table kept as from budget; rollback;
:variable1 = 1
select count(*) from big where id = ?;
select count(*) from budget;
pivot my.regions on region using count(*) order by name;`;
  expect(await odbcwb(['run', '--no-header', ...attached, '-'], { cwd, input: script })).toEqual(
    done('7\n2\n1\n2\nYork\t0\t1\nÅrhus😀\t1\t0\n'),
  );
});

test.each([
  ['delete from pg.orders', 'only reads its sources'],
  ['create table pg.more as select 1', 'only reads its sources'],
  ["from remote('pg', 'delete from orders returning id')", 'read-only'],
  ['from pg.ordres', 'Did you mean orders?'],
  ['from my', 'The tables are my.regions'],
  ['from Orders', 'not exist!\n\nLINE 1: from Orders\n             ^\nDid you mean pg.orders?\n'],
  ['select totl from pg.orders', '"total"'],
  ["from 'budget.csv'", 'Attach the file'],
  ['install httpfs', 'loads no extension'],
  [
    "select case when i = 3000000 then error('late') else i end from range(4000000) t(i) where i % 10 = 0",
    'late',
  ],
])('%s fails', async (sql, message) => {
  expect(await query('--outputfile', 'never.txt', sql)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(message),
  });
  expect([existsSync(path.join(cwd, 'never.txt')), psql('select count(*) from orders')]).toEqual([
    false,
    '3\n',
  ]);
});

test.each(['error', 'crash'])('a source that ends its rows with %s gives no answer', async (fault) => {
  const sql = `select count(*) from remote('t', 'select')`;
  const source = testDriver({ Statement: `rows 5000 then ${fault}` });
  expect(await odbcwb(['query', `--attach=t=${source}`, sql])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining("Cannot read remote('t'"),
  });
});

test('a query that is sent to a source cannot write there, even through a function', async () => {
  mariadb(
    `delimiter //\ncreate function emptied() returns int modifies sql data begin delete from regions; return 1; end//`,
  );
  expect(await query("from remote('my', 'select emptied()')")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('READ ONLY'),
  });
  const sum = [
    'query',
    '--attach=s=SQLITE',
    "select x, typeof(x) t from remote('s', 'select 0.1 + 0.2 as x')",
  ];
  expect(await odbcwb(sum)).toEqual(done('x\tt\n0.30000000000000004\tDOUBLE\n'));
});

test('SHOW TABLES lists what is attached', async () => {
  expect(await query('show tables')).toEqual(done('main\tbudget\npg\torders\nmy\tregions\n'));
});

test('a password comes from the variable of its source', async () => {
  const source = sources.connectionStrings.MARIADB.replace(/;PWD=.*/, '');
  const args = ['query', '--attach', `erp=${source}`, 'select count(*) n from erp.regions'];
  expect(await odbcwb(args, { env: { ODBCWB_PASSWORD_ERP: TEST_PASSWORD } })).toEqual(done('n\n2\n'));
  expect(await odbcwb(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('28000') });
});

test('files need no driver, and a result can be copied to a database', async () => {
  const bare = path.join(cwd, 'bare');
  mkdirSync(bare);
  writeFileSync(path.join(bare, 'ledger.csv'), 'amount\n0.10\n0.20\n-0.30\n');
  const env = { ODBCSYSINI: bare, ODBCINI: path.join(bare, 'odbc.ini') };
  expect(
    await odbcwb(['query', '--attach', `d=${bare}`, 'select sum(amount) s from d.ledger'], { env }),
  ).toEqual(done('s\n0.00\n'));
  expect(await odbcwb(['query', '--dir', bare, 'select sum(amount) s from ledger'], { env })).toMatchObject({
    code: 0,
    stdout: 's\n0.00\n',
    stderr: expect.stringContaining('the SQL runs in Local SQL'),
  });
  const copy = [
    '--createinsert',
    'summed',
    '--target',
    'ODBC;MARIADB',
    'select sum(total) s, sum(id) n from pg.orders',
  ];
  expect(await odbcwb(['query', ...attached, ...copy], { cwd })).toMatchObject({ code: 0 });
  expect(mariadb('select s + 0, n + 1 from summed')).toBe('12345678901234567890.223456791\t7\n');
  expect(await query('--outputfile', 'budget.csv', 'from budget')).toMatchObject({ code: 2 });
});

test.each([
  ['fetching', "from remote('t', 'select')", (child) => once(child.stderr, 'data')],
  [
    'spilling',
    'select count(distinct i::varchar) from range(10000000000) t(i)',
    (_, temporary) =>
      expect
        .poll(() => String(readdirSync(temporary, { recursive: true })), { timeout: 60_000 })
        .toContain('duckdb_temp'),
  ],
])('Ctrl+C stops while %s, and leaves no file', async (stage, sql, reached) => {
  const temporary = path.join(cwd, stage);
  mkdirSync(temporary);
  const { child, finished } = startOdbcwb(['query', `--attach=t=${testDriver({ Statement: 'wait' })}`, sql], {
    env: { TMPDIR: temporary, ODBCWB_MEMORY_LIMIT: '750MB' },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await reached(child, temporary);
  child.kill('SIGINT');
  expect(await finished).toMatchObject({
    code: 130,
    stdout: '',
    stderr: expect.not.stringContaining('did not stop'),
  });
  expect(readdirSync(temporary)).toEqual([]);
});
