import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ownClient } from '../../../e2e/support/clients';
import { TestDocument } from '../../../e2e/support/documents';
import { administerMariadb, startMariadb, TEST_PASSWORD, TEST_USER } from '../../../e2e/support/servers';
import type { SourceName } from '../../../e2e/support/sources';
import { tabOf } from '../../../e2e/support/table-tab';
import { useSources } from '../../../e2e/support/use-sources';
import type { TableView } from '../../../shared/contract/services/tables';
import { type ChangeSet, withCells } from '../../../shared/schema/editing/changes';
import { typedCell } from '../../../shared/schema/editing/typed-cell';
import { pool } from '../pool/pool';

const sources = useSources();

async function openTab(source: SourceName, setUp: string, name: string, posing = {}) {
  const document = await new TestDocument().connect(source);
  await document.run(source === 'MARIADB' ? setUp.replaceAll('"', '`') : setUp);
  expect(document.errors).toEqual([]);
  const tab = await tabOf(document, name);
  Object.assign(pool.get(document.documentId).info, posing);
  const client = (sql: string) =>
    ownClient(sources, source, source === 'MARIADB' ? sql.replaceAll('"', '`') : sql);
  return { ...tab, client };
}

const unknown = { dialect: 'ansi', driver: undefined };

describe.each([
  ['SQLITE', 'own', {}],
  ['POSTGRES', 'own', {}],
  ['MARIADB', 'own', {}],
  ['POSTGRES', 'unknown', unknown],
] as const)('%s, in its %s dialect', (source, prefix, posing) => {
  const open = (name: string, setUp: string) =>
    openTab(source, setUp.replaceAll('@', `"${prefix} ${name}"`), `${prefix} ${name}`, posing);
  const binary = { SQLITE: 'blob', POSTGRES: 'bytea', MARIADB: 'varbinary(8)' }[source];
  const bytes = (hex: string) => (source === 'POSTGRES' ? `'\\x${hex}'` : `x'${hex}'`);
  const hexOf = (column: string) =>
    source === 'POSTGRES' ? `upper(encode(${column}, 'hex'))` : `hex(${column})`;

  test('the server filters, sorts, counts and pages', async () => {
    const rows = Array.from(
      { length: 1200 },
      (_, n) => `(${n}, ${n % 3}, ${n}.5, 'n${n}', '2025-06-0${1 + (n % 2)}')`,
    );
    const tab = await open(
      'rows',
      `create table @ (id int primary key, "group" int, price decimal(8,2), note varchar(20), day date);
       insert into @ values ${rows.join()}, (2000, null, null, '100%_it''s!', null), (2001, null, null, '100 xit''s!', null)`,
    );
    const sort = [{ column: 'group', descending: true }];
    const pages = [await tab.page({ sort }), await tab.page({ sort }, 500), await tab.page({ sort }, 1000)];
    expect(pages.map(({ hasMore }) => hasMore)).toEqual([true, true, false]);
    expect(pages.flatMap((page) => page.rows.map(({ values }) => values[0]))).toEqual(
      tab.client(`select id from "${prefix} rows" order by "group" desc, id desc`),
    );
    expect(pages[1]!.result.sql).toMatch(
      /^SELECT \* FROM .* ORDER BY .group. DESC, .id. DESC LIMIT 500 OFFSET 500$/,
    );

    const filtered = (...filters: [string, TableView['filters'][0]['operator'], string][]) => ({
      filters: filters.map(([column, operator, value]) => ({ column, operator, value })),
    });
    expect(await tab.page(filtered(['price', '<', '2,50']))).toMatchObject({
      rows: [{ values: { 0: '0' } }, { values: { 0: '1' } }],
      filterValues: ['2.50'],
    });
    expect(await tab.firsts(filtered(['id', '<', '3.4'], ['day', '>=', '02.06.2025']))).toEqual(['1', '3']);
    const counts = { '=': 0, '<>': 1202, '<=': 3, '>': 1199, '>=': 1199 };
    for (const [operator, count] of Object.entries(counts))
      expect(await tab.count(filtered(['id', operator as '=', '2.4'])), operator).toBe(count);
    expect(await tab.firsts(filtered(['id', '>', '-0.5'], ['id', '<', '0.5']))).toEqual(['0']);
    expect(await tab.firsts(filtered(['note', 'contains', "%_it's!"]))).toEqual(['2000']);
    expect(await tab.firsts(filtered(['note', 'contains', '[n]*']))).toEqual([]);
    expect(await tab.firsts(filtered(['note', '=', "' or ''='"]))).toEqual([]);
    expect(await tab.count(filtered(['group', '<>', '0']))).toBe(802);
    expect(
      await tab.count({ ...filtered(['group', 'is null', '']), where: 'id = 1 or id = 2001 -- why' }),
    ).toBe(1);
    await expect(tab.page(filtered(['price', '=', 'cheap']))).rejects.toThrow('is not a number');
    await expect(tab.page({ where: '1 = 1) or (1 = 1' })).rejects.toThrow('closes a bracket');
    await expect(tab.page({ where: '1 = 1; drop table x' })).rejects.toThrow('no semicolon');
  });

  test('a date alone stands for its whole day', async () => {
    const type = source === 'MARIADB' ? 'datetime' : 'timestamp';
    const tab = await open(
      'days',
      `create table @ (id int primary key, at ${type});
       insert into @ values (1, '2025-05-31 23:59:59'), (2, '2025-06-01 00:00:00'), (3, '2025-06-01 23:59:59'), (4, '2025-06-02 00:00:00')`,
    );
    const found = { '=': '23', '<>': '14', '<': '1', '<=': '123', '>': '4', '>=': '234' };
    for (const [operator, ids] of Object.entries(found))
      expect(
        await tab.firsts({ filters: [{ column: 'at', operator: operator as '=', value: '1.6.2025' }] }),
      ).toEqual([...ids]);
  });

  test('rows with composite, text and binary keys are changed exactly', async () => {
    const big = '9223372036854775806';
    const tab = await open(
      'edit',
      `create table @ ("big id" bigint, "it's" varchar(9), tag ${binary}, note varchar(9) default 'new', n bigint,
         primary key ("big id", "it's", tag));
       insert into @ values (${big}, 'a''b', ${bytes('00FF')}, 'one', null), (${big}, 'a''b', ${bytes('01')}, 'two', 2),
         (9223372036854775807, 'a''b', ${bytes('00FF')}, 'three', 3)`,
    );
    const set = await tab.edits(
      [
        { row: 0, column: 3, value: 'æ😀\\?' },
        { row: 0, column: 4, value: '9007199254740993' },
        { row: 2, column: 3, value: null },
        { row: 2, column: 2, value: { hex: '5C27' } },
        { row: 3, column: 0, value: '-1' },
        { row: 3, column: 1, value: '' },
        { row: 3, column: 2, value: { hex: '00' } },
      ],
      [1],
    );
    const { window, documentId } = tab.document;
    const shown = await window.service.tables.showChanges({ documentId, set });
    expect((await tab.document.rows(0, 9, shown)).map((row) => row[3])).toEqual([
      'æ😀\\?',
      'two',
      null,
      null,
    ]);
    await tab.apply(set);
    expect(
      tab.client(`select "big id", "it's", ${hexOf('tag')}, note, n from "${prefix} edit" order by 1`),
    ).toEqual([
      '-1||00|new|NULL',
      `${big}|a'b|00FF|æ😀\\?|9007199254740993`,
      "9223372036854775807|a'b|5C27|NULL|3",
    ]);
  });

  test('whatever goes wrong, nothing is changed', async () => {
    const tab = await open(
      'safe',
      `create table @ (id int primary key, kind varchar(3), ratio double precision, note varchar(9));
       insert into @ values (1, 'a', 0.1, 'x'), (2, 'b', 0.1, 'x'), (3, null, 0.1, 'y')`,
    );
    const table = `"${prefix} safe"`;
    const edit = (row: number, value: string, column = 1) => ({ row, column, value });
    const fails = async (set: ChangeSet, message: RegExp) => {
      const before = tab.client(`select * from ${table} order by id`);
      await expect(tab.apply(set)).rejects.toThrow(new RegExp(`${message.source}.*Nothing was changed`));
      expect(tab.client(`select * from ${table} order by id`)).toEqual(before);
    };
    await fails(await tab.edits([edit(0, 'new'), edit(3, '2', 0)], [2]), /New row 1: /);
    if (source !== 'SQLITE')
      await fails(await tab.edits([edit(0, 'long')]), /id = 1: kind: "long" is longer than 3/);

    const both = await tab.edits([edit(0, 'new'), edit(1, 'new')]);
    tab.client(`update ${table} set note = 'X' where id = 2`);
    await fails(both, /id = 2: it has been changed since you read it/);
    const deletion = await tab.edits([], [1]);
    tab.client(`update ${table} set ratio = 0.10000000000000002 where id = 2`);
    await fails(deletion, /it has been changed/);
    tab.client(`delete from ${table} where id = 2`);
    await fails(deletion, /it is no longer there/);

    const byKind = await tab.edits([edit(0, 'z', 3), edit(1, 'z', 3)], [], ['kind']);
    tab.client(`insert into ${table} values (4, null, 0.1, 'y')`);
    await fails(byKind, /kind = NULL: several rows have this key/);
    tab.client(`delete from ${table} where id = 4`);
    await tab.apply(byKind);
    expect(tab.client(`select note from ${table}`)).toEqual(['z', 'z']);
  });
});

test.each([
  [
    'POSTGRES',
    "create type mood as enum ('ok', 'sad')",
    [
      ['uuid', '00000000-0000-0000-0000-000000000001', '00000000-0000-0000-0000-000000000002'],
      ['timestamptz', '2025-06-01 10:00:00.123456+00', '2025-06-01 10:00:00.123457+00'],
      ['timestamp', 'infinity', '2025-06-01 10:00:00.000001'],
      ['time', '10:00:00.5', '24:00:00'],
      ['numeric(38,9)', '12345678901234567890.123456789', '12345678901234567890.123456788'],
      ['real', '0.1', '0.12345679'],
      ['float8', '0.30000000000000004', '0.3'],
      ['jsonb', '{"a": 1}', '{"a": [2]}'],
      ['int[]', '{1,2}', '{3}'],
      ['mood', 'ok', 'sad'],
      ['char(3)', 'a  ', 'b  '],
      ['interval', '1 day', '2 days'],
      ['boolean', '0', '1'],
    ],
  ],
  [
    'MARIADB',
    '',
    [
      ['bigint unsigned', '18446744073709551615', '18446744073709551614'],
      ['decimal(38,9)', '12345678901234567890.123456789', '12345678901234567890.123456788'],
      ['datetime(6)', '2025-06-01 10:00:00.123456', '2025-06-01 10:00:00.123457'],
      ['date', '0000-00-00', '2025-06-01'],
      ['time', '838:59:59', '10:00:00'],
      ['double', '0.30000000000000004', '0.3'],
      ['float', '0.1', '0.25'],
      ["enum('ok', 'sad')", 'ok', 'sad'],
      ['year', '2024', '2025'],
    ],
  ],
  [
    'SQLITE',
    '',
    [
      ['real', '0.30000000000000004', '0.3'],
      ['text', '007', '1e3'],
      ['datetime', '2025-06-01T10:00', '2025-06-01 10:00:00.5'],
      ['numeric', '1.5', '9007199254740993'],
    ],
  ],
] as const)('%s finds and writes each type', async (source, setUp, types) => {
  const tables = types.map(
    ([type, before], n) =>
      `create table k${n} (k ${type} primary key); insert into k${n} values ('${before}');`,
  );
  const { document, client } = await openTab(source, `${setUp};${tables.join('')}`, '');
  const { documentId, window } = document;
  for (const [n, [type, , after]] of types.entries()) {
    const request = { documentId, table: { name: `k${n}` } };
    if (source === 'POSTGRES') Object.assign(request.table, { schema: 'public' });
    const view = { filters: [], sort: [], where: '' };
    const { rows } = await window.service.tables.page({ ...request, view, offset: 0, describesAnew: true });
    const set = withCells({ keyColumns: ['k'], changes: [] }, { columnNames: ['k'], rows }, [
      { row: 0, column: 0, value: after },
    ]);
    const failure = await window.service.tables.apply({ ...request, set }).catch((error) => error);
    expect.soft(failure, type).toBeUndefined();
    expect.soft(client(`select count(*) from k${n} where k = '${after}'`), type).toEqual(['1']);
  }
});

test('a column that is read as text is still sorted as its type', async () => {
  const tab = await openTab(
    'POSTGRES',
    "create type size as enum ('small', 'large'); create table sized (s size, i interval); insert into sized values ('large', '10 days'), ('small', '9 days')",
    'sized',
  );
  for (const column of ['s', 'i'])
    expect(await tab.firsts({ sort: [{ column, descending: false }] })).toEqual(['small', 'large']);
});

test('MariaDB’s instants are found and written in a session that is not in UTC', async () => {
  const tab = await openTab(
    'MARIADB',
    `set time_zone = '-05:00'; create table moments (at timestamp(6) primary key default 0, name varchar(5) character set latin1);
     insert into moments values ('2025-06-01 05:00:00', 'a')`,
    'moments',
  );
  const filters = [
    { column: 'at', operator: '=' as const, value: '2025-06-01 10:00:00+00:00', isFromCell: true },
  ];
  expect(await tab.firsts({ filters })).toEqual(['2025-06-01 10:00:00.000000+00:00']);
  expect(await tab.count({ filters: [{ column: 'at', operator: '=', value: '1.6.2025 10:00' }] })).toBe(1);
  const at = (await tab.page()).description.columns[0]!;
  await expect(tab.apply(await tab.edits([{ row: 0, column: 1, value: 'Ω' }]))).rejects.toMatchObject({
    diagnostics: [{ records: [{ message: expect.stringContaining('Incorrect string value') }] }],
  });
  const early = await tab.edits([{ row: 0, column: 0, value: '1969-12-31 23:00:00+00:00' }]);
  await expect(tab.apply(early)).rejects.toThrow(/at: .*Nothing was changed/);
  await tab.apply(
    await tab.edits([
      { row: 0, column: 0, value: '2025-06-01 13:00:00.000001+02:00' },
      { row: 1, column: 0, value: typedCell('2025-06-01 12:00', at, 'mysql') },
    ]),
  );
  expect(tab.client('select unix_timestamp(at) from moments order by 1')).toEqual([
    `${Date.UTC(2025, 5, 1, 11) / 1000}.000001`,
    `${Date.UTC(2025, 5, 1, 12) / 1000}.000000`,
  ]);
});

test('in the hour that a MariaDB server’s zone repeats, an instant is written exactly or refused', async () => {
  const server = await startMariadb('CET-1CEST,M3.5.0,M10.5.0/3');
  onTestFinished(() => server.stop());
  const client = (sql: string) => administerMariadb(server.port, `set time_zone = '+00:00'; ${sql}`).trim();
  client(
    "create table moments (id int primary key, at timestamp); insert into moments values (1, '2025-01-01')",
  );
  const source = `Driver=MariaDB Unicode;Server=127.0.0.1;Port=${server.port};Database=mysql;UID=${TEST_USER};PWD=${TEST_PASSWORD}`;
  const tab = await tabOf(await new TestDocument().connect(source), 'moments');
  const outcomes: string[] = [];
  // Both are 02:30 there.
  for (const utc of ['2025-10-26 00:30:00', '2025-10-26 01:30:00']) {
    const failure = await tab
      .apply(await tab.edits([{ row: 0, column: 1, value: `${utc}+00:00` }]))
      .catch((error) => error);
    expect(client('select at from moments') === utc).toBe(!failure);
    outcomes.push(failure?.message ?? 'written');
  }
  expect(outcomes.sort()).toEqual([expect.stringContaining('cannot be told from another time'), 'written']);
});

test('a value that PostgreSQL would round is refused', async () => {
  const tab = await openTab(
    'POSTGRES',
    "create table waits (id int primary key, wait interval(0)); insert into waits values (1, '1 s')",
    'waits',
  );
  await expect(tab.apply(await tab.edits([{ row: 0, column: 1, value: '1.5 s' }]))).rejects.toThrow(
    'would be changed by the server',
  );
});

test('SQLite finds a number, a text and bytes in a column without a type', async () => {
  const tab = await openTab(
    'SQLITE',
    "create table loose (k primary key, v); insert into loose values (7, 'a'), ('8', 'a'), (x'00', 'a')",
    'loose',
  );
  await tab.apply(await tab.edits([0, 1, 2].map((row) => ({ row, column: 1, value: 'b' }))));
  expect(tab.client('select typeof(k), v from loose order by k')).toEqual(['integer|b', 'text|b', 'blob|b']);
  expect(await tab.firsts({ filters: [{ column: 'k', operator: '<', value: '7.5' }] })).toEqual(['7']);
});

test('a write that a trigger swallows is a failure, and one that changes nothing is none', async () => {
  const postgres = await openTab(
    'POSTGRES',
    `create table kept (id int primary key, n int); insert into kept values (1, 1), (2, 2);
     create function swallow() returns trigger language plpgsql as 'begin return null; end';
     create trigger t before update on kept for each row execute function swallow()`,
    'kept',
  );
  await expect(
    postgres.apply(await postgres.edits([{ row: 0, column: 1, value: '5' }], [1])),
  ).rejects.toThrow('the UPDATE hit 0 rows instead of one. Nothing was changed.');
  expect(postgres.client('select n from kept order by id')).toEqual(['1', '2']);

  const maria = await openTab(
    'MARIADB',
    'create table same (id int auto_increment primary key, n decimal(4,2)); insert into same values (1, 1.5)',
    'same',
  );
  await maria.apply(
    await maria.edits([
      { row: 0, column: 1, value: '1.5' },
      { row: 1, column: 1, value: undefined },
    ]),
  );
  expect(maria.client('select * from same')).toEqual(['1|1.50', '2|NULL']);
});

test('the rows of a text file are read-only', async () => {
  const file = path.join(sources.folder, 'prices.csv');
  writeFileSync(file, 'id,price\n1,9.5\n2,10.25\n');
  const { documentId, window } = await new TestDocument().connect(file, { kind: 'file' });
  const view = { filters: [], where: '', sort: [{ column: 'price', descending: true }] };
  const page = await window.service.tables.page({
    documentId,
    table: { name: 'prices' },
    view,
    offset: 0,
    describesAnew: true,
  });
  expect(page).toMatchObject({
    rows: [{ values: ['2', '10.25'] }, {}],
    obstacle: expect.stringContaining('a copy of a file'),
  });
});

test('a driver that only lists is filtered and sorted here, and says why it is read-only', async () => {
  const setUp = 'create table listed (n integer); insert into listed values (9), (10), (1), (null)';
  const tab = await openTab('SQLITE', setUp, 'listed', { driver: 'mdbtools' });
  const view = {
    filters: [{ column: 'n', operator: '>' as const, value: '1' }],
    sort: [{ column: 'n', descending: true }],
  };
  expect(await tab.firsts(view)).toEqual(['10', '9']);
  expect(await tab.count(view)).toBe(2);
  expect((await tab.page()).obstacle).toContain('MDB Tools can only read');
  await expect(tab.apply(await tab.edits([], [0], ['n']))).rejects.toThrow('MDB Tools can only read');
});

test.each([
  ['SQLITE', 'create view v as select 41 + 1 as answer', 'view', '41 + 1'],
  ['POSTGRES', 'create view v as select 41 + 1 as answer', 'view', '41 + 1'],
  ['MARIADB', 'create view v as select 41 + 1 as answer', 'view', '41 + 1'],
  [
    'POSTGRES',
    "create function v() returns int language sql as 'select 41 + 1'",
    'procedure',
    'select 41 + 1',
  ],
  ['MARIADB', 'create function v() returns int deterministic return 41 + 1', 'procedure', 'return 41 + 1'],
] as const)('%s gives the source of: %s', async (source, setUp, kind, text) => {
  const { documentId, window } = (await openTab(source, setUp, 'v')).document;
  const { current } = await window.service.lookup.scopes({ documentId });
  expect(
    await window.service.tables.source({ documentId, object: { ...current, name: 'v', kind } }),
  ).toContain(text);
});
