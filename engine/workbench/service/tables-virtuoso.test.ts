// A table's tab on a real database that the product has no dialect for. Its own client is the judge.
import { beforeAll, expect, test } from 'vitest';
import { TestDocument } from '../../../e2e/support/documents';
import { tabOf } from '../../../e2e/support/table-tab';
import { useSources } from '../../../e2e/support/use-sources';
import { startVirtuoso, type Virtuoso } from '../../../e2e/support/virtuoso';
import type { TableView } from '../../../shared/contract/services/tables';
import { linksFrom } from '../../../shared/schema/catalog/links';

useSources();
let virtuoso: Virtuoso;

beforeAll(async () => {
  virtuoso = await startVirtuoso();
  return () => virtuoso.stop();
});

async function openTab(name: string, setUp: string) {
  virtuoso.ask(setUp);
  return tabOf(await new TestDocument().connect(virtuoso.source), name);
}

const filtered = (column: string, operator: TableView['filters'][0]['operator'], value = '') => ({
  filters: [{ column, operator, value }],
});

test('the server filters, sorts, counts and pages', async () => {
  const rows = Array.from(
    { length: 1200 },
    (_, n) =>
      `insert into "my rows" values (${n}, ${n % 3}, ${n}.5, 'n${n}', {ts '2025-06-0${1 + (n % 2)} 10:00:00'});`,
  );
  const tab = await openTab(
    'my rows',
    `create table "my rows" (id int primary key, "group" int, price decimal(8,2), note varchar(20), seen datetime);
     ${rows.join('\n')}
     insert into "my rows" (id, note) values (2000, '100%_it''s!');
     insert into "my rows" (id, note) values (2001, '100 xit''s!');
     insert into "my rows" (id, note) values (2002, 'a*[b]');`,
  );
  const sort = [{ column: 'group', descending: true }];
  expect([
    ...(await tab.firsts({ sort })),
    ...(await tab.firsts({ sort }, 500)),
    ...(await tab.firsts({ sort }, 1000)),
  ]).toEqual(virtuoso.ask('select id from "my rows" order by "group" desc, id desc;'));
  expect.soft(await tab.firsts(filtered('price', '<', '2,50'))).toEqual(['0', '1']);
  expect.soft(await tab.firsts(filtered('id', '<', '2.4'))).toEqual(['0', '1', '2']);
  expect.soft(await tab.count(filtered('seen', '=', '2.6.2025'))).toBe(600);
  expect.soft(await tab.firsts(filtered('note', 'contains', "%_it's!"))).toEqual(['2000']);
  expect.soft(await tab.firsts(filtered('note', 'contains', '*[b]'))).toEqual(['2002']);
  expect.soft(await tab.firsts(filtered('note', '=', "' or ''='"))).toEqual([]);
  expect.soft(await tab.count({ ...filtered('group', 'is null'), where: 'id = 1 or id = 2001' })).toBe(1);
});

test('rows with composite, text and binary keys are changed exactly', async () => {
  const big = '9223372036854775806';
  const tab = await openTab(
    'odd keys',
    `create table "odd keys" ("big id" bigint, "it's" varchar(9), tag varbinary(8), note nvarchar(9), n bigint, kind varchar(9) default 'new',
       primary key ("big id", "it's", tag));
     insert into "odd keys" values (${big}, 'a''b', 0x00FF, N'one', null, 'a');
     insert into "odd keys" values (${big}, 'a''b', 0x01, N'two', 2, 'b');
     insert into "odd keys" values (9223372036854775807, 'a''b', 0x00FF, N'three', 3, 'c');`,
  );
  await tab.apply(
    await tab.edits(
      [
        { row: 0, column: 3, value: 'æ😀?' },
        { row: 0, column: 4, value: '9007199254740993' },
        { row: 2, column: 3, value: null },
        { row: 2, column: 2, value: { hex: '5C27' } },
        { row: 3, column: 0, value: '-1' },
        { row: 3, column: 1, value: 'Łódź' },
        { row: 3, column: 2, value: { hex: '00' } },
      ],
      [1],
    ),
  );
  expect(
    virtuoso.ask(
      `select "big id", "it's", bin2hex(tag), coalesce(charset_recode(note, '_WIDE_', 'UTF-8'), 'NULL'), n, kind from "odd keys" order by 1;`,
    ),
  ).toEqual([
    '-1\tŁódź\t00\tNULL\tNULL\tnew',
    `${big}\ta'b\t00ff\tæ😀?\t9007199254740993\ta`,
    "9223372036854775807\ta'b\t5c27\tNULL\t3\tc",
  ]);
  for (const part of ['😀', 'æ😀?'])
    expect(await tab.firsts(filtered('note', 'contains', part))).toEqual([big]);
  expect(await tab.firsts(filtered("it's", 'contains', 'ód'))).toEqual(['-1']);
});

test.each([
  ['decimal(30,9)', '12345678901234567890.123456789', '12345678901234567890.123456788', '@'],
  ['double precision', '0.1', '0.30000000000000004', '0.1e0 + 0.2e0'],
  ['real', '0.1', '0.25', '@'],
  ['date', "{d '2025-06-01'}", '2024-02-29', "{d '@'}"],
  ['time', "cast('10:00:00' as time)", '23:59:58', "'@'"],
  [
    'nvarchar(9)',
    "charset_recode('Łódź', 'UTF-8', '_WIDE_')",
    '漢😀',
    "charset_recode('@', 'UTF-8', '_WIDE_')",
  ],
  ['datetime', "{ts '2025-06-01 10:00:00.123456'}", '2025-06-01 10:00:00.123457', "{ts '@'}"],
  ['varchar(20)', "'Łódź'", '漢😀', "'@'"],
])('a row is found by a %s, which is then changed', async (type, before, after, written) => {
  const table = `of ${type.replace(/\(.*/, '')}`;
  const tab = await openTab(
    table,
    `create table "${table}" (k ${type} primary key, other ${type}, story long varchar);
     insert into "${table}" values (${before}, ${before}, 'long');`,
  );
  await tab.apply(
    await tab.edits([
      { row: 0, column: 0, value: after },
      { row: 0, column: 2, value: 'longer' },
    ]),
  );
  expect(virtuoso.ask(`select story from "${table}" where k = ${written.replace('@', after)};`)).toEqual([
    'longer',
  ]);
});

test('whatever goes wrong, nothing is changed', async () => {
  const tab = await openTab(
    'safe',
    `create table safe (id int primary key, kind varchar(3), price decimal(4,2));
     insert into safe values (1, 'a', 1);
     insert into safe values (2, 'b', 2);`,
  );
  const edit = (row: number, value: string, column = 1) => ({ row, column, value });
  const fails = async (set: Awaited<ReturnType<typeof tab.edits>>, message: string) => {
    const before = virtuoso.ask('select * from safe;');
    await expect(tab.apply(set)).rejects.toThrow(new RegExp(`${message}.*Nothing was changed`));
    expect(virtuoso.ask('select * from safe;')).toEqual(before);
  };
  await fails(await tab.edits([edit(0, 'new'), edit(2, '2', 0)]), 'New row 1: ');
  await fails(await tab.edits([edit(0, 'long')]), 'is longer than 3');
  await fails(await tab.edits([edit(0, '1.005', 2)]), 'price: ');
  const both = await tab.edits([edit(0, 'new'), edit(1, 'new')]);
  virtuoso.ask('update safe set price = 3 where id = 2;');
  await fails(both, 'id = 2: it has been changed since you read it');
});

test('a foreign key leads both ways', async () => {
  const tab = await openTab(
    'child',
    `create table parent (a int, b varchar(5), primary key (a, b));
     create table child (id int primary key, parent_a int, parent_b varchar(5), foreign key (parent_a, parent_b) references parent (a, b));`,
  );
  const { documentId, window } = tab.document;
  const parent = { ...tab.table, name: 'parent' };
  const link = {
    table: tab.table,
    columns: ['parent_a', 'parent_b'],
    references: parent,
    referencedColumns: ['a', 'b'],
  };
  expect(linksFrom((await tab.page()).description, [])).toMatchObject([link]);
  expect(await window.service.links.referring({ documentId, table: parent })).toMatchObject([link]);
});
