import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { canonical, column, randomColumns, randomRows, rowSource } from '../../../e2e/support/random-rows';
import { SOURCE_NAMES } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { quoteName } from '../../../shared/sql/names';
import { readRows } from '../../../shared/values/block';
import { findTable } from '../../database/catalog/find-table';
import { statementResults } from '../../database/statement-results';
import { copyResults, copyRows } from './copy-rows';

const sources = useSources();
const connections = {};
beforeAll(() =>
  Promise.all(SOURCE_NAMES.map(async (name) => (connections[name] = await sources.connect(name)))),
);

let tables = 0;
const newName = () => `t${++tables}`;
const count = async (connection, name) => (await connection.query(`select count(*) from ${name}`)).rows[0][0];
const select = (connection, sql) =>
  statementResults(connection, [sql], {
    signal: new AbortController().signal,
    detour: 'values',
    onRowsAffected() {},
  });

async function readBack(connection, sql) {
  const rows = [];
  for await (const source of select(connection, sql)) {
    for await (const block of source.blocks()) rows.push(...readRows(block, source.columns));
  }
  return rows;
}

async function copyQuery(from, sql, to, options = {}) {
  const name = newName();
  await copyResults(select(from, sql), to, {
    table: { name },
    mode: 'createinsert',
    from: from.info.dialect,
    ...options,
  });
  return name;
}

test('random rows survive a copy to SQLite, on to PostgreSQL and MariaDB, and back', async () => {
  const { SQLITE, POSTGRES, MARIADB } = connections;
  const property = fc.asyncProperty(randomRows(40), async (rows) => {
    let name = newName();
    let from = SQLITE;
    await copyRows(rowSource(randomColumns, rows, 7), from, { table: { name }, mode: 'createinsert' });
    for (const to of [POSTGRES, MARIADB, SQLITE]) {
      name = await copyQuery(from, `select * from ${name} order by id;`, to);
      expect(canonical(await readBack(to, `select * from ${name} order by id`))).toEqual(canonical(rows));
      from = to;
    }
  });
  await fc.assert(property, { numRuns: 8, endOnFailure: true });
});

test.each(SOURCE_NAMES)('%s takes thousands of random rows with its own types', async (source) => {
  const target = connections[source];
  const rows = fc
    .sample(randomRows(300), 15)
    .flat()
    .map(([, ...cells], at) => [String(at), ...cells]);
  const name = newName();
  expect(
    await copyRows(rowSource(randomColumns, rows), target, { table: { name }, mode: 'createinsert' }),
  ).toEqual({ rows: rows.length });
  expect(canonical(await readBack(target, `select * from ${name} order by id`))).toEqual(canonical(rows));
});

test('a new table fits the values of a source that enforces nothing', async () => {
  const { SQLITE, POSTGRES } = connections;
  await SQLITE.query(
    'create table loose (s varchar(3), i integer, mixed integer, n numeric(4,1), d date, f real)',
  );
  await SQLITE.query(`insert into loose values ('abcdef', 9007199254740993, 1, 12345.678, '2024-01-02 03:04:05', 0.1 + 0.2),
    ('a', 1, 'one', 1, '2024-01-02', 1.7976931348623157e308)`);
  const notes = [];
  const name = await copyQuery(SQLITE, 'select * from loose -- all', POSTGRES, {
    onNote: (note) => notes.push(note),
  });
  expect((await POSTGRES.query(`select s, i, mixed, n, d, f::text from ${name}`)).rows).toEqual([
    ['abcdef', '9007199254740993', '1', '12345.678', '2024-01-02 03:04:05', '0.30000000000000004'],
    ['a', '1', 'one', '1.000', '2024-01-02 00:00:00', '1.7976931348623157e+308'],
  ]);
  expect(notes).toEqual([expect.stringMatching(/^mixed: .*as text/)]);
});

test('a decimal too wide for the target stays a number if its values allow', async () => {
  const { SQLITE, POSTGRES } = connections;
  const name = await copyQuery(
    POSTGRES,
    'select 12.75::numeric(19,4) as a, 123456789012345.6789::numeric(19,4) as b',
    SQLITE,
  );
  expect((await SQLITE.query(`select typeof(a), a, typeof(b), b from ${name}`)).rows).toEqual([
    ['real', '12.75', 'text', '123456789012345.6789'],
  ]);
});

test('what psqlODBC would change on the way out arrives whole', async () => {
  const { POSTGRES } = connections;
  const values = `timestamptz '2024-06-01 12:00:00.5+02' as a, date 'infinity' as b, date '0044-03-15 BC' as c, true as d, 'ab'::char(4) as f, 1.23456789012345678901234567890123 as e`;
  const name = await copyQuery(POSTGRES, `select ${values}`, POSTGRES);
  const spelled = async (from) =>
    (await POSTGRES.query(`select concat_ws('|', a, b, c, d, e, f) from ${from}`)).rows;
  expect(await spelled(name)).toEqual(await spelled(`(select ${values}) q`));
});

describe('an existing table that would change a value refuses the whole copy', () => {
  beforeAll(async () => void (await connections.MARIADB.query("set session sql_mode = ''")));
  test.each([
    ['POSTGRES', 'numeric(5,2)', 'DECIMAL', '1.5', '1.005'],
    ['POSTGRES', 'integer', 'DOUBLE', '2', '2.5'],
    ['POSTGRES', 'real', 'DOUBLE', '0.5', '0.1234567891'],
    ['POSTGRES', 'double precision', 'BIGINT', '1', '9007199254740993'],
    ['POSTGRES', 'varchar(3)', 'VARCHAR', 'abc', 'abc  '],
    ['POSTGRES', 'text', 'VARCHAR', 'a', 'a\0b'],
    ['POSTGRES', 'timestamp(0)', 'TYPE_TIMESTAMP', '2024-01-01 10:00:00', '2024-01-01 10:00:00.6'],
    ['POSTGRES', 'timestamp', 'VARCHAR', '2024-01-01 10:00:00', '2024-01-01 10:00:00+02'],
    ['POSTGRES', 'date', 'TYPE_TIMESTAMP', '2024-01-01 00:00:00', '2024-01-01 10:00:00'],
    ['POSTGRES', 'money', 'DECIMAL', '1.5', '1.005'],
    ['MARIADB', 'decimal(5,2)', 'DECIMAL', '1.5', '1.005'],
    ['MARIADB', 'double(8,2)', 'DOUBLE', '1.5', '1.005'],
    ['MARIADB', 'mediumint', 'INTEGER', '1', '9000000'],
    ['MARIADB', 'int not null', 'INTEGER', '1', null],
    ['MARIADB', 'varchar(3)', 'VARCHAR', 'abc', 'abc  '],
    ['MARIADB', 'varchar(9) character set latin1', 'WVARCHAR', 'æ', '😀'],
    ['MARIADB', "enum('a')", 'VARCHAR', 'a', 'b'],
    ['MARIADB', 'datetime', 'TYPE_TIMESTAMP', '2024-01-01 10:00:00', '2024-01-01 10:00:00.6'],
    ['MARIADB', 'timestamp null', 'TYPE_TIMESTAMP', '2024-01-01 10:00:00', '1960-01-01 10:00:00'],
    ['SQLITE', 'numeric', 'DECIMAL', '1.5', '12345678901234567890.123'],
    ['SQLITE', 'real', 'BIGINT', '1', '9007199254740993'],
    ['SQLITE', 'integer', 'VARCHAR', '7', '007'],
  ])('%s %s from %s', async (source, declared, type, fitting, misfit) => {
    const target = connections[source];
    const name = newName();
    await target.query(`create table ${name} (v ${declared})`);
    const insert = (...values) =>
      copyRows(
        rowSource(
          [column('V', type)],
          values.map((value) => [value]),
          1,
        ),
        target,
        { table: { name }, mode: 'insert' },
      );
    await insert(fitting);
    await expect(insert(fitting, misfit)).rejects.toThrow(/^Row 2\b.*No rows were copied\.$/);
    expect(await count(target, name)).toBe('1');
  });

  test("and leaves MariaDB's mode as it was", async () => {
    expect((await connections.MARIADB.query('select @@sql_mode, @@autocommit')).rows).toEqual([['', '1']]);
  });
});

describe.each(SOURCE_NAMES)('%s', (source) => {
  const numbers = (length) =>
    rowSource(
      [column('n', 'INTEGER')],
      Array.from({ length }, (_, at) => [String(at)]),
      100,
    );

  test('an existing table is never replaced, and a missing table or column is named', async () => {
    const target = connections[source];
    const table = { name: `Odd "name" ${newName()}` };
    await copyRows(numbers(3), target, { table, mode: 'createinsert' });
    await expect(copyRows(numbers(1), target, { table, mode: 'createinsert' })).rejects.toThrow(
      'already has a table',
    );
    await expect(copyRows(numbers(1), target, { table: { name: 'absent' }, mode: 'insert' })).rejects.toThrow(
      'has no table absent',
    );
    const other = rowSource([column('other', 'INTEGER')], [['1']]);
    await expect(copyRows(other, target, { table, mode: 'insert' })).rejects.toThrow('has no column other');
    expect(await count(target, quoteName(table.name, target.info))).toBe('3');
  });

  test('a stopped copy leaves no rows, and tells of an empty table that remains', async () => {
    const target = connections[source];
    const table = { name: newName() };
    const stop = new AbortController();
    const options = { table, mode: 'createinsert', signal: stop.signal, onProgress: () => stop.abort() };
    const error = await copyRows(numbers(1000), target, options).catch((caught) => caught);
    const remains = source === 'MARIADB' ? ` The new table ${table.name} remains, empty.` : '';
    expect(error).toMatchObject({ kind: 'cancelled', message: `Cancelled. No rows were copied.${remains}` });
    if (remains) expect(await count(target, table.name)).toBe('0');
    else expect(await findTable(target, table)).toBeUndefined();
  });
});

test('a table without transactions is told to have kept its rows', async () => {
  const { MARIADB } = connections;
  await MARIADB.query('create table untransacted (n tinyint) engine = MyISAM');
  const rows = rowSource([column('n', 'INTEGER')], [['1'], ['2'], ['1000']], 1);
  const copy = copyRows(rows, MARIADB, { table: { name: 'untransacted' }, mode: 'insert' });
  await expect(copy).rejects.toThrow('at least 2 rows stayed in untransacted');
});
