import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileColumn } from '../../formats/file-table';
import { checkFileSql } from './check-sql';

const tables = {
  t: [
    fileColumn('id', 'INTEGER'),
    fileColumn('price', 'DECIMAL', 5, 2),
    fileColumn('flag', 'BOOLEAN'),
    fileColumn('day', 'DATE'),
    fileColumn('seen', 'TIMESTAMP'),
    fileColumn('name', 'VARCHAR'),
    { ...fileColumn('Account No', 'VARCHAR'), resembles: 'numbers' },
    { ...fileColumn('short', 'VARCHAR'), resembles: 'dates' },
    { ...fileColumn('zoned', 'VARCHAR'), resembles: 'instants' },
    { ...fileColumn('paid', 'DATE'), isRespelled: true },
    { ...fileColumn('empty', 'VARCHAR'), resembles: 'nothing' },
  ],
  u: [fileColumn('name', 'INTEGER')],
};
const check = (sql) => checkFileSql(sql, (name) => tables[name]).join('\n');

test.each([
  ['select "Unit Price" from t', /no such column: "Unit Price"/],
  ['select sum("prize") from t', /Did you mean price/],
  ['select id from t where price > "Cost"', /no such column/],
  ['select id from t order by "nme"', /no such column/],
  ["select id from t where flag = 'TRUE'", /true or false without quotes/],
  ["select id from t where flag in ('Y', 'N')", /true or false/],
  ["select id from t where day > '01/04/2024'", /like '2024-04-30'/],
  ["select id from t x where '01.04.2024' <= x.day", /like '2024-04-30'/],
  ["select id from t where day between '2024-01-01' and '31/12/2024'", /31\/12/],
  ["select id from t where day like '%/03/2024'", /2024-04-30/],
  ['select id from t where day > 2024-04-01', /the number 2024/],
  ["select id from t where day > '2024'", /2024-04-30/],
  ["select id from t where seen = '2024-04-01'", /date\("seen"\)/],
  ["select id from t where seen > '2024-04-01T10:00'", /08:30:00/],
  ["select 1 from (select day as d from t) where d > '1/4/2024'", /2024-04-30/],
  ['select day + 1 from t', /julianday/],
  ["select id from t where price > '1,5'", /like -1234.5/],
  ['select sum("Account No") from t', /--column-type "Account No=decimal"/],
  ['select sum(case when flag then [Account No] else 0 end) from t', /is text/],
  ['select 2 * t."Account No" from t', /arithmetic/],
  ['select id from t where "Account No" = 4000.1', /write '4000.1'/],
  ['select id from t where name > 5', /is text/],
  ['select id from t where "Account No" > price', /is text/],
  ["select id from t where short > '1/1/24'", /--date-format/],
  ['select sum(coalesce("Account No", 0)) from t', /is text/],
  ['select sum(trim("Account No")) from t', /is text/],
  ['select sum(iif(flag, "Account No", 0)) from t', /is text/],
  ['select id from t where ifnull("Account No", 0) > 600', /is text/],
  ['select id from t where name = true', /name=boolean/],
  ['select id from t where name order by id', /name=boolean/],
  ["select case flag when 1 then 'a' when 'FALSE' then 'b' end from t", /true or false/],
  ["select id from t where upper(flag) = 'TRUE'", /true or false/],
  ["select id from t where date(seen) > '01/04/2024'", /like '2024-04-30'/],
  ["select id from t where coalesce(day, '1900-01-01') > '01/04/2024'", /like '2024-04-30'/],
  ["select id from t where day > date('01/04/2024')", /cannot read '01\/04\/2024'/],
  ["select id from t where strftime('%Y', day) = 2024", /gives text/],
])('refuses %s', (sql, message) => {
  expect(() => check(sql)).toThrow(message);
});

test.each([
  ['select sum(price) from t', /--attach/],
  ['select price - 0.1 from t', /--attach/],
  ['select max("Account No") from t', /letter by letter/],
  ['select id from t where name = "Ann"', /single quotes/],
  ['select strftime("%Y", day) from t', /single quotes/],
  ["select id from t where seen <= '2024-01-31'", /whole days/],
  ['select sum(cast("Account No" as integer)) from t', /only the digits at the start/],
  ["select id from t where zoned > '2024-03-01T09:00:00Z'", /offsets/],
  ['select substr(paid, 7, 4) from t', /not as the file has them/],
  ['select price % 2 from t', /drops the decimals/],
])('has a notice for %s', (sql, notice) => {
  expect(check(sql)).toMatch(notice);
});

test.each([
  'select *, name, t.*, count(*), price / id, price * 2, sum(id), sum(empty) from t',
  'select id as "My Id", price "p" from "t" "x" where "x"."id" > 1 order by "My Id", "p"',
  'with "c"("n") as (select id from t) select "n" from "c"',
  'select "count(*)" from (select count(*) from t)',
  'select "anything" from some_temporary_table',
  "select id from t where flag = true and flag <> 0 and day >= '2024-04' and seen < '2024-04-01' and price = '1.5'",
  "select id from t where day = date('now') and day > '2024' || '-01-01' and strftime('%Y', day) = '2024'",
  "select sum(name = 'a'), sum(length(name)), sum(case when name = 'a' then 1 end), name || 1 from t where name = 5",
  "select id from t where coalesce(day, 'none') = 'none' and date(seen) = '2024-04-01' and substr(day, 1, 4) = '2024'",
  "select id from t where strftime('%s', seen) - strftime('%s', day) > 60 and seen > date('2024' || '-01-01', '+1 day')",
  `select case flag when true then 'a' end, case when name = 'x' then 1 end, true "yes" from t where flag`,
  "select sum(iif(name = 'a', 1, 0)), sum(coalesce(length(name), 0)), sum(nullif(name, 'n/a')) from t",
  'select sum(name) from (select length(name) as name from t)',
  'select sum(u.name) from t join u on id = u.name',
  ':print "done"\nselect id from t',
])('has nothing against %s', (sql) => {
  expect(check(sql)).toBe('');
});

test('any jumble of SQL passes or gets a message of ours', () => {
  const unit = fc.constantFrom(
    ...`select from t ( ) , . day name "x" 'y' 1 - > = in between and not as sum with`.split(' '),
  );
  fc.assert(
    fc.property(fc.array(unit, { maxLength: 15 }), (words) => {
      let kind = 'data';
      try {
        check(`select ${words.join(' ')} from t`);
      } catch (error) {
        kind = error.kind;
      }
      expect(kind).toBe('data');
    }),
    { numRuns: 2000 },
  );
});

test.each([
  'with w(b) as (select "Account No" from t) select sum(b) from w',
  `select avg(b) from (select "Account No" || '' as b from t)`,
])('%s, which cannot be traced, gets a notice', (sql) => {
  expect(check(sql)).toMatch(/"Account No" is text/);
});
