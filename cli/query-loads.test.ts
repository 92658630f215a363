import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { disguisedPostgresql } from '../e2e/support/disguised-driver';
import { saveFiles, writeWorkbook } from '../e2e/support/file-tables';
import { administerMariadb, administerPostgresql } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { startVirtuoso } from '../e2e/support/virtuoso';
import { parseOptions } from './options';
import { layoutRules, readOutputOptions, targetRules } from './query-options';

const sources = useSources();
const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database);
const mariadb = (sql) =>
  administerMariadb(sources.ports.mariadb, sql, sources.database)
    .replaceAll('\t', '|')
    .replaceAll('NULL', '');
const sqlite = (sql) => execFileSync('sqlite3', [sources.sqliteFile, sql], { encoding: 'utf8' });
const targets = {
  PostgreSQL: ['POSTGRES', psql],
  MariaDB: ['MARIADB', mariadb],
  SQLite: ['SQLITE', sqlite],
  'an unknown driver': [disguisedPostgresql(sources), psql],
  // It has no savepoints, and answers a repeated key by rolling back the whole transaction.
  Virtuoso: [],
};
beforeAll(async () => {
  const virtuoso = await startVirtuoso();
  // Its INSERT takes one row.
  const rowByRow = (sql) =>
    sql.replace(/(insert into \w+ values) .*/, (all, head) => all.replaceAll('), (', `); ${head} (`));
  const ask = (sql) =>
    virtuoso.ask(`${rowByRow(sql)};`.replace('; ;', ';').replaceAll('; ', ';\n')).join('\n');
  targets.Virtuoso.push(virtuoso.source, (sql) => ask(sql).replaceAll('\t', '|').replaceAll('NULL', ''));
  return () => virtuoso.stop();
});

let tables = 0;
/** A new table, with the ways to load it and to have the database's own client read it. */
function tableIn([source, client], definition, rows?) {
  const name = `t${++tables}`;
  client(`create table ${name} ${definition}; ${rows ? `insert into ${name} values ${rows}` : ''}`);
  const args = (mode, from, rest) => [
    'query',
    ...from,
    `--${mode}`,
    name,
    `--target=ODBC;${source}`,
    ...rest,
  ];
  return {
    name,
    args,
    load: (mode, content, ...rest) =>
      odbcwb(args(mode, ['--sourcepath', saveFiles({ 'in.csv': content })], rest)),
    read: (list = '*') => client(`select ${list} from ${name} order by 1`).trimEnd().split('\n').join(' '),
  };
}
const failure = (message) => ({ code: 1, stderr: expect.stringMatching(message) });
const rejects = path.join(sources.folder, 'rejects.csv');
/** As Python's own reader sees them. */
const rejected = () =>
  JSON.parse(
    execFileSync(
      '/usr/bin/python3',
      ['-c', 'import csv, json, sys; print(json.dumps(list(csv.DictReader(sys.stdin))))'],
      {
        input: readFileSync(rejects),
        encoding: 'utf8',
      },
    ),
  );
const numbered = (count, line) => Array.from({ length: count }, (_, at) => `${line(at + 1)}\n`).join('');
const STOCK = '(id integer primary key, name varchar(20) not null, qty integer check (qty < 100))';
const OLD = "(1, 'a', 1), (2, 'b', 2)";

describe.each(Object.entries(targets))('into %s', (_, target) => {
  test("a file is read by the table's types, and its columns are matched by name or by place", async () => {
    const [flag, isSet, ...asked] =
      target === targets.Virtuoso
        ? ['smallint', 'flag = 1', '--column-type', 'flag=boolean']
        : ['boolean', 'flag'];
    const table = tableIn(
      target,
      `(order_id integer, qty integer, flag ${flag}, amount numeric(9,2), code varchar(9))`,
    );
    const named = 'Order ID,QTY,flag,Amount,code\n1,3.0,Y,500-,"1,250"\n2,,N,"$1,234.50",4000.10\n';
    expect(await table.load('insert', named, ...asked)).toMatchObject({ code: 0 });
    expect(await table.load('insert', '3,12,true,0.5,\n')).toMatchObject({ code: 0 });
    expect(
      table.read(`order_id, qty, case when ${isSet} then 1 else 0 end, cast(amount * 100 as integer), code`),
    ).toBe('1|3|1|-50000|1,250 2||0|123450|4000.10 3|12|1|50|');
    expect(await table.load('insert', 'order_id,qty\n\n4,1\n5,many\n')).toMatchObject(
      failure(/"qty".*line 4 has "many"/),
    );
  });

  test('an upsert updates and inserts, and leaves the other columns alone', async () => {
    const table = tableIn(target, STOCK, OLD);
    expect(await table.load('upsert', 'id,name,qty\n2,B,\n3,c,3\n1,a,1\n')).toEqual({
      code: 0,
      stdout: '',
      stderr: '',
    });
    expect(
      await odbcwb(
        table.args('upsert', ['-s', 'POSTGRES'], ['--key', 'Name', "select 'c' as name, 30 as qty"]),
      ),
    ).toMatchObject({ code: 0 });
    expect(await table.load('upsert', 'id,name\n4,d\n4.0,e\n')).toMatchObject(
      failure(/Line 3, column id: the key "?4"? comes twice/),
    );
    expect(await table.load('upsert', 'id,name\n4,d\n,e\n')).toMatchObject(
      failure(/Line 3, column id: the key NULL/),
    );
    expect(await table.load('upsert', 'id,qty\n1,50\n2,500\n')).toMatchObject(
      failure(/Line 3[^]*No rows were copied/),
    );
    expect(table.read()).toBe('1|a|1 2|B| 3|c|30');
  });

  test('rows are replaced wholly or not at all', async () => {
    const table = tableIn(target, STOCK, OLD);
    expect(await table.load('replace-rows', 'id,name\n')).toMatchObject(failure(/no rows/));
    expect(await table.load('replace-rows', 'id,name\nx,a\n', '--rejects', rejects)).toMatchObject(
      failure(/no rows/),
    );
    expect(await table.load('replace-rows', 'id,name\n5,e\n5,f\n')).toMatchObject(failure(/Line 3/));
    expect(table.read()).toBe('1|a|1 2|b|2');
    expect(await table.load('replace-rows', 'id,name\n2,x\n')).toMatchObject({ code: 0 });
    expect(table.read()).toBe('2|x|');
  });

  test.each(['insert', 'upsert'])('with --%s, what we or the server refuse is set aside', async (mode) => {
    const table = tableIn(target, STOCK);
    const odd = {
      2: '2,b,many',
      3: '3,,3',
      1500: '1500,x,500',
      1501: '1501,x,501',
      2400: '7,again,1',
      2500: '2500,a,b,c',
    };
    const content = `id,name,qty\n${numbered(2500, (id) => odd[id] ?? `${id},n,1`)}`;
    const limited = await table.load(mode, content, '--rejects', rejects, '--max-rejects', '5');
    expect([limited, table.read('count(*)')]).toMatchObject([failure(/than the 5 allowed/), '0']);

    expect(await table.load(mode, content, '--rejects', rejects, '--verify')).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('6 rows were refused'),
    });
    expect(table.read('count(*), sum(qty), min(name)')).toBe('2494|2494|n');
    expect(rejected().map(({ line, id, qty }) => [line, id, qty].join())).toEqual([
      '3,2,many',
      '4,3,3',
      '1501,1500,500',
      '1502,1501,501',
      '2401,7,1',
      '2501,2500,b',
    ]);
    expect(rejected()[2].reason).toMatch(/\[\w{5}\].*constraint/i);

    expect(await table.load(mode, 'id,name\n9999,z\n', '--rejects', rejects)).toMatchObject({ code: 0 });
    expect(rejected()).toEqual([]);
  });

  test('a row that is set aside takes neither the deletion nor an update with it', async () => {
    const table = tableIn(target, '(id integer primary key, ean integer unique)', '(1, 1), (2, 2)');
    const load = (mode, content) => table.load(mode, content, '--rejects', rejects);
    expect(await load('upsert', 'id,ean\n1,10\n2,10\n')).toMatchObject({ code: 3 });
    expect(table.read()).toBe('1|10 2|2');
    // When the third row is refused, the table has as many rows as at the start.
    expect(await load('replace-rows', 'id,ean\n5,5\n6,6\n5,7\n1,1\n')).toMatchObject({ code: 3 });
    expect([table.read(), rejected().map(({ line }) => line)]).toEqual(['1|1 5|5 6|6', ['4']]);

    const repeating = `id,ean\n${numbered(300, (at) => `${at % 3 === 0 ? at + 9 : at + 10},${at + 10}`)}`;
    expect(await load('insert', repeating)).toMatchObject({ code: 3 });
    expect([table.read('count(*)'), rejected().length]).toEqual(['203', 100]);
  });

  test('a dry run finds every bad row, and writes nothing', async () => {
    const table = tableIn(target, STOCK, OLD);
    const content = 'id,name,qty\n1,x,1\n3,,1\n4,x,y\n5,x,1\n5,x,1\n';
    expect(await table.load('insert', content, '--dry-run', '--rejects', rejects)).toMatchObject({ code: 3 });
    expect(rejected().map(({ line }) => line)).toEqual(['2', '3', '4', '6']);
    expect(await table.load('upsert', content, '--dry-run')).toMatchObject(
      failure(/3 of 5 rows would be refused/),
    );
    expect(await table.load('replace-rows', 'id,name\n1,x\n', '--dry-run')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('1 row passed'),
    });
    expect(table.read()).toBe('1|a|1 2|b|2');
  });
});

test.each(['replace-rows', 'upsert'])(
  'a load with --%s that is killed leaves the table as it was',
  async (mode) => {
    const table = tableIn(targets.PostgreSQL, STOCK, OLD);
    psql(`create function stall_${table.name}() returns trigger language plpgsql as 'begin perform pg_sleep(2); return new; end';
    create trigger stall after insert on ${table.name} for each row when (new.id = 9) execute function stall_${table.name}()`);
    const { child, finished } = startOdbcwb(
      table.args(mode, ['--sourcepath', saveFiles({ 'in.csv': 'id,name\n1,x\n9,y\n' })], []),
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    const sessions = (condition) =>
      psql(
        `select count(*) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid() and ${condition}`,
      );
    await expect.poll(() => sessions("wait_event = 'PgSleep'"), { timeout: 30_000 }).toBe('1\n');
    child.kill('SIGKILL');
    await finished;
    await expect.poll(() => sessions('xact_start is not null'), { timeout: 30_000 }).toBe('0\n');
    expect(table.read()).toBe('1|a|1 2|b|2');
  },
);

test('a refusal late in a file names its line, also in a workbook', async () => {
  const table = tableIn(targets.MariaDB, STOCK);
  const content = `id,name,qty\n${numbered(3000, (id) => `${id},n,${id === 2222 ? 500 : 1}`)}`;
  expect(await table.load('insert', content)).toMatchObject(failure(/Line 2223[:,]/));
  const book = writeWorkbook(
    "for row in [['Stock'], ['id', 'name'], ['1', 'a'], [2.0, 'x' * 21]]: sheet.append(row)",
  );
  expect(await odbcwb(table.args('insert', ['--sourcepath', book], []))).toMatchObject(
    failure(/Row 4, column name: the value "x+"/),
  );
});

test('a table without transactions is not replaced, but takes an upsert and rejects', async () => {
  const table = tableIn(targets.MariaDB, `${STOCK} engine=MyISAM`, OLD);
  expect(await table.load('replace-rows', 'id,name\n1,x\n')).toMatchObject(failure(/could not be undone/));
  const content = `id,name,qty\n${numbered(1200, (id) => `${id},n,${id === 1100 ? 500 : 1}`)}`;
  expect(await table.load('upsert', content, '--rejects', rejects)).toMatchObject({ code: 3 });
  expect([table.read('count(*), min(name)'), rejected().length]).toEqual(['1199|n', 1]);
});

test("an upsert goes by the database's own idea of equal keys, and by no other unique column", async () => {
  const table = tableIn(
    targets.MariaDB,
    '(code varchar(9) collate utf8mb4_general_ci primary key, ean int unique)',
    "('a', 1)",
  );
  expect(await table.load('upsert', 'code,ean\nA,2\na,3\n')).toMatchObject(failure(/Line 3.*comes twice/));
  expect(await table.load('upsert', 'code,ean\nb,1\n')).toMatchObject(failure(/Line 2[^]*Duplicate/));
  expect(await table.load('upsert', 'code,ean\nA,2\n')).toMatchObject({ code: 0 });
  expect(table.read()).toBe('a|2');
});

test('foreign keys: a deletion that would cascade is refused, and a dry run looks for each parent', async () => {
  const parent = tableIn(targets.PostgreSQL, STOCK, OLD);
  const child = tableIn(
    targets.PostgreSQL,
    `(id serial, parent int references ${parent.name} on delete cascade)`,
    '(0, 1)',
  );
  expect(await parent.load('replace-rows', 'id,name\n1,x\n')).toMatchObject(failure(/ON DELETE CASCADE/));
  expect(await child.load('insert', 'parent\n2\n7\n', '--dry-run')).toMatchObject(
    failure(/Line 3, column parent: the key "?7"? is not in/),
  );
  expect([child.read(), psql(`select is_called from ${child.name}_id_seq`)]).toEqual(['0|1', 'f\n']);
});

test('a refusal that ends the whole transaction ends the load', async () => {
  const table = tableIn(targets.SQLite, '(id integer primary key on conflict rollback)');
  expect(await table.load('insert', 'id\n1\n1\n2\n', '--rejects', rejects)).toMatchObject(
    failure(/ended the transaction/),
  );
  expect(table.read('count(*)')).toBe('0');
});

test.each([
  [['--upsert', 't'], /--upsert applies only to/],
  [['--insert', 't', '--key', 'a', '--target=ODBC;x'], /--key applies only to --upsert/],
  [['--insert', 't', '--max-rejects', '1', '--target=ODBC;x'], /--max-rejects applies only to --rejects/],
  [['--upsert', 't', '--replace-rows', 't', '--target=ODBC;x'], /cannot be used together/],
])('%j is a wrong command line', (args, message) => {
  expect(() => readOutputOptions(parseOptions(args, { ...layoutRules, ...targetRules }))).toThrow(message);
});
