import { expect, test } from 'vitest';
import { tablesNamedIn } from './named-tables';

test.each([
  ['select notes, b from a where x = notes order by c, d', ['a']],
  [
    'select * from "a ""1"".csv" x, [b c] join `d` on x.e = f(g, h), main.i',
    ['a "1".csv', 'b c', 'd', 'main.i'],
  ],
  ["select * from full, 'a.csv'", ['full', 'a.csv']],
  ['select (select a, b from c), d from (select e, f from g) h, (i join j)', ['c', 'g', 'i', 'j']],
  ["select 'from a', b is distinct from c /* from d */ from e where f in (g, h) or f in i", ['e', 'i']],
  ['insert into a values (b, c); update d set e = 1, f = 2; pragma table_info(g)', ['a', 'd', 'g']],
  ['select * from orders.csv', ['orders.csv']],
])('%s', (sql, names) => {
  expect(tablesNamedIn(sql, 'sqlite').map(({ path }) => path.join('.'))).toEqual(names);
});
