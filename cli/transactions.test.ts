// What the command line commits, and what it says of that, judged by each database's own client.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { SOURCE_NAMES } from '../e2e/support/sources';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const ask = (source, sql) => askOwnClient(sources, source, sql);
const at = (name) => path.join(sources.folder, name);
const run = (source, script, ...options) => odbcwb(['run', '-s', source, ...options, '-'], { input: script });
const query = (source, ...args) => odbcwb(['query', '-s', source, '--no-header', ...args]);

let tables = 0;
function tableOfTwo(source, tail = '') {
  const name = `t${++tables}`;
  ask(source, `create table ${name} (i int primary key) ${tail}; insert into ${name} values (1), (2);`);
  return { name, rows: () => ask(source, `select i from ${name} order by i;`).join() };
}

describe('a transaction that ends without the word of the user', () => {
  test.each([
    ['POSTGRES', 'selec 1'],
    ['POSTGRES', 'select 1 / 0'],
    ['SQLITE', 'insert or rollback into $t values (11)'],
  ])('%s: nothing runs outside it after "%s"', async (source, failing) => {
    const { name, rows } = tableOfTwo(source);
    const script = `begin; update $t set i = i + 10; ${failing}; delete from $t; rollback;`;
    expect((await run(source, script.replaceAll('$t', name), '--continue')).code).toBe(1);
    expect(rows()).toBe('1,2');
  });

  test('the node-odbc binding notices it too', async () => {
    const { name, rows } = tableOfTwo('POSTGRES');
    const script = `begin; selec 1; delete from ${name}; rollback;`;
    const { stderr } = await run('POSTGRES', script, '--continue', '--binding', 'node-odbc');
    expect([stderr, rows()]).toEqual([expect.stringContaining('was not sent'), '1,2']);
  });

  test('a COMMIT after that is an error, and later statements run again', async () => {
    const { name, rows } = tableOfTwo('POSTGRES');
    const script = `begin; delete from ${name}; selec 1; commit; insert into ${name} values (3);`;
    expect((await run('POSTGRES', script, '--continue')).stderr).toContain('committed nothing');
    expect(rows()).toBe('1,2,3');
  });

  test('a failed CREATE TABLE on MariaDB commits, and says so', async () => {
    const { name, rows } = tableOfTwo('MARIADB');
    const script = `begin; delete from ${name} where i = 1; create table ${name} (i int); delete from ${name}; rollback;`;
    const { stderr } = await run('MARIADB', script, '--continue');
    expect(stderr).toMatch(/committed the open transaction[^]*undid nothing/);
    expect(rows()).toBe('2');
  });

  test('with auto-reconnect, the second half of a transaction does not commit', async () => {
    const { name, rows } = tableOfTwo('MARIADB');
    const script = `begin; insert into ${name} values (3); kill connection_id(); insert into ${name} values (4); insert into ${name} values (5); commit;`;
    const { code, stderr } = await run('DSN=MARIADB;OPTION=4194304', script, '--continue');
    expect([code, rows()]).toEqual([1, '1,2']);
    expect(stderr).toContain('changes are lost');
  });
});

describe('AND CHAIN on PostgreSQL', () => {
  test('opens a transaction that the next statements join', async () => {
    const { name, rows } = tableOfTwo('POSTGRES');
    const script = `begin; insert into $t values (3); commit and chain; insert into $t values (4); rollback and chain;
      insert into $t values (5); commit;`;
    expect(await run('POSTGRES', script.replaceAll('$t', name))).toMatchObject({ code: 0, stderr: '' });
    expect(rows()).toBe('1,2,3,5');
  });

  test.each(['rollback', 'commit'])(
    'after a lost transaction, nothing runs alone behind %s',
    async (word) => {
      const { name, rows } = tableOfTwo('POSTGRES');
      const script = `begin; delete from ${name}; selec 1; ${word} and chain; delete from ${name}; rollback;`;
      await run('POSTGRES', script, '--continue');
      expect(rows()).toBe('1,2');
    },
  );
});

test.each([
  ['SQLITE', 'savepoint s; $insert; release s;'],
  ['MARIADB', 'set autocommit = 0; $insert; set autocommit = 1;'],
  ['MARIADB', "begin; $insert; prepare s from 'select 1'; drop prepare s; commit;"],
])('%s commits "%s" without a warning', async (source, script) => {
  const { name, rows } = tableOfTwo(source);
  const result = await run(source, script.replace('$insert', `insert into ${name} values (3)`));
  expect([result.code, result.stderr, rows()]).toEqual([0, '', '1,2,3']);
});

test.each(['analyze table $t', 'lock tables $t write', 'begin'])(
  'MariaDB is said to commit at "%s"',
  async (sql) => {
    const { name, rows } = tableOfTwo('MARIADB');
    const { stderr } = await run(
      'MARIADB',
      `begin; delete from $t; ${sql}; rollback;`.replaceAll('$t', name),
    );
    expect([stderr, rows()]).toEqual([expect.stringContaining('committed the open transaction'), '']);
  },
);

describe.each(SOURCE_NAMES)('a transaction left open on %s', (source) => {
  test('fails query if it wrote, and not if it only read', async () => {
    const { name, rows } = tableOfTwo(source);
    const wrote = await query(source, 'begin', `insert into ${name} values (3)`);
    expect([wrote.code, wrote.stderr, rows()]).toEqual([1, expect.stringContaining('not committed'), '1,2']);
    expect(await query(source, 'begin', `select count(*) from ${name}`)).toEqual({
      code: 0,
      stdout: '2\n',
      stderr: '',
    });
  });

  test('is a warning of run, and with --fail-uncommitted an error', async () => {
    const { name, rows } = tableOfTwo(source);
    const begin = { POSTGRES: 'begin', MARIADB: 'set autocommit = 0', SQLITE: 'savepoint s' }[source];
    const script = `${begin}; insert into ${name} values (3);`;
    const stderr = expect.stringContaining('was not committed');
    expect(await run(source, script)).toMatchObject({ code: 0, stderr });
    expect(await run(source, script, '--fail-uncommitted')).toMatchObject({ code: 1, stderr });
    expect(rows()).toBe('1,2');
  });
});

test('batch mode does not say OK for a transaction left open', async () => {
  const { name, rows } = tableOfTwo('POSTGRES');
  const { code, stdout } = await odbcwb(['=-', '/m', '/sPOSTGRES', `begin; insert into ${name} values (3)`]);
  expect([code, stdout, rows()]).toEqual([1, expect.stringContaining('not committed'), '1,2']);
});

test('a transaction that a procedure began is noticed', async () => {
  const { name } = tableOfTwo('MARIADB');
  ask(
    'MARIADB',
    `delimiter //\ncreate procedure opens() begin start transaction; delete from ${name}; end//`,
  );
  expect((await query('MARIADB', 'call opens()')).code).toBe(1);
});

test('asking disturbs neither ROW_COUNT() nor the warnings', async () => {
  const { name } = tableOfTwo('MARIADB');
  const script = `set autocommit = 0; update ${name} set i = i + 10; select row_count(); do 1 / 0; select @@warning_count; commit;`;
  expect((await run('MARIADB', script, '--no-header')).stdout).toBe('2\n1\n');
});

describe('read-only', () => {
  test.each([
    'explain analyze create table sneaked as select 1',
    'select lo_unlink(4242)',
    'select lo_create(4243)',
    "select set_config('transaction_read_only', 'off', false), lo_unlink(4242)",
  ])('PostgreSQL keeps nothing of "%s"', async (sql) => {
    ask('POSTGRES', 'select lo_unlink(oid) from pg_largeobject_metadata; select lo_create(4242)');
    expect((await query('POSTGRES', '--read-only', sql)).code).toBe(1);
    expect(
      ask('POSTGRES', "select oid from pg_largeobject_metadata; select count(to_regclass('sneaked'))"),
    ).toEqual(['4242', '0']);
  });

  test.each(SOURCE_NAMES)('run on %s reads, and does not write', async (source) => {
    const { name, rows } = tableOfTwo(source);
    const result = await run(
      source,
      `select count(*) from ${name}; delete from ${name};`,
      '--read-only',
      '--no-header',
    );
    expect([result.code, result.stdout, rows()]).toEqual([1, '2\n', '1,2']);
  });
});

test('a load into MyISAM claims no more lines than went in', async () => {
  const { name } = tableOfTwo('MARIADB', 'engine = MyISAM');
  writeFileSync(
    at('lines.txt'),
    Array.from({ length: 3000 }, (_, line) => (line === 2499 ? 1 : line + 10)).join('\n'),
  );
  const { stderr } = await odbcwb([
    '=-',
    '/sMARIADB',
    `/e${at('lines.txt')}`,
    '/ti',
    `insert into ${name} values (?)`,
  ]);
  const claimed = Number(/at least ([\d,]+) lines/.exec(stderr)![1].replace(',', ''));
  expect(claimed).toBeGreaterThan(2000);
  expect(claimed).toBeLessThanOrEqual(Number(ask('MARIADB', `select count(*) - 2 from ${name}`)));
});
