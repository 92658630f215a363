import { expect, test } from 'vitest';
import { errorPlaces } from './error-place';

test.each([
  ['select «nme», 1 -- nme\nfrom t order by «NME»', 'ERROR: column "nme" does not exist;', 'name'],
  ['select y.nme, x.«nme» from t', 'ERROR: column x.nme does not exist;', 'name'],
  ['select 1 from «"a.b"»', 'ERROR: relation "a.b" does not exist;', 'name'],
  ['select «nofn»(1)', 'ERROR: function nofn(integer) does not exist;', 'name'],
  ['select 1 from «nope»', "[ma-3.1.15]Table 'shop.nope' doesn't exist", 'name'],
  ['select x.«nme» from t', "Unknown column 'x.nme' in 'SELECT'", 'name'],
  [
    'select 1,\n from «from» x',
    "error in your SQL syntax; check the manual near 'from x' at line 2",
    'keyword',
  ],
  ['select («1»', "error in your SQL syntax; check the manual near '' at line 1", 'keyword'],
  ['select «nme» from t', '[SQLite]no such column: nme (1)', 'name'],
  ['«selec» 1', '[SQLite]near "selec": syntax error (1)', 'keyword'],
  ['select x.«nme» from t x', 'ORA-00904: "X"."NME": invalid identifier', 'name'],
  ['select 1\nfrom t «wher»', 'Token unknown - line 2, column 8', undefined],
  [
    'select t,\n1 from «t»',
    'Table with name t does not exist!\n\nLINE 2: 1 from t\n               ^',
    'name',
  ],
  ['select 1, 2 «x», 3', 'Binder Error: x\n\nLINE 1: ...1, 2 x,...\n                ^', undefined],
  ["select '😀', «x» y z", 'syntax error at character 13', 'keyword'],
])('%j for %s', (marked, message, missing) => {
  const sql = marked.replace(/[«»]/g, '');
  const places = errorPlaces(sql, [message], 'ansi')!;
  const shown = places.ranges.reduceRight(
    (text, { start, end }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
    sql,
  );
  expect([shown, places.missing]).toEqual([marked, missing]);
});

test('a message about nothing in the statement has no place', () => {
  expect(
    errorPlaces('insert into t values (1)', ['violates unique constraint "t_pkey"'], 'ansi'),
  ).toBeUndefined();
});
