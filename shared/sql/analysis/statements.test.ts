import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { guessTransaction, intentOf } from './intent';
import { maskSqlSecrets } from './mask-secrets';
import { readOnlyRefusal } from './read-only';

describe('a read-only connection', () => {
  test.each([
    ['postgresql', `(select 'delete' as "update", t.insert from t) -- drop`],
    ['postgresql', 'with a as (select 1) select * from a'],
    ['postgresql', 'explain select 1'],
    ['postgresql', 'set search_path = sales'],
    ['postgresql', 'begin'],
    ['mysql', 'show create table t'],
    ['mysql', `select insert('abc', 1, 1, 'x'), replace(a, 'b', 'c') from t`],
    ['sqlite', 'pragma main.table_info(t)'],
    ['sqlite', 'pragma user_version'],
    ['sqlserver', 'declare @n int = 1; select @n'],
  ] as const)('sends on %s: %s', (dialect, sql) => {
    expect(readOnlyRefusal(sql, dialect)).toBeUndefined();
  });

  test.each([
    ['ansi', '/* select */ DELETE from t'],
    ['ansi', '{call p(1)}'],
    ['ansi', 'select 1; drop table t'],
    ['oracle', 'begin p; end'],
    ['oracle', 'declare n number; begin p; end'],
    ['db2', 'select * from final table (insert into t values (1))'],
    ['postgresql', 'with gone as (delete from t returning *) select * from gone'],
    ['postgresql', 'explain analyze update t set a = 1'],
    ['postgresql', 'select 1. into copy'],
    ['postgresql', 'set default_transaction_read_only = off'],
    ['postgresql', 'begin read write'],
    ['postgresql', `select pg_catalog.set_config('default_transaction_read_only', 'off', false)`],
    ['mysql', 'set @a = 1, tx_read_only = 0'],
    ['mysql', `select 1 /*! into outfile 'f' */`],
    ['sqlite', 'pragma query_only = off'],
    ['sqlite', 'pragma query_only(0)'],
    ['sqlite', 'explain pragma query_only = 0'],
    ['sqlite', `attach 'new.db' as n`],
    ['sqlserver', 'select 1 drop table t'],
    ['sqlserver', 'select 1. exec p'],
    ['access', 'select * into copy from t'],
  ] as const)('refuses on %s: %s', (dialect, sql) => {
    expect(readOnlyRefusal(sql, dialect)).toContain('read-only');
  });
});

describe('masking', () => {
  test.each([
    [
      'postgresql',
      `create user ann with password 'SECRET' login; select 'kept'`,
      `create user ann with password '***' login; select 'kept'`,
    ],
    ['postgresql', 'alter role ann password $x$SECRET$x$', `alter role ann password '***'`],
    ['postgresql', `select dblink('host=h password=SECRET', 'kept')`, `select dblink('***', 'kept')`],
    ['postgresql', `do $$ begin create user a password 'SECRET'; end $$`, `do '***'`],
    ['postgresql', `select 1 -- password: SECRET`, 'select 1 /* *** */'],
    ['mysql', `create user 'a'@'%' identified by "SECRET"`, `create user 'a'@'%' identified by '***'`],
    ['mysql', `set password for 'a' = password('SECRET')`, `set password for '***' = password('***')`],
    [
      'oracle',
      'alter user a identified by SE#CRET replace "OLD" account unlock',
      'alter user a identified by *** replace *** account unlock',
    ],
    ['db2', 'connect to db user a using SECRET', 'connect to db user a using ***'],
    ['sqlserver', `create login a with password = N'SECRET'`, `create login a with password = N'***'`],
    ['sqlite', `pragma key = 'SECRET'`, `pragma key = '***'`],
    [
      'sqlite',
      `select 'kept', password from "user" join b using (id)`,
      `select 'kept', password from "user" join b using (id)`,
    ],
    ['sqlite', `select * from user u join b using (id)`, `select * from user u join b using (id)`],
  ] as const)('%s: %s', (dialect, sql, masked) => {
    expect(maskSqlSecrets(sql, dialect)).toBe(masked);
  });

  test('no password survives, even in a text that is cut off', () => {
    fc.assert(
      fc.property(fc.string(), fc.nat(60), (noise, cut) => {
        const sql = `create user a password '§${noise.replaceAll("'", "''")}§'`;
        expect(maskSqlSecrets(sql.slice(0, 20 + cut), 'postgresql')).not.toContain('§');
      }),
    );
  });
});

test.each([
  ['postgresql', 'start transaction', true, false, true],
  ['postgresql', 'rollback to savepoint a', true, true, true],
  ['postgresql', 'commit and chain', true, true, true],
  ['postgresql', 'END', true, true, false],
  ['postgresql', 'create table t (a int)', false, false, true],
  ['mysql', 'create table t (a int)', false, true, false],
  ['mysql', 'create temporary table t (a int)', false, true, true],
  ['oracle', 'begin if a then null; commit; end if; end;', false, true, true],
  ['sqlite', 'create trigger g after insert on t begin select 1; end', true, true, true],
] as const)(
  'on %s, "%s" with autocommit %s takes an open transaction from %s to %s',
  (dialect, sql, autocommit, before, after) => {
    expect(guessTransaction(intentOf(sql, dialect), before, autocommit)).toBe(after);
  },
);
