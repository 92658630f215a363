import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { canonical, randomColumns, randomRows, rowSource } from '../e2e/support/random-rows';
import { createSources } from '../e2e/support/sources';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';
import { copyRows } from '../engine/jobs/copy/copy-rows';

const sources = useSources();
const cwd = sources.folder;
const ask = (source, sql) => askOwnClient(sources, source, sql);
const read = (name) => readFileSync(path.join(cwd, name), 'utf8');
const compare = (left, right, ...args) =>
  odbcwb(['compare', '--left', left, '--right', right, ...args], { cwd });
const counts = async (...args) => {
  const { code, stdout, stderr } = await compare(...args, '--as', 'json');
  return stdout
    ? [code, ...JSON.parse(stdout).tables.map((table) => Object.values(table).join(' '))]
    : [code, stderr];
};

test.each([
  ['POSTGRES', 'MARIADB'],
  ['MARIADB', 'SQLITE'],
  ['SQLITE', 'POSTGRES'],
])(
  'between %s and %s, each planted difference is found and no other, and the script mends them',
  async (from, to) => {
    const [rows, others] = [0, 1].map((half) =>
      fc
        .sample(randomRows(40), 24)
        .slice(half * 12, half * 12 + 12)
        .flat()
        .slice(0, 120)
        .map(([, ...cells], at) => [String(at), ...cells]),
    );
    const planted = [];
    const changed = rows.flatMap((row, at) => {
      if (at % 17 === 3) {
        planted.push(`only left id=${at} `);
        return [];
      }
      const place = 1 + (at % (randomColumns.length - 1));
      const other =
        at % 3 === 0 ? row : row.with(place, at % 5 === 0 ? null : others[at % others.length][place]);
      if (
        String(canonical([row])[0].map(JSON.stringify)) !== String(canonical([other])[0].map(JSON.stringify))
      )
        planted.push(`changed id=${at} ${randomColumns[place].name}`);
      return [other];
    });
    planted.push('only right id=-1 ');
    const table = `planted_${from}`.toLowerCase();
    for (const [source, content] of [
      [from, rows],
      [to, [others[0].with(0, '-1'), ...changed].reverse()],
    ])
      await copyRows(rowSource(randomColumns, content), await sources.connect(source), {
        table: { name: table },
        mode: 'createinsert',
      });

    const args = [from, to, '--table', table, '--key', 'id'];
    expect(await compare(...args, '--differences', 'found.json', '--script', 'fix.sql')).toMatchObject({
      code: 3,
      stderr: '',
    });
    const found = JSON.parse(read('found.json')).map(
      ({ difference, key, column }) => `${difference} ${key} ${column ?? ''}`,
    );
    expect(found.sort()).toEqual(planted.sort());
    expect(new Set(found.map((line) => line.replace(/.*?=\S+/, ''))).size).toBe(randomColumns.length);
    ask(to, read('fix.sql'));
    expect(await counts(...args)).toEqual([0, `${table} ${rows.length} 0 0 0`]);
  },
);

test('values compare by meaning, whatever the types, zones and collations', async () => {
  ask(
    'POSTGRES',
    `create table meant (id int primary key, n numeric, b boolean, at timestamptz, d date, u uuid, t text, big bigint);
    insert into meant select i, 1.50, true, '2024-07-01 12:00+00', '2024-02-29', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11', t, 9007199254740993
    from (values (1, 'a'), (2, 'a'), (3, null), (4, 'a'), (5, 'a')) v(i, t)`,
  );
  ask(
    'MARIADB',
    `create table meant (ID bigint, n double, b int, at varchar(40), d datetime(3), u char(36), t varchar(5), big decimal(30,2));
    insert into meant select seq, 1.5, 1, '2024-07-01T14:00:00.0+02:00', '2024-02-29', 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11',
    elt(seq, 'a', 'A', '', 'a ', 'a'), 9007199254740993 - (seq = 5) from seq_1_to_5`,
  );
  const { code, stdout } = await compare('POSTGRES', 'MARIADB', '--table', 'meant');
  expect(code).toBe(3);
  expect(stdout).toContain('meant: 1 same, 4 changed, 0 only left, 0 only right\n');
  expect(stdout).toContain('The column n is numeric on the left and double on the right.');
  expect(stdout).toContain(`
           key   column  left              right
  changed  id=2  t       a                 A
  changed  id=3  t       NULL              ""
  changed  id=4  t       a                 "a "
  changed  id=5  big     9007199254740993  9007199254740992.00
The two sides differ.`);
  expect(await counts('POSTGRES', 'MARIADB', '--table', 'meant', '--trim', '--ignore', 'BIG')).toEqual([
    3,
    'meant 3 2 0 0',
  ]);
});

test('without a key, rows are counted; a key that comes twice is an error', async () => {
  ask('POSTGRES', "create table bag as select * from (values ('a'), ('a'), ('a'), ('b'), (null)) v(t)");
  ask('MARIADB', "create table bag (t text); insert into bag values ('b'), ('a'), ('A'), ('b'), (null)");
  const args = ['POSTGRES', 'MARIADB', '--table', 'bag'];
  expect(await counts(...args, '--script', 'bag.sql')).toEqual([3, 'bag 3 0 2 2']);
  ask('MARIADB', read('bag.sql'));
  expect(await counts(...args)).toEqual([0, 'bag 5 0 0 0']);
  expect(await counts(...args, '--key', 't')).toEqual([
    1,
    expect.stringContaining('The key t=a comes twice on the left'),
  ]);
});

test.each([
  ['1,2,2', 'k=2'],
  ['9,10,9', 'k=9'],
])('equal sides with the keys %s are an error all the same', async (keys, twice) => {
  writeFileSync(path.join(cwd, 'twice.csv'), `k\n${keys.replaceAll(',', '\n')}\n`);
  expect(await counts('twice.csv', 'twice.csv', '--key', 'k')).toEqual([
    1,
    expect.stringContaining(`The key ${twice} comes twice`),
  ]);
});

test('a query over a file is held against one over a table, whose keys differ only in case', async () => {
  writeFileSync(path.join(cwd, 'prices.csv'), 'sku,price\na,1.50\nb,2.00\nz,9\n');
  ask(
    'MARIADB',
    "create table prices (sku varchar(9), price decimal(8,3)); insert into prices values ('a', 1.5), ('A', 7), ('b', 3)",
  );
  const queries = [
    '--left-query',
    "from prices where sku <> 'z'",
    '--right-query',
    'select sku, price from prices',
    '--key',
    'sku',
  ];
  expect(await counts('prices.csv', 'MARIADB', ...queries, '--script', 'prices.sql')).toEqual([
    3,
    'query 1 1 0 1',
  ]);
  ask('MARIADB', read('prices.sql'));
  expect(ask('MARIADB', 'select * from prices')).toEqual(['a\t1.500', 'b\t2.000']);
  expect(await counts('prices.csv', 'MARIADB')).toEqual([3, 'prices 2 0 1 0']);
});

test('a whole database is compared, and its script minds the foreign keys', async () => {
  const fresh = createSources();
  const [left, right] = [fresh.connectionStrings.SQLITE, fresh.connectionStrings.POSTGRES];
  try {
    askOwnClient(
      fresh,
      'SQLITE',
      `create table "Order Lines" (id integer primary key, ParentId int); create table parent (id integer primary key);
      create table fresh (a int); insert into fresh values (1); insert into parent values (2); insert into "Order Lines" values (1, 2), (3, 2)`,
    );
    askOwnClient(
      fresh,
      'POSTGRES',
      `create table parent (id int generated always as identity primary key); create table stale (a int);
      create table order_lines (id int primary key, parent_id int references parent); insert into parent default values; insert into order_lines values (1, 1), (2, 1)`,
    );
    expect((await counts(left, right, '--script', 'all.sql')).sort()).toEqual([
      3,
      'Order Lines 0 1 1 1',
      'fresh 0 0 1 0',
      'parent 0 0 1 1',
      'stale 0 0 0 0',
    ]);
    askOwnClient(fresh, 'POSTGRES', read('all.sql'));
    expect(await compare(left, right)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('All 3 tables are equal.'),
    });
    askOwnClient(fresh, 'POSTGRES', 'alter table fresh add b int');
    expect(await compare(left, right)).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('The column b is only on the right.'),
    });
  } finally {
    fresh.dispose();
  }
});

test('a script orders rows that refer to each other, and leaves a column that stamps itself as it is', async () => {
  const table = (name) => `create table ${name} (id int primary key, boss int, name text,
    at timestamp not null default current_timestamp on update current_timestamp, foreign key (boss) references ${name} (id));
    insert into ${name} (id, boss, name, at) select v.*, '2020-01-01' from`;
  ask(
    'MARIADB',
    `${table('staff')} (select 1 a, null b, 'new' c union select 9, null, 'head' union select 5, 9, 'hand') v`,
  );
  ask(
    'MARIADB',
    `${table('stale')} (select 1 a, null b, 'old' c union select 2, null, 'gone' union select 3, 2, 'too') v`,
  );
  const args = ['MARIADB', 'MARIADB', '--table', 'staff', '--right-table', 'stale'];
  expect(await counts(...args, '--script', 'staff.sql')).toEqual([3, 'staff 0 1 2 2']);
  ask('MARIADB', read('staff.sql'));
  expect(await counts(...args)).toEqual([0, 'staff 3 0 0 0']);
});

test('a side that is cut off fails the comparison, and leaves no file', async () => {
  const [whole, cut] = ['rows 900', 'rows 900 then error'].map((Statement) => testDriver({ Statement }));
  const args = ['--left-query', 'select', '--right-query', 'select', '--differences', 'cut.csv'];
  expect(await counts(whole, cut, ...args)).toEqual([1, expect.stringContaining('On the right: ')]);
  expect(existsSync(path.join(cwd, 'cut.csv'))).toBe(false);
  expect(await counts(whole, whole, ...args)).toEqual([0, 'query 900 0 0 0']);
});
