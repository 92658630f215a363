import { expect, test } from 'vitest';
import { markedColumns } from './marked-columns';

test.each([
  [
    'insert into s."My T" (a, "B b", c, d) values (f(1, ?), ?, \'?\', ?)',
    's."My T"',
    [undefined, 'b b', 'd'],
  ],
  ['INSERT INTO db..t /* from */ VALUES (1, ?, ? || ?)', 'db..t', [1, undefined, undefined]],
  ['update t set a = ?, B=? || c where t.d <> ? and e not like ?', 't', ['a', undefined, 'd', 'e']],
  ['select ?, a from t where b >= ?;', 't', [undefined, 'b']],
])('%s', (sql, table, columns) => {
  expect(markedColumns(sql, 'ansi')).toMatchObject({ table, columns });
});

test.each([
  'select ?',
  'select 1 from a, b where x = ?',
  'select 1 from a join b on x = ?',
  'insert into a select ? from b',
])('%s has no sole table', (sql) => expect(markedColumns(sql, 'ansi')).toBeUndefined());
