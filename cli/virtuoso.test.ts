// A real driver that the product does not know, with wide characters of 4 bytes. Its own client is the judge.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { useSources } from '../e2e/support/use-sources';
import { startVirtuoso } from '../e2e/support/virtuoso';
import { describeTable } from '../engine/database/catalog/describe-table';
import { firstRows } from '../engine/database/catalog/first-rows';
import { listObjects, listScopes } from '../engine/database/catalog/list';
import { generateScript } from '../engine/jobs/generate/generate-script';

const sources = useSources();
const pg = (sql) => askOwnClient(sources, 'POSTGRES', sql);
let virtuoso;
const query = (...args) => odbcwb(['query', '-s', virtuoso.source, ...args]);
const clean = (stdout = '') => ({ code: 0, stdout, stderr: '' });
const WORD = 'Łódź 漢😀';
/** The client shows only Latin-1 of a wide column, so the server gives its UTF-8. */
const utf8 = (column) => `charset_recode(${column}, '_WIDE_', 'UTF-8')`;

beforeAll(async () => {
  virtuoso = await startVirtuoso();
  virtuoso.ask(`create table item (id integer primary key, big bigint, name varchar(40), wide nvarchar(40), price decimal(20,4), ratio double precision,
      single real, born date, seen datetime, bytes varbinary(9));
    insert into item values (1, 9007199254740993, '${WORD} \\\\ it''s', charset_recode('${WORD}', 'UTF-8', '_WIDE_'), 1234567890123456.7891, 0.1e0 + 0.2e0,
      1.1, {d '2024-02-29'}, {ts '2024-02-29 23:59:58.123456'}, 0x00ff);
    insert into item (id) values (2);`);
  return () => virtuoso.stop();
});

const ROWS = `1,9007199254740993,${WORD} \\ it's,${WORD},1234567890123456.7891,0.30000000000000004,1.1,2024-02-29,2024-02-29 23:59:58.123456,00FF\n2,,,,,,,,,\n`;

function expectSameAsItem(table) {
  const names = ['big', 'price', 'ratio', 'single', 'born', 'seen', 'wide'];
  const differences = names.map((name) => `case when a.${name} = b.${name} then 0 else 1 end`);
  const bytes = 'bin2hex(cast(blob_to_string(b.bytes) as varbinary))';
  expect(
    virtuoso.ask(
      `select count(*) from ${table}; \nselect ${differences}, ${bytes} from item a, ${table} b where a.id = 1 and b.id = 1;`,
    ),
  ).toEqual(['2', `${'0\t'.repeat(names.length)}00ff`]);
}

test('batch mode and an export give every value', async () => {
  expect(await query('--as', 'csv', '--no-header', 'select * from item')).toEqual(clean(ROWS));
  expect(await odbcwb(['=-', `/s${virtuoso.source}`, 'select * from item'])).toEqual(
    clean(ROWS.replaceAll('\n', ',\n')),
  );
  expect(await query(`select '${WORD}' as "æ漢"`)).toEqual(clean(`æ漢\n${WORD}\n`));
});

test.each(['long varchar', 'long nvarchar'])(
  'a %s of 200,000 characters goes in and comes out',
  async (type) => {
    const table = type.replace(' ', '_');
    const text = 'aæ漢😀'.repeat(50_000);
    virtuoso.ask(`create table ${table} (n integer, t ${type});`);
    const file = path.join(sources.folder, 'long.txt');
    writeFileSync(file, `10,${text}\n`);
    expect(
      await odbcwb(['=-', '/m', `/s${virtuoso.source}`, `/e${file}`, `insert into ${table} values (?, ?)`]),
    ).toEqual(clean('OK\n'));
    expect(virtuoso.ask(`select n, length(t) from ${table};`)).toEqual([
      `10\t${type === 'long varchar' ? 500_000 : 200_000}`,
    ]);
    expect((await query('--no-header', `select t from ${table}`)).stdout === `${text}\n`).toBe(true);
  },
);

test('parameters reach numbers and dates as they were written, or are refused', async () => {
  virtuoso.ask('create table typed (n integer, big bigint, ratio double precision, born date);');
  const insert = 'insert into typed values (?, ?, ?, ?)';
  for (const types of [[], ['/tiifd']])
    expect(await load('10,9007199254740993,0.25,2024-02-29', insert, ...types)).toEqual(clean('OK\n'));
  expect(await load('ten,1,1,2024-02-29', insert)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/line 1.*"ten"/),
  });
  expect(virtuoso.ask('select n, big, ratio, cast(born as varchar) from typed;')).toEqual(
    Array(2).fill('10\t9007199254740993\t0.25\t2024-02-29'),
  );
});

const load = (line, sql, ...flags) => {
  const file = path.join(sources.folder, 'line.txt');
  writeFileSync(file, `${line}\n`);
  return odbcwb(['=-', '/m', `/s${virtuoso.source}`, `/e${file}`, ...flags, sql]);
};

test('a load gives wide columns their letters, and times their fractions', async () => {
  virtuoso.ask('create table mixed (wide nvarchar(9), name varchar(20), clock time, big bigint);');
  const line = `${WORD},${WORD},23:59:58.123456`;
  expect(await load(line, 'insert into mixed values (?, ?, ?, 1)')).toEqual(clean('OK\n'));
  expect(
    await load(`${WORD}!,${line}`, 'update mixed set wide = ? where wide = ? and name = ? and clock = ?'),
  ).toEqual(clean('OK\n'));
  expect(virtuoso.ask(`select ${utf8('wide')}, name, cast(clock as varchar) from mixed;`)).toEqual([
    `${WORD}!\t${WORD}\t23:59:58.123456`,
  ]);
  expect(
    await query('--createinsert', 'mixed', '--target', 'ODBC;POSTGRES', 'select clock from mixed'),
  ).toEqual(clean());
  expect(pg('select * from mixed')).toEqual(['23:59:58.123456']);
  expect((await load('9223372036854775808', 'insert into mixed (big) values (?)')).stderr).toContain(
    'is out of range',
  );
});

test('rows that go as parameter arrays are converted like single ones', async () => {
  virtuoso.ask('create table many (born date, clock time, wide nvarchar(9));');
  const lines = Array(150).fill(`2024-02-29,23:59:58,${WORD}`).join('\n');
  const arrays = ['--driver-option', 'parameter-arrays=on'];
  const file = path.join(sources.folder, 'many.csv');
  writeFileSync(file, `born,clock,wide\n${lines}\n`);
  const target = ['--insert', 'many', '--target', `ODBC;${virtuoso.source}`];
  expect(await odbcwb(['query', '-s', file, ...arrays, ...target, 'select * from many'])).toMatchObject({
    code: 0,
  });
  const values = `cast(born as varchar), cast(clock as varchar), ${utf8('wide')}`;
  expect(virtuoso.ask(`select ${values} from many;`)).toEqual(lines.replaceAll(',', '\t').split('\n'));
});

test("a script's variables arrive as they were written, or are refused", async () => {
  virtuoso.ask(
    'create table bound (n integer, big bigint, born date, clock time, name varchar(20), wide nvarchar(9));',
  );
  const run = (script) => {
    const file = path.join(sources.folder, 'bound.sql');
    writeFileSync(file, script);
    return odbcwb(['run', '-s', virtuoso.source, '--no-header', '--as', 'csv', file]);
  };
  expect(
    await run(`:variable1 = '10'
      :variable2 = 9007199254740993
      :variable3 = '2024-02-29'
      :variable4 TYPE TIME
      :variable4 = 01:02:03
      :variable5 WCHAR
      :variable5 = '${WORD}'
      :variable6 = '${WORD}'
      insert into bound values (?, ?, ?, ?, ?, ?);
      :select on
      select price from item where id = 1;
      :select off
      select price from item where price = ?;
      :rebind CHAR,WCHAR
      select wide from bound;`),
  ).toEqual(clean(`1234567890123456.7891\n1234567890123456.7891\n${WORD}\n`));
  for (const value of ["'ten'", '0x3132'])
    expect(await run(`:variable1 = ${value}\ninsert into bound (n) values (?);`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Value 1'),
    });
  expect(
    virtuoso.ask(
      `select n, big, cast(born as varchar), cast(clock as varchar), name, ${utf8('wide')} from bound;`,
    ),
  ).toEqual([`10\t9007199254740993\t2024-02-29\t01:02:03\t${WORD}\t${WORD}`]);
});

test('text is refused if the driver loses what follows its NUL, and comes whole as narrow text', async () => {
  const sql = String.raw`select 'a\0b'`;
  expect(await query('--no-header', sql)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('text=narrow'),
  });
  expect(await query('--no-header', '--driver-option', 'text=narrow', sql)).toEqual(clean('a\0b\n'));
});

test('a computed text that outgrows its described size comes whole', async () => {
  expect(
    (await query('--no-header', "select repeat('ab', 100000)")).stdout === `${'ab'.repeat(100_000)}\n`,
  ).toBe(true);
});

test('a table is copied to PostgreSQL and back', async () => {
  expect(
    await query('--createinsert', 'item', '--target', 'ODBC;POSTGRES', 'select * from item'),
  ).toMatchObject({ code: 0 });
  expect(pg('select * from item where id = 1')).toEqual([
    ROWS.split('\n')[0].replaceAll(',', '\t').replace('00FF', '\\x00ff'),
  ]);
  const back = await odbcwb([
    'query',
    '-s',
    'POSTGRES',
    '--createinsert',
    'back',
    '--target',
    `ODBC;${virtuoso.source}`,
    'select * from item',
  ]);
  expect(back).toMatchObject({ code: 0 });
  expectSameAsItem('back');
  expect(virtuoso.ask(`select ${utf8('name')} from back where id = 1;`)).toEqual([`${WORD} \\ it's`]);
});

test('Table Lookup lists and describes it, and its scripts run in its own client', async () => {
  const connection = await sources.connect(virtuoso.source);
  const { current } = await listScopes(connection);
  const item = (await listObjects(connection, current)).find(({ name }) => name === 'item');
  expect((await describeTable(connection, item)).primaryKey).toEqual(['id']);
  expect((await firstRows(connection, item)).page.block.rowCount).toBe(2);
  let script = '';
  for await (const text of generateScript(connection, [item], {
    kind: 'create-data',
    dialect: connection.info.dialect,
    qualify: true,
    rowsPerStatement: 100,
  }))
    script += text;
  virtuoso.ask(script.replaceAll('"item"', '"generated"'));
  virtuoso.ask((await query('--createinsert', 'scripted', 'select * from item')).stdout);
  for (const table of ['generated', 'scripted'])
    expect((await query('--as', 'csv', '--no-header', `select * from "${table}"`)).stdout).toBe(ROWS);
});

test('a script gives a long wide column its letters', async () => {
  virtuoso.ask(String.raw`create table told (t long nvarchar);
    insert into told values (repeat(N'\x0142', 30000));`);
  virtuoso.ask((await query('--createinsert', 'story', 'select t from told')).stdout);
  expect(virtuoso.ask('select length(t) from story;')).toEqual(['30000']);
});

test("a comparison's script makes it equal, in its own client", async () => {
  pg(String.raw`create table fixed (k varchar(9) primary key, name varchar(9), clock time);
    insert into fixed values ('Łaß', 'a\b', '02:00:00.5'), ('漢', 'Łódź', null)`);
  virtuoso.ask(String.raw`create table fixed (k nvarchar(9) primary key, name varchar(9), clock time);
    insert into fixed (k) values (N'\x0141a\x00df');`);
  const script = path.join(sources.folder, 'fix.sql');
  const sides = ['--left', 'POSTGRES', '--right', virtuoso.source];
  expect(await odbcwb(['compare', ...sides, '--table', 'fixed', '--script', script])).toMatchObject({
    code: 3,
  });
  virtuoso.ask(readFileSync(script, 'utf8'));
  expect(virtuoso.ask(`select ${utf8('k')}, name, cast(clock as varchar) from fixed order by k;`)).toEqual([
    'Łaß\ta\\b\t02:00:00.500',
    '漢\tŁódź\tNULL',
  ]);
});

test('the doctor checks text, and names the option that mends it', async () => {
  const textStep = async (...args) =>
    JSON.parse((await odbcwb(['doctor', '-s', virtuoso.source, '--json', ...args])).stdout).source.steps.at(
      -1,
    );
  expect(await textStep()).toMatchObject({
    id: 'query',
    status: 'pass',
    message: expect.stringContaining('comes back as it was sent'),
  });
  expect(await textStep('--driver-option', 'text=wide')).toMatchObject({
    status: 'fail',
    advice: expect.stringMatching(/--driver-option text=/),
  });
});

test('a code page is used both ways, and a letter that it lacks is refused', async () => {
  const inPage = (sql) => query('--no-header', '--driver-option', 'encoding=windows-1250', sql);
  expect(await inPage("select 'Łódź', length('Łódź'), chr(163)")).toEqual(clean('Łódź\t4\tŁ\n'));
  expect(await inPage("select '漢'")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('lacks the character "漢"'),
  });
});

test('text for a column that cannot be told gets a warning, unless it is ASCII', async () => {
  virtuoso.ask('create table untold (t nvarchar(9));');
  const file = path.join(sources.folder, 'untold.txt');
  const load = (text) => {
    writeFileSync(file, `${text}\n`);
    return odbcwb([
      '=-',
      '/m',
      `/s${virtuoso.source}`,
      `/e${file}`,
      "insert into untold values (concat(?, '!'))",
    ]);
  };
  expect(await load('abc')).toEqual(clean('OK\n'));
  expect((await load('æ')).stderr).toContain('Value 1 goes as UTF-8 bytes');
});

test('a column that may hold any type gets a note, since its numbers come as text', async () => {
  virtuoso.ask('create table anything (a any);\ninsert into anything values (0.1e0 + 0.2e0);');
  expect((await query('--as', 'csv', 'select a from anything')).stderr).toMatch(/a: .*may lack digits/);
});
