import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { createSources } from '../e2e/support/sources';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const cwd = sources.folder;
const ask = (source, sql) => askOwnClient(sources, source, sql);
const inFile = (file, sql) => execFileSync('sqlite3', ['-bail', file], { cwd, input: sql, encoding: 'utf8' });
const copy = (from, to, ...args) => odbcwb(['copy', '--from', from, '--to', to, ...args], { cwd });

beforeAll(() => {
  inFile(
    'shop.sqlite',
    `
    create table Customer (CustomerID integer primary key, FullName varchar(30) not null default 'n/a', BossID int references Customer);
    create table "Order Lines" (OrderNo int, Line int, CustomerID integer not null references Customer on delete cascade,
      Price numeric(8,2) check (Price >= 0), primary key (OrderNo, Line));
    create unique index ByName on Customer (FullName);
    create index Cheap on "Order Lines" (Price desc, Line);
    create table Stray (CustomerID integer references Customer);
    create view Names as select FullName from Customer;
    create trigger Audit after delete on Customer begin select 1; end;
    insert into Customer values (0, 'Łódź😀', 7), (7, 'ann', null);
    insert into "Order Lines" values (1, 1, 7, 0.1), (1, 2, 0, null);
    insert into Stray values (99);`,
  );
});

const judges = {
  POSTGRES: `select count(*) from pg_indexes where indexname in ('by_name', 'cheap')`,
  MARIADB: `select count(distinct index_name) from information_schema.statistics where table_schema = database() and index_name in ('by_name', 'cheap')`,
  SQLITE: `select count(*) from sqlite_master where name in ('by_name', 'cheap')`,
};

test.each(Object.keys(judges))(
  'a database arrives in %s with its keys, counters, defaults and indexes',
  async (to) => {
    const { code, stdout, stderr } = await copy('shop.sqlite', to, '--names', 'snake');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    const [, leftOut] = stdout.split('Not carried over:');
    for (const part of [
      'view Names',
      'trigger Audit',
      'Order Lines: Each CHECK',
      'Stray: The foreign key (customer_id)',
    ])
      expect(leftOut).toContain(part);
    expect(leftOut).toContain('3 tables with 5 rows, 2 indexes and 2 foreign keys');
    expect(await odbcwb(['compare', '--left', 'shop.sqlite', '--right', to], { cwd })).toMatchObject({
      code: 0,
    });

    expect(ask(to, judges[to])).toEqual(['2']);
    const checked = to === 'SQLITE' ? 'pragma foreign_keys = on;' : '';
    expect(() => ask(to, 'insert into order_lines values (1, 1, 7, 1)')).toThrow(/unique|duplicate/i);
    expect(() => ask(to, `${checked} insert into order_lines values (2, 1, 5, 1)`)).toThrow(/foreign key/i);
    const added =
      'insert into customer (boss_id) values (7); select customer_id, full_name from customer order by 1';
    expect(ask(to, added)).toEqual(['0\tŁódź😀', '7\tann', '8\tn/a']);

    expect(await copy('shop.sqlite', to, '--names', 'snake')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already has customer'),
    });
    expect(await copy('shop.sqlite', to, '--names', 'snake', '--resume')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('1 only right'),
    });
  },
);

test('a dry run writes nothing, patterns choose tables, and a schema is made', async () => {
  const dry = await copy('shop.sqlite', 'new.sqlite', '--dry-run');
  expect(dry).toMatchObject({ code: 0, stdout: expect.stringContaining('CREATE TABLE "Order Lines"') });
  expect(existsSync(path.join(cwd, 'new.sqlite'))).toBe(false);
  expect(
    await copy('shop.sqlite', 'POSTGRES', '--tables', 'order*,Names', '--schema', 'Old Shop'),
  ).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('to Customer, which is not copied'),
  });
  expect(ask('POSTGRES', "select tablename from pg_tables where schemaname = 'Old Shop' order by 1")).toEqual(
    ['Names', 'Order Lines'],
  );
  expect(await copy('POSTGRES', 'new.sqlite', '--from-schema', 'Old Shop')).toMatchObject({ code: 0 });
  expect(inFile('new.sqlite', 'select sum(Price) from "Order Lines"')).toBe('0.1\n');
  expect(await copy('shop.sqlite', 'POSTGRES', '--tables', 'Custmer')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean Customer?'),
  });
});

test.each([
  [
    'POSTGRES',
    `create table sale (id serial, day int) partition by range (day); create table early partition of sale for values from (0) to (9);
    create schema attic; create table attic.box (a int); create sequence ticket; create policy own on sale using (true);
    create function twice(a int) returns int language sql as 'select 2 * a'`,
    [
      'early: Its place under sale, a copy of which has these rows too.',
      'sale: The policy own.',
      'The routine twice.',
      'The sequence ticket.',
      'The schema attic.',
    ],
  ],
  [
    'MARIADB',
    'create table sale (at datetime on update current_timestamp); create procedure tidy() select 1',
    ['sale: The ON UPDATE of the column at.', 'The procedure tidy.'],
  ],
])('the report names what else %s holds', async (from, sql, expected) => {
  const fresh = createSources();
  onTestFinished(() => fresh.dispose());
  askOwnClient(fresh, from, sql);
  const { stdout } = await copy(fresh.connectionStrings[from], 'unwritten.sqlite', '--dry-run');
  expect(stdout.split('Not carried over:')[1].match(/(?<=^ {2}).*/gm)).toEqual(expected);
});

test('a table that cannot be read is named before anything is written', async () => {
  inFile(
    'mixed.sqlite',
    "create table a (v int); create table b (v text); insert into b values ('x'), (x'ff')",
  );
  expect(await copy('mixed.sqlite', 'none.sqlite')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^odbcwb: b: Row 2, column v: .* Nothing was written\.\n$/),
  });
  expect(inFile('none.sqlite', '.tables')).toBe('');
});

test('killed half way, a copy goes on with --resume', async () => {
  inFile(
    'big.sqlite',
    `create table a (id integer primary key); create table b (id integer primary key, a int references a); create index b_a on b (a);
    insert into a values (1); insert into b select value, 1 from generate_series(1, 40000)`,
  );
  const { child, finished } = startOdbcwb(['copy', '--from', 'big.sqlite', '--to', 'MARIADB'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const begun =
    "select count(*) from information_schema.tables where table_schema = database() and table_name = 'b'";
  await expect.poll(() => ask('MARIADB', begun), { timeout: 60_000, interval: 10 }).toEqual(['1']);
  child.kill('SIGKILL');
  await finished;
  for (const outcome of ['copied and verified', 'already there and equal']) {
    expect(await copy('big.sqlite', 'MARIADB', '--resume')).toEqual({
      code: 0,
      stdout: `a: 1 row, already there and equal\nb: 40,000 rows, ${outcome}\n\nThe target has 2 tables with 40,001 rows, 1 index and 1 foreign key.\n`,
      stderr: '',
    });
  }
  expect(ask('MARIADB', 'show create table b').join().match(/KEY/g)).toHaveLength(3);
});

test.each([
  ['id int primary key', "(1, 'x')"],
  ['id int', "(3, 'Łódź')"],
])('--verify catches a driver that changes a value, in a table with %s', async (key, older) => {
  const library = path.join(cwd, 'libchanging.so');
  const code = path.join(__dirname, '../e2e/test-driver/changing/changing.c');
  const real = execFileSync('sh', ['-c', 'ls /usr/lib/*/odbc/libsqlite3odbc.so'], {
    encoding: 'utf8',
  }).trim();
  execFileSync('cc', [
    '-shared',
    '-fPIC',
    '-o',
    library,
    code,
    '-Wl,--no-as-needed',
    real,
    `-Wl,-rpath,${path.dirname(real)}`,
    `-DREAL_DRIVER="${real}"`,
  ]);
  inFile(
    'towns.sqlite',
    `drop table if exists town; create table town (${key}, name text); insert into town values ${older}`,
  );
  writeFileSync(path.join(cwd, 'towns.csv'), 'id,name\n2,York\n3,Łódź\n');
  const load = (driver, ...more) =>
    odbcwb(
      [
        'query',
        '--sourcepath',
        'towns.csv',
        '--insert',
        'town',
        `--target=ODBC;Driver=${driver};Database=towns.sqlite`,
        ...more,
      ],
      { cwd },
    );
  expect(await load(library, '--verify')).toMatchObject({
    code: 1,
    stderr:
      'odbcwb: The verification failed. Row 2, column name: "Łódź" was written, and "Lódź" was read back. No rows were copied.\n',
  });
  expect(inFile('towns.sqlite', 'select count(*) from town')).toBe('1\n');
  expect(await load('SQLite3', '--verify')).toMatchObject({ code: 0 });
});

test('--verify takes the blanks of a CHAR and the zeros of a decimal for no change', async () => {
  ask('POSTGRES', 'create table padded (code char(5), amount numeric(9,3), at timestamp)');
  const sql = "select 'ab' as code, 1.5 as amount, date '2024-01-01' as at";
  expect(
    await odbcwb(['query', '-s', 'MARIADB', '--insert=padded', '--target=ODBC;POSTGRES', '--verify', sql]),
  ).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await odbcwb(['query', '-s', 'MARIADB', '--verify', sql])).toMatchObject({ code: 2 });
});
