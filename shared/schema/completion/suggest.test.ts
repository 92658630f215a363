import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNBOUNDED_TEXT } from '../../values/column-type';
import { tableOfColumns } from '../../values/table';
import { completionContext } from './context';
import { expansionAt } from './expand';
import { factsOfName, nearestName } from './explain-name';
import type { CompletionCatalog } from './resolve';
import { suggest } from './suggest';

const tables = {
  'public.customer': ['id', 'name', 'Zip Code'],
  'public.orders': ['id', 'customer_id', 'order'],
  'public.Order Details': ['Qty'],
  'archive.orders': ['old_id'],
};
const names = Object.keys(tables).map((key) => ({ schema: key.split('.')[0], name: key.split('.')[1] }));

const catalog: CompletionCatalog = {
  style: { dialect: 'postgresql' },
  current: { schema: 'public' },
  scopes: [{ schema: 'public' }, { schema: 'archive' }],
  objects: async ({ schema }) => [
    ...names.filter((name) => name.schema === schema).map((name) => ({ ...name, kind: 'table' as const })),
    { schema, name: 'tidy', kind: 'procedure' },
  ],
  referring: async ({ name }) =>
    name === 'customer'
      ? [{ table: names[1], columns: ['customer_id'], references: names[0], referencedColumns: ['id'] }]
      : [],
  userLinks: [{ table: names[2], columns: ['Qty'], references: names[1], referencedColumns: ['id'] }],
  async describe({ schema, name }) {
    const columns = tables[`${schema}.${name}`].map((name) => ({
      ...UNBOUNDED_TEXT,
      name,
      typeName: 'text',
      nullable: true,
    }));
    const key = { columns: ['customer_id'], references: names[0], referencedColumns: ['id'] };
    return {
      ...tableOfColumns(name, columns),
      table: { schema, name },
      foreignKeys: name === 'orders' ? [key] : [],
    };
  },
};

async function suggestionsAt(marked: string) {
  const [text, offset] = [marked.replace('|', ''), marked.indexOf('|')];
  const context = completionContext(text, offset, 'postgresql');
  return context && suggest(context, text.slice(context.start, offset), catalog);
}

const customer = ['id', 'name', '"Zip Code"'];
const orders = ['id', 'customer_id', '"order"'];
const everyTable = ['customer', 'orders', '"Order Details"', '"public"', 'archive'];

test.each([
  ['select * from |', everyTable],
  ['select * from customer c, or|', everyTable],
  ['drop table if exists |', everyTable],
  ['select * from archive.|', ['orders']],
  ['select c.| from customer c', customer],
  ['select C.na| from CUSTOMER as c join orders o on true', customer],
  ['select o.| from customer c left join archive.orders o on true', ['old_id']],
  ['select "d".| from "Order Details" "d"', ['"Qty"']],
  ['select orders.|', orders],
  ['select | from customer; select * from orders', [...customer, 'customer']],
  ['select 1 from customer x union select x.| from orders x', orders],
  ['select * from customer c where exists (select 1 from orders o where c.|)', customer],
  ['select * from customer x where id in (select x.| from orders x)', orders],
  ['select x.| from (customer x inner join orders o on true)', customer],
  ['select s.| from (select id, count(*) as n, 1 from orders) s', ['id', 'n']],
  ['with w as (select * from customer), v (a, b) as (select 1, 2) select w.| from w', customer],
  ['with w as (select * from w), v (a, b) as (select 1, 2) select t.| from w, v t', ['a', 'b']],
  ['insert into orders (id, |', [...orders, 'orders']],
  ['update customer set | where id = 1', [...customer, 'customer']],
  ['select extract(year from |) from orders', [...orders, 'orders']],
  [
    'select | from customer c, orders',
    ['c.id', 'name', '"Zip Code"', 'orders.id', 'customer_id', '"order"', 'c', 'orders'],
  ],
  ['select c."|" from customer c', ['"id"', '"name"', '"Zip Code"']],
  [
    'select count(*) tot, id + id, c.name as "N" from customer c order by |',
    ['tot', '"N"', ...customer, 'c'],
  ],
  ['select * from customer c join |', ['orders', 'customer', '"Order Details"', '"public"', 'archive']],
  ['select * from orders left join |', ['customer', '"Order Details"', 'orders', '"public"', 'archive']],
  ['call ti|', ['tidy', '"public"', 'archive']],
])('%s', async (marked, expected) => {
  const found = (await suggestionsAt(marked)).filter(({ kind }) => kind !== 'keyword' && kind !== 'function');
  expect(found.map(({ insert }) => insert)).toEqual(expected);
});

test('a join is offered its foreign key first', async () => {
  expect((await suggestionsAt('select * from orders o join customer c on |'))[0].insert).toBe(
    'o.customer_id = c.id',
  );
});

test('a link of the user’s is a join condition too', async () => {
  expect((await suggestionsAt('select * from orders o join "Order Details" d on |'))[0].insert).toBe(
    'd."Qty" = o.id',
  );
});

test.each([
  ['select *| from customer', 'select id, name, "Zip Code" from customer'],
  [
    'select 1, o.|* from customer c, orders o',
    'select 1, o.id, o.customer_id, o."order" from customer c, orders o',
  ],
  [
    'select *| from archive.orders a, "Order Details"',
    'select a.old_id, "Order Details"."Qty" from archive.orders a, "Order Details"',
  ],
  [
    'select 1 from orders where id in (select *| from archive.orders)',
    'select 1 from orders where id in (select old_id from archive.orders)',
  ],
  ['insert into customer |', 'insert into customer (id, name, "Zip Code") '],
  [
    'insert into customer (|) values (1, 2, 3)',
    'insert into customer (id, name, "Zip Code") values (1, 2, 3)',
  ],
  ['insert into customer (id) values (|)', undefined],
  ['select count(*|) from customer', undefined],
  ['select id *| from customer', undefined],
  ['select *| from customer, nowhere', undefined],
  ['select *| from customer join orders using (id)', undefined],
  ['with customer as (select 1) select *| from customer', undefined],
])('%s is written out', async (marked, expected) => {
  const [text, offset] = [marked.replace('|', ''), marked.indexOf('|')];
  const found = await expansionAt(completionContext(text, offset, 'postgresql'), offset, catalog);
  expect(found && text.slice(0, found.start) + found.insert + text.slice(found.end)).toBe(expected);
});

test.each([
  ['select c.«nme» from customer c', 'name', 'name'],
  ['select * from «custmer»', 'name', 'customer'],
  ['select «qty» from "Order Details"', 'name', '"Qty"'],
  ['«SELEC» 1', 'keyword', 'SELECT'],
  ['select 1, «from» t', 'keyword', undefined],
  ['select «nothing_like_it» from customer', 'name', undefined],
] as const)('the nearest to %s', async (marked, missing, expected) => {
  const range = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  expect(await nearestName(marked.replace(/[«»]/g, ''), range, missing, catalog)).toBe(expected);
});

test('a name is traced to its table through its alias', async () => {
  const text = 'select o.id from customer c join archive.orders a on true join orders o';
  expect(await factsOfName(text, 11, catalog)).toMatchObject({
    table: { table: names[1] },
    column: { name: 'id' },
  });
});

test('keywords lead where no name fits, in the case typed', async () => {
  expect((await suggestionsAt('sel|'))[0].insert).toBe('select');
  expect((await suggestionsAt('SELECT * FROM orders W|')).slice(0, 3).map(({ insert }) => insert)).toContain(
    'WHERE',
  );
});

test.each(["select 'a |' from orders", 'select 1 -- from |', 'select /* | */ 1', 'select 1.|', 'select 12|'])(
  'nothing is offered in %s',
  async (marked) => expect(await suggestionsAt(marked)).toBeUndefined(),
);

test('any text has a range around the cursor and suggestions that do not fail', async () => {
  const piece = fc.constantFrom(
    ...'select from join on with as ( ) , . ; " \' * orders w -- \n'.split(' '),
    ' ',
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 40, size: 'max' }), fc.nat(), async (pieces, position) => {
      const text = pieces.join(' ');
      const offset = position % (text.length + 1);
      const context = completionContext(text, offset, 'postgresql');
      if (!context) return;
      expect(context.start <= offset && offset <= context.end && context.end <= text.length).toBe(true);
      await suggest(context, '', catalog);
    }),
    { numRuns: 400 },
  );
  expect(await suggestionsAt(`select ${'('.repeat(50_000)}|`)).not.toHaveLength(0);
});
