// The exact and the raw routes of the command line, with the two ends in different time zones.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { useSources } from '../e2e/support/use-sources';
import { simulate } from '../e2e/test-driver/personality';

const [from, to] = [useSources(), useSources()];
const source = (name) => from.connectionStrings[name];
const query = (name, ...args) => odbcwb(['query', '-s', from.connectionStrings[name] ?? name, ...args]);
const csv = (name, sql, ...args) => query(name, '--as', 'csv', '--no-header', ...args, sql);
const into = (name, more = '') => ['--target', `ODBC;${to.connectionStrings[name]}${more}`];
const ask = (name, sql) => askOwnClient(to, name, sql);
const clean = (stdout = '') => ({ code: 0, stdout, stderr: '' });
const refused = (pattern) => ({ code: 1, stderr: expect.stringMatching(pattern) });

beforeAll(() => {
  ask('POSTGRES', `alter database ${to.database} set timezone = 'Europe/Berlin'`);
  askOwnClient(
    from,
    'POSTGRES',
    `alter database ${from.database} set timezone = 'America/Lima';
    create table days (id int, delete date, at timestamptz);
    insert into days values (1, '0044-03-15 BC', '2024-07-01 12:00+00'), (2, 'infinity', null), (3, '12345-01-01', null)`,
  );
});

describe('PostgreSQL', () => {
  test('an instant stays the same in a copy, a script and a statement for each row', async () => {
    const sql = 'select at from days where id = 1';
    expect(await query('POSTGRES', '--createinsert', 'instants', ...into('POSTGRES'), sql)).toEqual(clean());
    ask('POSTGRES', (await query('POSTGRES', '--insert', 'instants', sql)).stdout);
    await query('POSTGRES', '--format', "insert into instants values ('[at]')", ...into('POSTGRES'), sql);
    expect(ask('POSTGRES', 'select at from instants')).toEqual(Array(3).fill('2024-07-01 14:00:00+02'));
  });

  test.each([
    'select delete from days order by id',
    'select delete from days order by id for update',
    '(select delete from days order by id) -- all',
    'update days set id = id returning delete',
    'with changed as (update days set id = id returning *) select delete from changed order by id;',
  ])('dates beyond the calendar are kept by "%s"', async (sql) => {
    expect(await csv('POSTGRES', sql)).toEqual(clean('0044-03-15 BC\ninfinity\n12345-01-01\n'));
  });

  test('a query with no risky column is sent as it is', async () => {
    const trace = path.join(from.folder, 'plain.log');
    expect(await csv('POSTGRES', 'select id from days where id = 1', '--trace', trace)).toEqual(clean('1\n'));
    expect(readFileSync(trace, 'utf8')).not.toContain('odbcwb_rows');
  });

  test('a negative interval does not depend on the IntervalStyle of either end', async () => {
    const standard = `${source('POSTGRES')};ConnSettings=set intervalstyle = sql_standard`;
    const sql = "select i, array[i, -i] a from (select interval '-1 day -2 hours' i) t";
    expect(await query(standard, '--createinsert', 'spans', ...into('POSTGRES'), sql)).toEqual(clean());
    ask('POSTGRES', (await query(standard, '--insert', 'spans', sql)).stdout);
    expect(ask('POSTGRES', 'select * from spans')).toEqual(
      Array(2).fill('-1 days -02:00:00\t{"-1 days -02:00:00","1 day 02:00:00"}'),
    );
  });

  test('run is exact with --as, and raw without', async () => {
    const run = (...args) =>
      odbcwb(['run', '-s', source('POSTGRES'), '--no-header', ...args, '-'], {
        input: 'select at from days where id = 1;'.repeat(2),
      });
    expect(await run('--as', 'csv')).toEqual(clean('2024-07-01 07:00:00-05\n'.repeat(2)));
    expect(await run()).toEqual({
      code: 0,
      stdout: '2024-07-01 07:00:00\n'.repeat(2),
      stderr: expect.stringMatching(/^stdin:1:1: notice: at: .*offset.\n$/),
    });
  });

  test('a raw route sends the statement as it is, and notes the column once', async () => {
    const sql = 'select id, at from days where id = 1';
    const trace = path.join(from.folder, 'raw.log');
    const stderr = expect.stringMatching(/^odbcwb: at: .*without their offset.\n$/);
    expect(await csv('POSTGRES', sql, '--raw', '--trace', trace)).toEqual({
      code: 0,
      stdout: '1,2024-07-01 07:00:00\n',
      stderr,
    });
    expect(readFileSync(trace, 'utf8')).not.toContain('odbcwb_rows');
    expect((await odbcwb(['=-', `/s${source('POSTGRES')}`, sql])).stderr).toEqual(stderr);
    expect((await query('POSTGRES', 'select id from days')).stderr).toBe('');
  });

  test('where the query cannot be wrapped, an export warns and a copy refuses', async () => {
    const sql = 'set work_mem = 9000; select at from days';
    expect(await csv('POSTGRES', sql)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('without their offset'),
    });
    expect(await query('POSTGRES', '--createinsert', 'never', ...into('POSTGRES'), sql)).toMatchObject(
      refused(/at: .*--raw/),
    );
  });

  test('LFConversion changes no line end, on the way out or in', async () => {
    const sql = String.raw`select E'a\nb\r\nc' as t, E'{\n}'::json as j`;
    const converting = `${source('POSTGRES')};LFConversion=1`;
    expect(await csv(converting, sql)).toEqual(clean('"a\nb\r\nc","{\n}"\n'));
    expect(
      await query(converting, '--createinsert', 'lines', ...into('POSTGRES', ';LFConversion=1'), sql),
    ).toEqual(clean());
    expect(ask('POSTGRES', "select encode(t::bytea, 'hex'), pg_typeof(j) from lines")).toEqual([
      '610a620d0a63\tjson',
    ]);
    await query(
      converting,
      '--insert',
      'lines',
      ...into('POSTGRES', ';LFConversion=1;UseServerSidePrepare=0'),
      sql,
    );
    expect(ask('POSTGRES', 'select count(*), count(distinct t) from lines')).toEqual(['2\t1']);
    expect((await query(converting, sql)).stderr).toContain('t, j: With LFConversion=1');
  });

  test('keys are kept, the counters go on after them, and computed columns are left out', async () => {
    ask(
      'POSTGRES',
      'create table keyed (a int generated always as identity, b serial, c int generated always as (a * 2) stored)',
    );
    const { code, stderr } = await query(
      'POSTGRES',
      '--insert',
      'keyed',
      ...into('POSTGRES'),
      'select 7 a, 9 b, 1 c',
    );
    expect([code, stderr]).toEqual([0, expect.stringContaining('c: The target computes it')]);
    expect(ask('POSTGRES', 'insert into keyed default values; select * from keyed')).toEqual([
      '7\t9\t14',
      '8\t10\t16',
    ]);
  });
});

describe('SQLite', () => {
  beforeAll(
    () =>
      void askOwnClient(
        from,
        'SQLITE',
        `create table p (id integer, name text, "No." text, "Unit.Price" real);
    insert into p values (1, 'Ann', 'a', 2), (2, x'00ff', 'b', 1e22);`,
      ),
  );

  test.each(['csv', 'json'])('a double keeps its digits in %s, also when read-only', async (format) => {
    expect((await query('SQLITE', '--read-only', '--as', format, 'select 0.1 + 0.2 as x')).stdout).toContain(
      '0.30000000000000004',
    );
    expect(await query('SQLITE', '--raw', '--as', format, 'select 0.1 + 0.2 as x')).toMatchObject({
      stdout: expect.not.stringContaining('04'),
      stderr: expect.stringContaining('15 digits'),
    });
  });

  test('any double reads back', async () => {
    const doubles = fc
      .sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 2000)
      .filter((value) => value !== 0);
    const hex = (value) => Buffer.from(Float64Array.of(value).buffer).reverse().toString('hex');
    askOwnClient(
      from,
      'SQLITE',
      `create table d (x real); insert into d values ${doubles.map((value) => `(ieee754_from_blob(x'${hex(value)}'))`)};`,
    );
    expect((await csv('SQLITE', 'select x from d')).stdout.trim().split('\n').map(Number)).toEqual(doubles);
  });

  test('one blob leaves the text of its column alone', async () => {
    expect(await query('SQLITE', '--as', 'jsonl', 'select name, id + 1 as n from p')).toEqual({
      code: 0,
      stdout: '{"name":"Ann","n":2}\n{"name":"00FF","n":3}\n',
      stderr: expect.stringContaining('written as hex'),
    });
  });

  test('a name keeps its dots', async () => {
    expect(
      await query('SQLITE', '--as', 'csv', 'select "No.", "Unit.Price" from p order by id desc'),
    ).toEqual(clean('No.,Unit.Price\nb,1.0e+22\na,2.0\n'));
  });
});

describe('MariaDB', () => {
  test.each([
    ['timestamp not null', 'null::timestamp', 'NULL would become the present time'],
    ['char(5)', "'ab  '::text", '"ab  " ends in a blank'],
    ['datetime', "'2024-07-01 12:00+00'::timestamptz", '"2024-07-01 07:00:00-05" has an offset'],
  ])('%s refuses %s', async (type, value, why) => {
    ask('MARIADB', `create or replace table narrow (v ${type})`);
    expect(
      await query('POSTGRES', '--insert', 'narrow', ...into('MARIADB'), `select ${value} as v`),
    ).toMatchObject(refused(`Row 1, column v: the value ${why}`));
    expect(ask('MARIADB', 'select count(*) from narrow')).toEqual(['0']);
  });

  test('a script keeps the key 0', async () => {
    ask('MARIADB', 'create table zero (id int auto_increment primary key)');
    ask('MARIADB', (await query('MARIADB', '--insert', 'zero', 'select 0 as id')).stdout);
    expect(ask('MARIADB', 'select id from zero')).toEqual(['0']);
  });

  test('a script with a value that its table cannot hold is refused, unless it is raw', async () => {
    const args = ['--createinsert', 't', '--dialect', 'mysql', "select 'NaN'::float8 as v"];
    expect(await query('POSTGRES', ...args)).toMatchObject(
      refused(/Row 1, column v: the value "NaN".*--raw/),
    );
    expect(await query('POSTGRES', '--raw', ...args)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('-- Row 1, column v'),
    });
  });

  test('a query of timestamps keeps its order', async () => {
    askOwnClient(
      from,
      'MARIADB',
      "set time_zone = '+02:00'; create table s (id int, at timestamp null); insert into s values (1, '2024-01-01 02:00'), (2, null)",
    );
    expect(await csv('MARIADB', 'select id, at from s order by id desc for update')).toEqual(
      clean('2,\n1,2024-01-01 00:00:00+00:00\n'),
    );
  });

  test.each(['[at]', "'[at]'"])('a statement for each row writes the instant %s', async (field) => {
    ask('MARIADB', 'create or replace table each_row (at timestamp null)');
    const west = into('MARIADB', ";INITSTMT=set time_zone = '-03:30'");
    const statement = `insert into each_row values (${field})`;
    expect(
      await query('POSTGRES', '--format', statement, ...west, 'select at from days where id = 1'),
    ).toEqual(clean());
    expect(ask('MARIADB', "set time_zone = '+00:00'; select * from each_row")).toEqual([
      '2024-07-01 12:00:00',
    ]);
  });

  test('timestamps are compared and upserted as instants, also as the key', async () => {
    const table =
      "set time_zone = '+00:00'; create table k (at timestamp primary key, v int); insert into k values";
    askOwnClient(from, 'MARIADB', `${table} ('2024-07-01 12:00', 1), ('2024-07-01 15:30', 2)`);
    ask('MARIADB', `${table} ('2024-07-01 12:00', 0), ('2024-07-01 21:15', 9)`);
    const east = `${source('MARIADB')};INITSTMT=set time_zone = '+05:45'`;
    const west = `${to.connectionStrings.MARIADB};INITSTMT=set time_zone = '-03:30'`;
    const held = () => ask('MARIADB', "set time_zone = '+00:00'; select * from k order by at");
    const rows = ['2024-07-01 12:00:00\t1', '2024-07-01 15:30:00\t2'];
    expect(
      await query(east, '--upsert', 'k', '--verify', '--target', `ODBC;${west}`, 'select * from k'),
    ).toEqual(clean());
    expect(held()).toEqual([...rows, '2024-07-01 21:15:00\t9']);

    const file = path.join(to.folder, 'fix.sql');
    const compare = () =>
      odbcwb(['compare', '--left', east, '--right', west, '--table', 'k', '--script', file]);
    expect((await compare()).stdout).toContain('2 same, 0 changed, 0 only left, 1 only right');
    const script = readFileSync(file, 'utf8');
    // Only in UTC does the hour that comes twice in autumn find one row.
    expect(script).toMatch(/time_zone = '\+00:00';\nDELETE /);
    ask('MARIADB', `set time_zone = '+09:00'; ${script}`);
    expect(held()).toEqual(rows);
    expect((await compare()).code).toBe(0);
  });

  test('batch mode loads what a lax server changes, and warns', async () => {
    ask('MARIADB', 'create table lax (n numeric(4,1), t varchar(3))');
    const file = path.join(to.folder, 'lax.txt');
    writeFileSync(file, '1.2,abc\n1.26,abcdef\n');
    const lax = `/s${to.connectionStrings.MARIADB};INITSTMT=set sql_mode=''`;
    const { code, stderr } = await odbcwb(['=-', lax, `/e${file}`, 'insert into lax (n, t) values (?, ?)']);
    expect([code, stderr]).toEqual([
      0,
      expect.stringMatching(/line 2, column n: the value "1.26".*\n.*line 2, column t: the value "abcdef"/),
    ]);
    expect(ask('MARIADB', 'select * from lax')).toEqual(['1.2\tabc', '1.3\tabc']);
  });
});

describe('numbers of other drivers, simulated', () => {
  const [sqlServer, oracle] = [simulate('sqlserver', from.folder), simulate('oracle', from.folder)];
  const exported = async ({ source }, file, sql) => {
    const output = path.join(from.folder, file);
    expect(await query(source, '--outputfile', output, sql)).toEqual(clean());
    return output;
  };

  test('any real reads back', async () => {
    const reals = fc
      .sample(fc.float({ noNaN: true, noDefaultInfinity: true }), 5000)
      .filter((value) => value !== 0);
    sqlServer.stored(
      `create table reals (r 'text REAL'); insert into reals values ${reals.map((value) => `('${value}')`)};`,
    );
    const lines = (await csv(sqlServer.source, 'select r from reals')).stdout.trim().split('\n');
    expect(lines.map(Math.fround)).toEqual(reals);
  });

  test('19.99 is a number in a workbook', async () => {
    sqlServer.stored("create table prices (f 'text FLOAT'); insert into prices values ('19.99');");
    const file = await exported(sqlServer, 'prices.xlsx', 'select f from prices');
    const script =
      'import openpyxl, sys; print(repr(openpyxl.load_workbook(sys.argv[1]).active["A2"].value))';
    expect(execFileSync('/usr/bin/python3', ['-c', script, file], { encoding: 'utf8' })).toBe('19.99\n');
  });

  test("Oracle's NUMBER keeps its digits in Parquet", async () => {
    oracle.stored("create table N (N 'text NUMBER'); insert into N values ('9007199254740993'), ('0.5');");
    const file = await exported(oracle, 'numbers.parquet', 'select N from N');
    const duck = await (await DuckDBInstance.create()).connect();
    const read = await duck.runAndReadAll(`select N::varchar from '${file}'`);
    duck.closeSync();
    expect(read.getRows().flat()).toEqual(['9007199254740993.0', '0.5']);
  });

  test('a number reaches a driver with a decimal comma as the same number', async () => {
    oracle.stored("create table W (N 'text NUMBER');");
    expect(
      await query('POSTGRES', '--insert', 'W', '--target', `ODBC;${oracle.source}`, 'select 21.45 n'),
    ).toEqual(clean());
    expect(oracle.stored('select N from W')).toBe('21.45');
  });
});

describe('MDB Tools, simulated', () => {
  const access = simulate('mdbtools', from.folder);
  beforeAll(
    () =>
      void access.stored(`create table Orders (OrderID 'text LONG', Freight 'text MONEY', Shipped 'text DATETIME', Land 'text TEXT');
      insert into Orders values (1, '900.5000', '1996-06-02 00:00:00', 'France'), (2, '80.0000', null, 'Spain'), (3, null, '1996-06-01 00:00:00', null);
      create table Old (Born 'text DATETIME', Name 'text TEXT'); insert into Old values ('1900-01-00 00:00:00', 'a ??');`),
  );

  test.each([
    ['Freight > 800', '1'],
    ['Shipped is null', '2'],
    ["Shipped > '1996-06-01'", '1'],
    ['[Shipped] between #6/1/1996# and #1996-06-01 12:00#', '3'],
    ["not Land = 'france'", '2'],
    ["Land like 's%n' or (OrderID in (3, 4) and Freight is null)", '2 3'],
    ['OrderID <> -1 limit 2', '1 2'],
  ])('where %s', async (condition, ids) => {
    expect(await csv(access.source, `select OrderID from Orders where ${condition}`)).toEqual(
      clean(`${ids.replace(' ', '\n')}\n`),
    );
  });

  test('a count, and all columns, are filtered too', async () => {
    expect((await csv(access.source, 'select count(*) from Orders where Freight < 100')).stdout).toBe('1\n');
    expect(
      (await odbcwb(['=-', `/s${access.source}`, 'select * from Orders where OrderID = 2'])).stdout,
    ).toBe('2,80.0000,,Spain,\n');
  });

  test.each([
    ['nosuch = 1', 'no column nosuch'],
    ["Freight > 'much'", 'needs a number'],
    ['Freight * 2 > 1', '--attach'],
  ])('where %s is an error', async (condition, message) => {
    expect(await csv(access.source, `select * from Orders where ${condition}`)).toMatchObject({
      ...refused(message),
    });
  });

  test('misread values get a note', async () => {
    expect((await csv(access.source, 'select * from Old')).stderr).toMatch(
      /Born: .*before 1900.*\n.*Name: .*emoji/,
    );
  });
});
