import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canonical, column, randomColumns, randomRows, rowSource } from '../../../e2e/support/random-rows';
import { tableOfColumns } from '../../../shared/values/table';
import { queryOverRows, withLocalSql } from './query-over-rows';

test('random values of every kind come back as they went in, under types of their kinds', async () => {
  const rows = fc.sample(randomRows(600), 8).flat();
  const back = await queryOverRows({ t: rowSource(randomColumns, rows, 3000) }, {}, async (sql) => {
    // A sort and a stored table each lay long strings out in their own way.
    await sql.query('create table kept as select *, row_number() over () as n from t');
    const turned = await sql.query('select * exclude (n) from kept order by n desc');
    expect(canonical(turned.rows.reverse())).toEqual(canonical(rows));
    return sql.query('from t');
  });
  expect(back.columns.map(({ kind }) => kind)).toEqual(randomColumns.map(({ kind }) => kind));
  expect(canonical(back.rows)).toEqual(canonical(rows));
});

test('a value that a cast would change widens its column, or leaves it text with a note', async () => {
  const cases = [
    ['INTEGER', '1.5', 'DECIMAL(2,1)'],
    ['INTEGER', '2147483648', 'BIGINT'],
    ['BIGINT', '18446744073709551615', 'HUGEINT'],
    ['INTEGER', '', 'VARCHAR'],
    ['DECIMAL', '0.125', 'DECIMAL(6,3)'],
    ['DECIMAL', `${'9'.repeat(30)}.${'1'.repeat(9)}`, 'VARCHAR'],
    ['DECIMAL', 'NaN', 'VARCHAR'],
    ['DOUBLE', '-Infinity', 'DOUBLE'],
    ['REAL', '0.1', 'FLOAT'],
    ['BIT', '2', 'INTEGER'],
    ['TYPE_DATE', '2024-02-29 12:00:00', 'TIMESTAMP'],
    ['TYPE_DATE', '0044-03-15 BC', 'DATE'],
    ['TYPE_DATE', '12345-01-01', 'DATE'],
    ['TYPE_DATE', 'infinity', 'DATE'],
    ['TYPE_DATE', '0000-00-00', 'VARCHAR'],
    ['TYPE_TIME', '838:59:59', 'VARCHAR'],
    ['TYPE_TIME', '23:59:59.9999999', 'TIME_NS'],
    ['TYPE_TIMESTAMP', '2024-01-01 00:00:00.1234567', 'TIMESTAMP_NS'],
    ['TYPE_TIMESTAMP', '9999-12-31 23:59:59.9999999', 'VARCHAR'],
    ['TYPE_TIMESTAMP', '0001-02-03 04:05:06.7+00 BC', 'TIMESTAMP WITH TIME ZONE'],
    ['WVARCHAR', '\uFEFFa\0b', 'VARCHAR'],
  ];
  const columns = cases.map(([type], at) => column(`c${at}`, type, 5, 2));
  const values = cases.map(([, value]) => value);
  const notes = [];
  const back = await queryOverRows(
    { t: rowSource(columns, [values]) },
    { onNotice: (note) => notes.push(note) },
    (sql) => sql.query('from t'),
  );
  expect(back.rows).toEqual([values]);
  expect(back.columns.map(({ typeName }) => typeName)).toEqual(cases.map(([, , type]) => type));
  expect(notes).toHaveLength(cases.filter(([, , type]) => type === 'VARCHAR').length - 1);
});

test('no answer depends on how little of a table was fetched', async () => {
  const columns = ['id', 'k', 'v'].map((name) => column(name, 'INTEGER'));
  const data = {
    a: [
      [1, 1, 10],
      [2, 1, null],
      [3, 2, 30],
      [4, null, 40],
      [5, 9, 50],
    ],
    b: [
      [1, 1, 7],
      [2, 2, 8],
      [6, 3, null],
    ],
  };
  const holds = {
    '=': (x, y) => x === y,
    '<>': (x, y) => x !== y,
    '<': (x, y) => x < y,
    '<=': (x, y) => x <= y,
    '>': (x, y) => x > y,
    '>=': (x, y) => x >= y,
  };
  let fetched = 0;
  // This source leaves out all that it may.
  const read =
    (name) =>
    ({ columns: names, conditions, maxRows }, _, work) => {
      const place = (wanted) => columns.findIndex((each) => each.name === wanted);
      const passes = (row) =>
        conditions.every(({ column: of, operator, values }) =>
          values.some((value) => row[place(of)] !== null && holds[operator](row[place(of)], Number(value))),
        );
      const rows = data[name]
        .filter(passes)
        .slice(0, maxRows)
        .map((row) => names.map((each) => row[place(each)]?.toString() ?? null));
      fetched = rows.length * names.length;
      return work(
        rowSource(
          names.map((each) => columns[place(each)]),
          rows,
        ),
      );
    };
  const source = {
    find: async ({ name }) => data[name] && { description: tableOfColumns(name, columns), read: read(name) },
  };
  const queries = [
    'select count(*) from $.a',
    'select v from $.a where 2 < id and k between 1 and 2',
    'select v from $.a where id = 1 or k = 2',
    'select v from $.a where not id = 1',
    'select a.v, b.v from $.a left join $.b on a.k = b.k where b.id <> 1',
    'select a.v from $.a left join $.b on a.k = b.k and a.id = 1',
    'select k from $.a full join $.b using (k) where k >= 3',
    'select a.id from $.a natural join $.b',
    'select a.id from $.a asof join $.b on a.id >= b.id where b.k = 1',
    'select a.id from $.a positional join $.b where b.k = 2',
    'select id from $.a anti join $.b using (k) where id > 1',
    'select id from $.a where id = 1 union all select id from $.a where id = 2',
    'select x.id from $.a x where exists (from $.b where x.id = 2 and id = 1)',
    'select (select max(v) from $.b a where a.id = 1) from $.a',
    'select id from $.a x(k, id) where id = 1',
    'select x from $.a x where id = 1',
    'select #3 from $.a',
    "select max(columns('v|k')) from $.a",
    'select b.* from $.a, $.b where a.id = 1',
    'select id from (from $.a limit 2) where id > 1',
    'select count(*) over () from $.a limit 1',
    'select distinct k from $.a order by 1 limit 2',
    'select v from $.a limit 1 offset 2',
    'select n from (select id, row_number() over (order by id) n from $.a) where id = 3',
    'select k as id from $.a where id = 1',
  ];
  await withLocalSql({ named: () => new Map([['s', source]]) }, undefined, async (sql) => {
    await sql.query('create schema whole');
    for (const [name, rows] of Object.entries(data))
      await sql.query(
        `create table whole.${name} as from (values ${rows.map((row) => `(${row.map(String)})`)}) t(id, k, v)`,
      );
    const answer = async (text, schema) => [
      text,
      ...(await sql.query(text.replaceAll('$', schema))).rows.map(String).sort(),
    ];
    for (const text of queries) expect(await answer(text, 's')).toEqual(await answer(text, 'whole'));
    await sql.query('select v from s.a where id = 3');
    expect(fetched).toBe(2);
    await sql.query('from s.a limit 1');
    expect(fetched).toBe(3);
  });
});
