import { expect, test } from 'vitest';
import { changesEveryRow } from './every-row';

test.each([
  ['delete from t', 'DELETE'],
  ['DELETE t', 'DELETE'],
  ['delete from t -- where id = 1', 'DELETE'],
  ["update t set note = 'where'", 'UPDATE'],
  ['update t set "where" = (select max(n) from u where u.id = 1)', 'UPDATE'],
  ['update or replace t set a = 1', 'UPDATE'],
  ['with gone as (delete from t returning *) select * from gone where id = 1', 'DELETE'],
  ['with u as (select 1 where true) update t set a = 1', 'UPDATE'],
  ['delete from t\nselect * from u where id = 1', 'DELETE'],
  ['create table x (a int); delete from t', 'DELETE'],
  ['if 1 = 1 then delete from t; end if', 'DELETE'],
  ['explain analyze delete from t', 'DELETE'],
  ['delete from t where id = 1', undefined],
  ['update t set a = (select 1) where current of c', undefined],
  ['explain delete from t', undefined],
  ['select * from t for update of t', undefined],
  ['insert into t values (1) on conflict (a) do update set a = 2', undefined],
  ['merge into t using u on (1 = 1) when matched then update set a = 1', undefined],
  ['create table t (a int references u on delete set null on update set null)', undefined],
  ['create trigger x after delete on t begin select 1; delete from u; end', undefined],
  ['grant select, update, delete on t to bob', undefined],
  ['update statistics t', undefined],
])('%j changes every row: %s', (sql, verb) => {
  expect(changesEveryRow(sql, 'ansi')).toBe(verb);
});
