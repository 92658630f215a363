import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runSql } from '../../e2e/support/catalog';
import { useSources } from '../../e2e/support/use-sources';
import { allSteps } from '../../shared/values/plan';
import type { Connection } from './connections/connection';
import { explain } from './explain';
import { openConnection } from './open';

useSources();

const open = async (source: string, script: string) => {
  const connection = await openConnection({ source });
  await runSql(connection, script);
  return connection;
};
const count = async (connection: Connection, table: string) =>
  (await connection.query(`select count(*) from ${table}`)).rows[0]![0];
const numbers = Array.from({ length: 900 }, (_, n) => `(${n}, ${n % 30}, 'x${n}')`).join(', ');

describe.each([
  ['POSTGRES', /^Seq Scan on big/, 'analyze big; analyze small'],
  ['MARIADB', /^Full scan on big/, 'analyze table big, small'],
  ['SQLITE', /^SCAN big/, 'analyze'],
])('%s', (source, scan, analyze) => {
  let connection: Connection;
  beforeAll(async () => {
    connection = await open(
      source,
      `create table small (id integer primary key); create table big (id integer primary key, small_id integer, note varchar(20));
       insert into small values (1), (2); insert into big values ${numbers}; ${analyze}`,
    );
  });
  afterAll(() => connection.close());

  test('the scan of the large table is the costly step', async () => {
    const sql = String.raw`select * from big left join small on small.id = big.small_id where note like '%"it''s\\%' -- why;`;
    const steps = allSteps(await explain(connection, sql, false));
    expect(steps.filter(({ warning }) => warning)[0]!.title).toMatch(scan);
    expect(steps.some(({ title }) => title.includes('small'))).toBe(true);
  });

  test('a change is explained and not made, and an open transaction goes on', async () => {
    for (const sql of [
      "delete from big where note > '';",
      'update big set id = id + 1000',
      'insert into small select id + 5 from big',
    ])
      expect(
        allSteps(await explain(connection, sql, false))
          .map(({ title }) => title)
          .join(),
      ).toMatch(/big/);
    await connection.query('begin');
    await connection.query('insert into small values (3)');
    await explain(connection, 'delete from small where id > 1', true);
    await expect(explain(connection, 'select * from missing', true)).rejects.toMatchObject({ kind: 'odbc' });
    await connection.query('insert into small values (4)');
    expect(await count(connection, 'small')).toBe('4');
    await connection.query('rollback');
    expect([await count(connection, 'small'), await count(connection, 'big where id < 900')]).toEqual([
      '2',
      '900',
    ]);
  });

  test.each([
    ['select 1; delete from big', 'Only one statement'],
    ['analyze delete from big', 'Leave out the ANALYZE'],
    ['(analyze) delete from big', 'Leave out the ANALYZE'],
    ['drop table big', 'Only a query'],
    ['select * from big where id = ?', 'in place of the ?'],
  ])('%s is refused', async (sql, cause) => {
    await expect(explain(connection, sql, false)).rejects.toThrow(cause);
    expect(await count(connection, 'big')).toBe('900');
  });
});

test.each([
  [
    'POSTGRES',
    `create table log (n int); create table keyed (id int primary key);
     create function writes() returns int language sql as 'insert into log values (1) returning 1';
     create function f() returns int immutable language plpgsql as 'begin return writes(); end'`,
  ],
  [
    'MARIADB',
    `create table log (n int) engine = MyISAM; create table keyed (id int primary key); insert into keyed values (1), (2);
     create function f() returns int deterministic begin insert into log values (1); return 1; end`,
  ],
])('%s: a function that the planner calls cannot write', async (source, script) => {
  const connection = await open(source, script);
  try {
    for (const inTransaction of [false, true]) {
      if (inTransaction) await connection.query('begin');
      for (const sql of ['select * from keyed where id = f()', 'delete from keyed where id = f()'])
        await expect(explain(connection, sql, inTransaction)).rejects.toThrow();
    }
    expect(await count(connection, 'log')).toBe('0');
    await connection.query('explain select * from keyed where id = f()');
    expect(await count(connection, 'log')).not.toBe('0');
  } finally {
    await connection.close();
  }
});
