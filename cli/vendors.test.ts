// Each vendor's driver as the test driver simulates it. The sqlite3 program reads what a personality has stored.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { useSources } from '../e2e/support/use-sources';
import { simulate } from '../e2e/test-driver/personality';
import { testDriver } from '../e2e/test-driver/test-driver';
import { firstRows } from '../engine/database/catalog/first-rows';
import { existingTable } from '../engine/jobs/copy/target-plan';
import { dialectOf } from '../shared/dialects';
import { driverInLibrary } from '../shared/dialects/drivers';
import { qualifiedName } from '../shared/sql/names';

const sources = useSources();
const pg = (sql) => askOwnClient(sources, 'POSTGRES', sql);
const query = (source, ...args) => odbcwb(['query', '-s', source, '--no-header', ...args]);
const csv = async (source, sql, ...args) => {
  const { code, stdout, stderr } = await query(source, '--as', 'csv', ...args, sql);
  expect([code, stderr]).toEqual([0, '']);
  return stdout.trimEnd();
};
const copy = (from, sql, to, ...args) =>
  odbcwb(['query', '-s', from, ...args, '--target', `ODBC;${to}`, sql]);
const DONE = { code: 0 };
const refused = (pattern) => ({ code: 1, stderr: expect.stringMatching(pattern) });

function vendor(name, tables = '') {
  const simulated = simulate(name, sources.folder);
  simulated.stored(tables);
  return simulated;
}

beforeAll(() => {
  pg(`create table orders (id int primary key, big bigint, city varchar(6), total numeric(8,2), note text, scan bytea);
    insert into orders values (1, 9007199254740993, 'Zürich', 0.5, repeat('æ', 5000), '\\x00ff'), (2, null, null, -21.45, null, null);
    insert into orders (id) select generate_series(3, 60)`);
});

test.each([
  'sqlserver',
  'oracle',
  'db2',
  'ibmi',
  'access',
  'informix',
  'databricks',
  'snowflake',
  'firebird',
  'erp',
])('%s takes a table, previews it, exports it and gives it back', async (name) => {
  const { source, stored, log } = vendor(name);
  expect(
    await copy('POSTGRES', 'select * from orders order by id', source, '--createinsert', 'orders'),
  ).toMatchObject(DONE);
  expect(stored('select big, city, total, length(note), hex(scan) from orders where id + 0 = 1')).toBe(
    '9007199254740993|Zürich|0.50|5000|00FF',
  );

  const connection = await sources.connect(source);
  const { table } = await existingTable(connection, { name: 'orders' });
  const { page, hasMore } = await firstRows(connection, table);
  expect([page.block.rowCount, hasMore, log()]).toEqual([
    50,
    true,
    expect.stringMatching(/(TOP|<=|FIRST|LIMIT|max rows) 51/),
  ]);

  const sql = `select * from ${qualifiedName(table, connection.info)}`;
  expect(await csv(source, sql)).toBe(await csv('POSTGRES', 'select * from orders order by id'));
  expect(await copy(source, sql, 'POSTGRES', '--createinsert', name)).toMatchObject(DONE);
  expect(
    pg(
      `select count(*) from (select * from orders except select id::int, big::bigint, city, total::numeric, note, scan from ${name} b (id, big, city, total, note, scan)) lost`,
    ),
  ).toEqual(['0']);
});

test.each(['ibmi', 'informix', 'databricks'])(
  'a whole database is moved to %s, in its own quotes',
  async (name) => {
    const { source, stored } = vendor(name);
    expect(await odbcwb(['copy', '--from', 'POSTGRES', '--to', source, '--tables', 'orders'])).toMatchObject(
      DONE,
    );
    expect(stored('select count(*), max(length(note)) from orders')).toBe('60|5000');
  },
);

test.each([
  ['0', 2],
  ['2', 1],
  ['28000', 1],
  ['08001', 1],
])('a login that fails with the state %s is sent %i times', async (LoginState, count) => {
  const Log = path.join(sources.folder, `logins-${LoginState}`);
  expect(await query(testDriver({ LoginState, Log }), 'select 1')).toMatchObject({ code: 1 });
  expect(readFileSync(Log, 'utf8')).toBe('LOGIN\n'.repeat(count));
});

test('a driver is known by its exact name, and a database by the start of its own', () => {
  expect(
    ['vfpodbc.dll', 'PSQLODBC35W.DLL', 'podbc35w.dll', 'ACEODBC.DLL', 'libmdbodbc.so'].map(driverInLibrary),
  ).toEqual([undefined, 'psqlodbc', 'psqlodbc', 'aceodbc', 'mdbtools']);
  expect(['OpenAccess', 'ACCESS'].map(dialectOf)).toEqual(['ansi', 'access']);
});

describe('SQL Server', () => {
  const { source, stored } = vendor(
    'sqlserver',
    `
    create table t (f 'text FLOAT', r 'text REAL', d 'text DECIMAL(3,2)', h 'text HIERARCHYID', fine 'text DATETIME2(7)');
    insert into t values ('19.99', '0.100000024', '0.50', x'58', '2024-01-01 12:00:00.1234560');
    create table narrow (dt 'text DATETIME', small 'text SMALLDATETIME', latin 'text VARCHAR(9)');
    create table keyed (id 'text INT IDENTITY', at 'text DATETIMEOFFSET');`,
  );

  test('floats are the shortest that read back, and numbers have their zero', async () => {
    expect(await csv(source, 'select f, r, d from t')).toBe('19.99,0.100000024,0.50');
  });

  test('a CLR type stays binary, and an unused seventh digit makes no text column', async () => {
    expect(await copy(source, 'select h, fine from t', 'POSTGRES', '--createinsert', 'clr')).toMatchObject(
      DONE,
    );
    expect(pg('select h, pg_typeof(fine), fine from clr')).toEqual([
      '\\x58\ttimestamp without time zone\t2024-01-01 12:00:00.123456',
    ]);
  });

  test.each([
    ["timestamp '2024-01-01 23:59:59.999' as dt", 'ticks'],
    ["timestamp '2024-01-01 10:00:30' as small", 'has seconds'],
    ["'Łódź' as latin", 'code page'],
  ])('%s is refused', async (value, why) => {
    expect(await copy('POSTGRES', `select ${value}`, source, '--insert', 'narrow')).toMatchObject(
      refused(`Row 1, column .*${why}`),
    );
  });

  test('what those columns hold goes in, and so do keys and instants', async () => {
    const held =
      "select timestamp '2024-01-01 23:59:59.997' dt, timestamp '2024-01-01 10:00' small, 'Zürich' latin";
    expect(await copy('POSTGRES', held, source, '--insert', 'narrow')).toMatchObject(DONE);
    expect(
      await copy(
        'POSTGRES',
        "select 7 id, timestamptz '2024-07-01 14:00+02' as at",
        source,
        '--insert',
        'keyed',
      ),
    ).toMatchObject(DONE);
    expect(stored('select count(*) from narrow; select id, datetime(at) from keyed')).toBe(
      '1\n7|2024-07-01 12:00:00',
    );
  });
});

describe('Oracle', () => {
  const { source, stored } = vendor(
    'oracle',
    `create table T (N 'text NUMBER', Z 'text TIMESTAMP WITH TIME ZONE');
    insert into T values ('9007199254740993', '2024-07-01 12:00:00+02:00'), ('0.5', null);`,
  );

  test('a NUMBER is no binary float, and has a point', async () => {
    expect(await csv(source, 'select N from T')).toBe('9007199254740993\n0.5');
    expect(await copy(source, 'select N from T', 'POSTGRES', '--createinsert', 'numbers')).toMatchObject(
      DONE,
    );
    expect(pg('select * from numbers')).toEqual(['9007199254740993.0', '0.5']);
  });

  test('batch mode warns of a number that holds its delimiter', async () => {
    expect(await odbcwb(['=-', `/s${source}`, 'select N from T'])).toEqual({
      code: 0,
      stdout: '9007199254740993,\n,5,\n',
      stderr: expect.stringContaining('holds the delimiter'),
    });
  });

  test('a zone that is lost gets a note, and stops a copy', async () => {
    expect((await query(source, 'select Z from T')).stderr).toMatch(/Z: .*without their offset/);
    expect(await copy(source, 'select Z from T', 'POSTGRES', '--createinsert', 'zones')).toMatchObject(
      refused('without their offset'),
    );
  });

  test.each([
    ['orders', '"ORDERS" ("ID")'],
    ['"orders"', '"orders" ("id")'],
  ])('a script for %s writes %s', async (name, written) => {
    const { stdout } = await odbcwb([
      'query',
      '-s',
      'POSTGRES',
      '--dialect',
      'oracle',
      '--insert',
      name,
      'select 1 as id',
    ]);
    expect(stdout).toBe(`INSERT INTO ${written} VALUES (1);\n`);
  });

  test('new names are found without quotes, unless they were given in quotes', async () => {
    for (const name of ['orders', '"small"'])
      await copy('POSTGRES', 'select 1 as id, 2 as "Two words"', source, '--createinsert', name);
    expect(
      stored(
        "select m.name, c.name from sqlite_master m, pragma_table_info(m.name) c where m.name <> 'T' order by 1, 2",
      ),
    ).toBe('ORDERS|ID\nORDERS|Two words\nsmall|ID\nsmall|Two words');
  });
});

test("Db2's own types are what they hold", async () => {
  const { source } = vendor(
    'db2',
    `create table T (B 'text BLOB', C 'text DBCLOB', D 'text DECFLOAT', X 'text XML', G 'text VARGRAPHIC'); insert into T values (x'00ff', 'æ', '21.45', '<a/>', '漢');`,
  );
  expect((await odbcwb(['query', '-s', source, '--as', 'jsonl', 'select * from T'])).stdout).toBe(
    '{"B":"00FF","C":"æ","D":21.45,"X":"<a/>","G":"漢"}\n',
  );
});

describe('IBM i', () => {
  const { source, stored } = vendor(
    'ibmi',
    `create table PLAIN (ID 'text INTEGER'); create table KEYED (ID 'text INTEGER' unique);
    create table OLD (NAME 'text CHAR(3) FOR BIT DATA'); insert into OLD values ('Ann');`,
  );

  test('a file without a journal loads with the option that the error names', async () => {
    expect(await copy('POSTGRES', 'select 1 as id', source, '--insert', 'PLAIN')).toMatchObject(
      refused('--driver-option transactions=off'),
    );
    expect(
      await copy(
        'POSTGRES',
        'select 1 as id',
        source,
        '--insert',
        'PLAIN',
        '--driver-option',
        'transactions=off',
      ),
    ).toMatchObject(DONE);
    expect(stored('select * from PLAIN')).toBe('1');
  });

  test('with CMT=0, a failed copy says that rows stayed', async () => {
    expect(
      await copy('POSTGRES', 'select 1 as id from orders', `${source};CMT=0`, '--insert', 'KEYED'),
    ).toMatchObject(refused('at least 1 row stayed'));
    expect(stored('select count(*) from KEYED')).toBe('1');
  });

  test('text that comes as bytes names TRANSLATE=1', async () => {
    expect(await query(source, 'select * from OLD')).toEqual({
      code: 0,
      stdout: '416E6E\n',
      stderr: expect.stringContaining('TRANSLATE=1'),
    });
    expect(await csv(`${source};TRANSLATE=1`, 'select * from OLD')).toBe('Ann');
  });
});

test('Access gets no comments and no BIGINT, and DECIMAL only where it is turned on', async () => {
  const { source, stored } = vendor('access', "create table t (n 'text INTEGER')");
  expect(await csv(source, 'select 1 -- one\n/* and */')).toBe('1');
  await copy('POSTGRES', 'select total from orders', `${source};ExtendedAnsiSQL=1`, '--createinsert', 'wide');
  expect(await copy('POSTGRES', 'select 5::bigint as n', source, '--insert', 't')).toMatchObject(DONE);
  expect(stored("select type from pragma_table_info('wide'); select * from t")).toBe('text DECIMAL(8,2)\n5');
});

test("Firebird's smallest SMALLINT and its doubles are exact", async () => {
  const { source } = vendor(
    'firebird',
    `create table T (S 'text SMALLINT', D 'text DOUBLE PRECISION'); insert into T values (-32768, '0.30000000000000004');`,
  );
  expect(await csv(source, 'select * from T')).toBe('-32768,0.30000000000000004');
});

test('a driver that cannot read an overlong value again names the option with which it can', async () => {
  const { source } = vendor(
    'erp',
    "create table t (v 'text VARCHAR(3)'); insert into t values (printf('%.300c', 'x'));",
  );
  expect(await query(source, 'select * from t')).toMatchObject(refused('--driver-option row-arrays=off'));
  expect(await csv(source, 'select * from t', '--driver-option', 'row-arrays=off')).toBe('x'.repeat(300));
  expect(await csv(`${source};odbcwb.row-arrays=off`, 'select * from t')).toBe('x'.repeat(300));
});

test.each([
  ['rowarrays=off', 'Did you mean'],
  ['text=utf8', 'takes wide or wide4 or narrow'],
  ['encoding=klingon', 'names no code page'],
])('--driver-option %s is refused', async (option, message) => {
  expect(await query('POSTGRES', '--driver-option', option, 'select 1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
