// Every result of a statement is read, every error believed, and the statement that runs is the one written.
import { execFileSync } from 'node:child_process';
import { linkSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { askOwnClient } from '../e2e/support/own-client';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';

const sources = useSources();
const ask = (source, sql) => askOwnClient(sources, source, sql);
const at = (name) => path.join(sources.folder, name);
const read = (name) => readFileSync(at(name), 'utf8');
const run = (source, script, ...options) =>
  odbcwb(['run', '-s', source, '--no-header', ...options, '-'], { input: script });
const query = (source, ...args) => odbcwb(['query', '-s', source, '--no-header', ...args]);

describe('errors', () => {
  test('one that waits behind SQLMoreResults fails a load', async () => {
    writeFileSync(at('three.txt'), '1\n2\n3\n');
    const source = testDriver({ LateErrorAt: 2, Log: at('late.log') });
    const { code, stdout } = await odbcwb([
      '=-',
      '/m',
      `/s${source}`,
      `/e${at('three.txt')}`,
      'insert into t values (?)',
    ]);
    expect([code, stdout]).toEqual([1, expect.stringMatching(/line 2.*Failed on request/s)]);
    expect(read('late.log').match(/^insert|^COMMIT|^ROLLBACK/gm)).toEqual(['insert', 'insert', 'ROLLBACK']);
  });

  test.each([{}, { RowArrays: 'yes' }])(
    "one given as a warning in mid-fetch leaves last night's export: %j",
    async (settings) => {
      writeFileSync(at('night.csv'), 'last night');
      const { code, stderr } = await query(
        testDriver(settings),
        '--outputfile',
        at('night.csv'),
        'rows 2 then error-as-warning',
      );
      expect([code, stderr, read('night.csv')]).toEqual([1, expect.stringContaining('22012'), 'last night']);
    },
  );

  test('a batch goes on after one, and all that follows is shown', async () => {
    const { code, stdout, stderr } = await run(
      testDriver(),
      'batch insert 1 | error | print | rows 2 | errors | rows 1',
    );
    expect([code, stdout]).toEqual([1, '1\trow 1\n2\trow 2\n1\trow 1\n']);
    for (const text of ['Failed on request', 'Printed on request', 'First record'])
      expect(stderr).toContain(text);
  });

  test('the rows before a bad one in a row array are shown, and it is named', async () => {
    const { code, stdout, stderr } = await query(testDriver({ RowArrays: 'yes' }), 'rows 2000 bad 701');
    expect([code, stdout.split('\n').length - 1]).toEqual([1, 700]);
    expect(stderr).toMatch(/Row 701 [^]*22003/);
  });

  test("the server's own 01004 is shown", async () => {
    expect((await query(testDriver(), 'rows 3 cut 2')).stderr).toContain('The server cut a value');
  });

  test.each(['query', 'run'])('%s ends a login that ignores its time-out', async (command) => {
    const args = [command, '-s', testDriver({ Connect: 'hang' }), '--login-timeout', '1', '-'];
    const { code, stderr } = await odbcwb(args, { input: 'select 1' });
    expect([code, stderr]).toEqual([1, expect.stringContaining('did not finish within 1 s')]);
  });
});

describe('rows that a driver would drop', () => {
  test.each([
    ['MARIADB', 'values (1), (2); select 3;', '1\n2\n3\n'],
    [
      'MARIADB',
      "prepare s from 'select ? + 1'; set @a = 4; execute s using @a; deallocate prepare s;",
      '5\n',
    ],
    [
      'SQLITE',
      'create table r (id integer primary key); insert into r values (7) returning id; values (8);',
      '7\n8\n',
    ],
  ])('%s: %s', async (source, script, stdout) => {
    expect(await run(source, script)).toEqual({ code: 0, stdout, stderr: '' });
  });

  test.each([
    ['copy (select 1) to stdout', '--as csv'],
    ['copy pg_class from stdin', 'odbcwb run'],
    [`select '{"a": 1}'::jsonb ? 'a'`, 'jsonb_exists'],
  ])('PostgreSQL: "%s" names the way round', async (sql, advice) => {
    expect(await query('POSTGRES', sql)).toMatchObject({ code: 1, stderr: expect.stringContaining(advice) });
  });
});

describe('what is sent', () => {
  let logs = 0;
  async function sent(Dbms, script) {
    const Log = at(`${++logs}.log`);
    expect((await run(testDriver({ Dbms, Log }), script)).code).toBe(0);
    return readFileSync(Log, 'utf8').replace(/^SELECT .*\n/gm, '');
  }

  test('a T-SQL batch goes whole, as often as its GO says', async () => {
    const guarded = "IF @@SERVERNAME <> 'TEST' RETURN; DELETE FROM orders";
    expect(await sent('Microsoft SQL Server', `${guarded};\nGO\nprint 1; print 2\nGO 2\n`)).toBe(
      `${guarded}\nprint 1; print 2\nprint 1; print 2\n`,
    );
  });

  test.each([
    [
      'Oracle',
      "SET SERVEROUTPUT ON\nPROMPT it's starting\nREM don't\nEXEC p(1)\ncall q();",
      'BEGIN p(1); END;\ncall q()\n',
    ],
    [
      'DB2/LINUXX8664',
      '--#SET TERMINATOR @\nbegin call a(); call b(); end@\n--#SET TERMINATOR ;\ncall c();',
      'begin call a(); call b(); end\ncall c()\n',
    ],
    [
      'Firebird',
      'SET TERM ^ ;\nexecute block as begin a; b; end^\nSET TERM ; ^\ncall c();',
      'execute block as begin a; b; end\ncall c()\n',
    ],
    ['Snowflake', "call a() // it's; one\n;call b();", 'call a()\ncall b()\n'],
    ['Snowflake', 'put file:///tmp/*.csv @s; call b(); // c', 'put file:///tmp/*.csv @s\ncall b()\n'],
    [
      'Oracle',
      "PROMPT a -\nEXEC p(1, -\r\n  '--'); -- why\nCOLUMN a -\n  FORMAT a9\ncall q();\nEXIT\n",
      "BEGIN p(1,   '--'); END;\ncall q()\n",
    ],
    ['Other', "call a([Bob's$]); call b();", "call a([Bob's$])\ncall b()\n"],
  ])("%s's script is split as its own client does", async (dbms, script, expected) => {
    expect(await sent(dbms, script)).toBe(expected);
  });

  test.each([
    ['Microsoft SQL Server', "IF 1 = 1 RETURN;\n:print 'a'\nDELETE FROM t;\nGO", 'not hold back line 3'],
    ['Microsoft SQL Server', 'IF 1 = 1 RETURN;\nCREATE VIEW v AS SELECT 1;', 'not hold back line 2'],
    ['Oracle', 'EXIT\ndelete from t;', 'EXIT is a command'],
    ['PostgreSQL', 'copy t from stdin; delete from t;\n1\n\\.\n', 'Nothing may follow'],
  ])('%s: nothing is sent of %j', async (Dbms, script, message) => {
    const Log = at(`${++logs}.log`);
    writeFileSync(Log, '');
    const { code, stderr } = await run(testDriver({ Dbms, Log }), script);
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
    expect(readFileSync(Log, 'utf8')).not.toMatch(/delete|return|copy/i);
  });

  test('a RETURN may stand before a command if GO ends its batch', async () => {
    const script = "IF 1 = 1 RETURN;\nGO\n:print 'a'\nprint @return;\n:print 'b'\nprint 2";
    expect(await sent('Microsoft SQL Server', script)).toBe('IF 1 = 1 RETURN\nprint @return\nprint 2\n');
  });

  test('a COPY that lists no columns takes those that COPY takes', async () => {
    ask(
      'POSTGRES',
      'create table bare (); create table wide (a int, g int generated always as (a) stored, "B" int default 5)',
    );
    const script = 'COPY public.bare  FROM stdin;\n\n\n\\.\ncopy wide from stdin;\n1\t2\n\\.\n';
    expect((await run('POSTGRES', script)).code).toBe(0);
    expect((await run('POSTGRES', 'copy wide from stdin;\n3\n\\.\n')).code).toBe(1);
    expect(ask('POSTGRES', 'select count(*) from bare; select * from wide')).toEqual(['2', '1\t1\t2']);
  });

  test("an apostrophe in a comment does not mislead SQLite's driver", async () => {
    const script = `create table j (v text); insert into j -- the customer's settings\nvalues ('{"a":1}');\ninsert into [j] /* why? */ values ('?;');`;
    expect((await run('SQLITE', script)).code).toBe(0);
    expect(ask('SQLITE', 'select v from j;')).toEqual(['{"a":1}', '?;']);
  });

  test.each([
    ['MARIADB', String.raw`set sql_mode = 'NO_BACKSLASH_ESCAPES'; select 'C:\'; select 2;`, 'C:\\\n2\n'],
    ['POSTGRES', String.raw`set standard_conforming_strings = off; select 'a\';b'; select 2;`, "a';b\n2\n"],
    ['MARIADB', 'delimiter //\nselect 1; select 2//\n', '1\n2\n'],
    ['SQLITE', ':variable1 = two plain words;\nselect ?;', 'two plain words\n'],
  ])('%s: %s', async (source, script, stdout) => {
    expect(await run(source, script)).toMatchObject({ code: 0, stdout });
  });
});

describe('guards', () => {
  test('no output replaces its input, however that is spelled', async () => {
    execFileSync('sqlite3', [at('shop.db'), 'create table t (a)']);
    const before = readFileSync(at('shop.db'));
    symlinkSync(at('shop.db'), at('link.db'));
    linkSync(at('shop.db'), at('hard.db'));
    writeFileSync(at('e.txt'), '1\n');
    for (const args of [
      ...['./shop.db', 'link.db', 'hard.db'].map((output) => [
        'query',
        '--sourcepath',
        'shop.db',
        '--outputfile',
        output,
        'select 1',
      ]),
      ['query', '-s', `Driver=SQLite3;Database=${at('shop.db')}`, '--outputfile', 'shop.db', 'select 1'],
      ['=e.txt', '/sSQLITE', '/e./e.txt', 'select ?'],
    ])
      expect((await odbcwb(args, { cwd: sources.folder })).code, args.join(' ')).toBeGreaterThan(0);
    expect([readFileSync(at('shop.db')), read('e.txt')]).toEqual([before, '1\n']);
  });

  test("a wrong option replaces last night's OK", async () => {
    writeFileSync(at('status.txt'), 'OK\n');
    expect((await odbcwb([`=${at('status.txt')}`, '/m', '/z', '/sSQLITE', 'select 1'])).code).toBe(2);
    expect(read('status.txt')).toMatch(/^(?!OK).*\/z/);
  });

  test('a password that the driver echoes is masked everywhere', async () => {
    const source = `${testDriver({ Connect: 'echo' })};PWD=Zq9`;
    for (const args of [
      ['doctor', '-s', source],
      ['query', '-s', source, 'select 1'],
      ['=-', '/m', `/s${source}`, 'select 1'],
    ]) {
      const { stdout, stderr } = await odbcwb(args);
      expect(stdout + stderr).toContain('Connect=echo');
      expect(stdout + stderr).not.toContain('Zq9');
    }
  });
});
