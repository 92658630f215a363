import fc from 'fast-check';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ODBCWB, odbcwb } from '../e2e/support/command-line';
import { canonical, randomColumns, randomRows, rowSource } from '../e2e/support/random-rows';
import { administerMariadb, administerPostgresql } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { copyRows } from '../engine/jobs/copy/copy-rows';
import { formatRules } from './format-options';
import { parseOptions } from './options';
import { layoutRules, readOutputOptions, targetRules } from './query-options';

const sources = useSources();
const file = (name) => path.join(sources.folder, name);
const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database);
const mariadb = (sql) => administerMariadb(sources.ports.mariadb, sql, sources.database);
const query = (...args) => odbcwb(['query', '-s', 'POSTGRES', ...args]);
const done = (stdout = '', stderr = '') => ({ code: 0, stdout, stderr });
const noted = (column) => expect.stringMatching(new RegExp(`^odbcwb: ${column}: The .*driver.*\n$`));
const ORDERS = 'select * from orders order by id';

beforeAll(() => {
  psql(`create table orders (id int not null, city varchar(20), total numeric(10,3), placed date, note text);
    insert into orders values (1, 'Århus', 1.005, '1998-12-04', '<a> & "b"'), (2, 'Århus', 20, null, ''), (3, 'O''Fallon', -3.5, '2024-02-29', null)`);
});

test('the default output is a header and tab-separated rows, for each statement in turn', async () => {
  expect(
    await query(
      'select id, placed from orders where id < 3 order by id',
      'create table made (n int)',
      '-- why\nselect 1 as one',
    ),
  ).toEqual(done('id\tplaced\n1\t1998-12-04\n2\t\none\n1\n', noted('placed')));
  expect(await query('--fieldseparator', ' | ', '--no-header', "select 1, 'a b'")).toEqual(done('1 | a b\n'));
});

test('SQL comes from a file in any encoding, or from standard input', async () => {
  writeFileSync(file('in.sql'), "\uFEFFselect 'æ;' as a;\r\nselect true as b;", 'utf16le');
  expect(await query('--as=jsonl', '--input', file('in.sql'))).toEqual(done('{"a":"æ;"}\n{"b":true}\n'));
  const env = { QEXCONNECTION: 'DSN=SQLITE' };
  expect(await odbcwb(['query'], { input: 'select 1 as a; select 2 as b', env })).toEqual(
    done('a\n1\nb\n2\n'),
  );
  expect(await odbcwb(['query'], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No SQL is given'),
  });
});

test('groups and formats make a document', async () => {
  const whole = ['-group=0', '-firstrow=<all>\\n', '-lastrow=</all>\\n'];
  const cities = [
    '-group=2',
    '-firstrow=<city name="[city]">',
    '-eachrow=[id:%02d] [total:%6,2f] [placed:DD.MM.YY|never] [note|<none/>];',
    '-lastrow=</city>\\n',
  ];
  expect(await query(...whole, ...cities, '--escape=xml', ORDERS)).toEqual(
    done(
      `<all>
<city name="Århus">01   1,01 04.12.98 &lt;a&gt; &amp; &quot;b&quot;;02  20,00 never ;</city>
<city name="O&#39;Fallon">03  -3,50 29.02.24 <none/>;</city>
</all>
`,
      noted('placed'),
    ),
  );
  expect(await query(...whole, '-format=[totl]', ORDERS)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining('Did you mean total?'),
  });
});

test("SQLite's expressions have the types of their values, also when the driver streams", async () => {
  const sqlite = (...args) =>
    odbcwb(['query', '-s', `${sources.connectionStrings.SQLITE};StepAPI=1`, ...args]);
  const sums = "select count(*) as n, sum(0.5) as s, '007' as t";
  expect(await sqlite('--as=jsonl', sums, "select x'00ff' as b, 1 as b")).toEqual(
    done('{"n":1,"s":0.5,"t":"007"}\n{"b":"00FF","b_2":1}\n'),
  );
  expect(await sqlite('-format=[n:%02d] [s:%.2f|none];', sums, `${sums} where 0`, `${sums} limit 0`)).toEqual(
    done('01 0.50;00 none;', noted('s')),
  );
});

test("SQL for another dialect loads in that database's own client", async () => {
  const forSqlite = await query('-createinsert', 'main.copied', '--dialect=sqlite', ORDERS);
  const read = 'select id, city, total, quote(note) from copied;';
  expect(execFileSync('sqlite3', ['-bail'], { input: forSqlite.stdout + read, encoding: 'utf8' })).toBe(
    `1|Århus|1.005|'<a> & "b"'\n2|Århus|20|''\n3|O'Fallon|-3.5|NULL\n`,
  );
  const forMariadb = await query(
    '-create=listed',
    '--insertvalues=listed',
    '--types',
    path.join(__dirname, '../assets/type-names/mysql.json'),
    ORDERS,
  );
  expect(forMariadb.stdout.match(/INSERT/g)).toHaveLength(1);
  expect(mariadb(`${forMariadb.stdout} select sum(total), count(note) from listed`)).toBe('17.505\t2\n');
});

test('a file is appended to, with one byte-order mark, or replaced', async () => {
  const append = () =>
    query('--as=csv', '--spreadsheet', `-target=file:${file('log.csv')}`, "select '=1' as a");
  expect([await append(), await append()]).toEqual([done(), done()]);
  expect(readFileSync(file('log.csv'), 'utf8')).toBe(`\uFEFFa\n"'=1"\na\n"'=1"\n`);
  await query(
    '--outputfile',
    file('log.csv'),
    '--as=csv',
    '--fieldseparator=;',
    '--addschema',
    file('log.csv'),
    'select 1 as a, 2 as b',
  );
  expect(readFileSync(file('log.csv'), 'utf8')).toBe('a;b\n1;2\n');
  expect(readFileSync(file('schema.ini'), 'utf8')).toMatch(/\[log\.csv\][^]*Delimited\(;\)[^]*Col2=b/);
});

test('a terminal shows progress and gets its line back', () => {
  const inTerminal = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const args = ['query', '-s', 'POSTGRES', '--outputfile', file('slow.txt'), ORDERS, 'select pg_sleep(1.2)'];
  const shown = execFileSync('/usr/bin/python3', ['-c', inTerminal, process.execPath, ODBCWB, ...args], {
    encoding: 'utf8',
  });
  expect(shown).toMatch(/\rWriting: 3 rows, \d+ rows?\/s, \d+:\d\d/);
  expect(shown).toMatch(/\r +\r$/);
});

test('the clipboard gets plain text', async () => {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void server.kill());
  const env = {
    ...process.env,
    WAYLAND_DISPLAY: '',
    WSL_DISTRO_NAME: '',
    DISPLAY: `:${String(await once(server.stdout, 'data')).trim()}`,
  };
  const args = ['query', '-s', 'SQLITE', '-target=clipboard', "select 'æ😀' as a"];
  expect(await odbcwb(args, { env })).toEqual(done());
  await expect
    .poll(() => execFileSync('xclip', ['-o', '-selection', 'clipboard'], { env, encoding: 'utf8' }), {
      timeout: 30_000,
    })
    .toBe('a\næ😀\n');
  expect(
    await odbcwb(args, { env: { DISPLAY: '', WAYLAND_DISPLAY: '', WSL_DISTRO_NAME: '' } }),
  ).toMatchObject({ code: 1, stderr: expect.stringContaining('no clipboard') });
});

test('an ODBC target gets the rows of several statements in one table', async () => {
  const target = `-target=ODBC;${sources.connectionStrings.MARIADB}`;
  expect(await query(target, '-createinsert=both', `${ORDERS} limit 1`, `${ORDERS} offset 1`)).toEqual(
    done(),
  );
  expect(await query(target, '-create=empty', ORDERS)).toEqual(done());
  const failed = await query(target, '-insert=empty', ORDERS, 'select nothing');
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/No rows were copied[^]*42703/) });
  expect(mariadb('select sum(total) from `both`; select count(*) from empty')).toBe('17.505\n0\n');
});

test.each([
  ['SQLITE', ''],
  ['POSTGRES', ''],
  ['POSTGRES', ';ConnSettings=set standard_conforming_strings to off'],
  ['MARIADB', ''],
  ['MARIADB', ";INITSTMT=set sql_mode = 'NO_BACKSLASH_ESCAPES'"],
])('with a statement for each row, values stay in their quotes on %s%s', async (name, setting) => {
  const values = [
    "'); delete from quoted; --",
    "\\'); delete from quoted; -- ",
    'ends in \\',
    '? {fn x} "q"\n$$',
  ];
  const target = await sources.connect(name);
  await target.query('drop table if exists quoted');
  await target.query('create table quoted (n int, a varchar(99), b varchar(99))');
  const rows = values.map((value, at) => `(${-at}, '${value.replaceAll("'", "''")}')`);
  const args = [
    `-target=ODBC;DSN=${name}${setting}`,
    "-format=insert into quoted values (0-[n], '<[v]>', [v])\\n",
  ];
  const sql = `select * from (values ${rows}) as q(n, v)`;
  expect(await query(...args, sql)).toMatchObject({ code: 0 });
  expect(await query(...args, sql, 'select nothing')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('rolled back'),
  });
  expect((await target.query('select * from quoted order by n')).rows).toEqual(
    values.map((value, at) => [String(at), `<${value}>`, value]),
  );
});

test.each(['csv', 'tsv'])('random rows survive an export to %s and an import', async (format) => {
  const rows = fc
    .sample(randomRows(60), 5)
    .flat()
    .map(([, ...cells], at) => [String(at), ...cells]);
  const connection = await sources.connect('POSTGRES');
  await copyRows(rowSource(randomColumns, rows), connection, {
    table: { name: `out_${format}` },
    mode: 'createinsert',
  });
  const exported = file(`random.${format}`);
  expect(await query('--as', format, '--outputfile', exported, `select * from out_${format}`)).toEqual(
    done(),
  );
  psql(`create table in_${format} (like out_${format})`);
  const imported = await odbcwb([
    'query',
    '--sourcepath',
    exported,
    `-insert=in_${format}`,
    '-target=ODBC;POSTGRES',
  ]);
  expect(imported).toEqual(done());
  expect(canonical((await connection.query(`select * from in_${format} order by id`)).rows)).toEqual(
    canonical(rows),
  );
});

test.each([
  [['--as=csv', '-format=x'], '--as and --format cannot be used together'],
  [['--as=xlsx', '-target=clipboard'], 'Name it with --outputfile'],
  [['--as=parquet', '-target=file:x'], 'Name it with --outputfile'],
  [['--as=json', '--spreadsheet'], '--spreadsheet applies only to'],
  [['--as=csv', '--fieldseparator=ab'], 'one character'],
  [['-target=ODBC;DSN=x;PWD=secret'], 'An ODBC target needs'],
  [['-target=DSN=x;PWD=secret'], /^--target must be [^=]*$/],
  [['-target=stdout', '--outputfile=x'], 'cannot be used together'],
  [['-group=a', '-eachrow=x'], '--group must be a whole number'],
  [['-group=1'], '--group needs'],
  [['-create=a', '-insert=b'], 'name different tables'],
  [['-create=a..b'], 'is no table name'],
  [['-create=a', '--dialect=postgress'], 'Did you mean postgresql?'],
])('%j is a wrong command line', (args, message) => {
  expect(() =>
    readOutputOptions(parseOptions(args, { ...formatRules, ...layoutRules, ...targetRules })),
  ).toThrow(message);
});

test('an output that cannot be written is found before the statement runs', async () => {
  for (const target of [`--outputfile=${file('no/such')}`, `-target=file:${file('no/such')}`]) {
    expect(await query(target, 'delete from orders')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('ENOENT'),
    });
  }
  expect(await query('-target=ODBC;ABSENT', '-insert=t', 'delete from orders returning id')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Target:'),
  });
  expect(psql('select count(*) from orders')).toBe('3\n');
  expect(existsSync(file('no'))).toBe(false);
});
