import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { TEST_PASSWORD, TEST_USER } from '../e2e/support/servers';
import { SOURCE_NAMES } from '../e2e/support/sources';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const at = (name) => path.join(sources.folder, name);
const read = (name) => readFileSync(at(name), 'utf8');
const batch = (args, env?) => odbcwb(args, { cwd: sources.folder, env });
const words = (text) => text.split(' ');

describe.each(SOURCE_NAMES)('on %s', async (name) => {
  const connection = await sources.connect(name);
  const source = `/s${name}`;
  const rowsOf = async (table) => (await connection.query(`select * from ${table} order by id`)).rows;
  await connection.query(
    `create table customer (id int not null, weight numeric(5,1), name varchar(40), photo ${name === 'POSTGRES' ? 'bytea' : 'blob'})`,
  );
  await connection.query(`insert into customer values (1, 55.3, 'Jensen æ😀漢', ?), (2, null, ?, null)`, [
    Uint8Array.of(0, 171),
    'a,"b"\r\nc',
  ]);

  test('exports exact values, also under the C locale', async () => {
    const result = await batch(
      ['=out.txt', '/m', '/n', source, ...words('select * from customer order by id')],
      { LC_ALL: 'C' },
    );
    expect(result).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(read('out.txt')).toBe('OK\n1,55.3,Jensen æ😀漢,00AB,\n2,NULL,a,"b"\\nc,NULL,\n');
  });

  test('loads its own output back', async () => {
    const columns =
      'id int, n numeric(9,2), f double precision, c varchar(20), d date, t time, s timestamp null';
    await connection.query(`create table original (${columns})`);
    await connection.query(`create table reloaded (${columns})`);
    await connection.query(`insert into original values (1, -1.25, 1e300, 'x";y', '1998-12-04', '01:02:03', '2001-02-03 04:05:06'),
      (2, null, null, 'NULL', null, null, null), (3, null, null, '', null, null, null), (4, null, null, null, null, null, null)`);
    const format = [source, '/n', '/q', '/d;'];
    await batch(['=rows.txt', ...format, 'select * from original']);
    const result = await batch([
      '=-',
      '/m',
      ...format,
      '/erows.txt',
      '/tinfcdts',
      'insert into reloaded values [?,?,?,?,?,?,?]',
    ]);
    expect(result).toEqual({ code: 0, stdout: 'OK\n', stderr: '' });
    expect(await rowsOf('reloaded')).toEqual(await rowsOf('original'));
  });

  test('loads all lines or none, and names the line that failed', async () => {
    await connection.query('create table keyed (id int primary key)');
    writeFileSync(at('keys.txt'), '1\n\n2\n1\n3\n');
    const { code, stderr } = await batch([
      '=status.txt',
      '/m',
      source,
      '/ekeys.txt',
      '/ti',
      'insert into keyed values (?)',
    ]);
    expect([code, await rowsOf('keyed')]).toEqual([1, []]);
    expect(stderr).toMatch(/keys.txt, line 4: .*no line went in.\nSQLExecute returned SQL_ERROR/);
    expect(read('status.txt')).toMatch(/^keys.txt, line 4: .*\[\w{5}\] \(\d+\) .*\n$/);
  });

  test('appends the results of all lines under one description', async () => {
    writeFileSync(at('ids.txt'), '2\n7\n1\n');
    const { stdout } = await batch([
      '=-',
      '/c',
      source,
      '/eids.txt',
      '/ti',
      'select id from customer where id = ?',
    ]);
    expect(stdout).toMatch(/^>id,\w+,10,0,(NOT )?NULL,\n2,\n1,\n$/);
  });

  test('takes SQL from a UTF-16 file, without translating it', async () => {
    writeFileSync(
      at('q.sql'),
      `\uFEFF-- a remark\r\nfrom customer\r\nwhere name <> '[æ];' ; -- the end\r\n`,
      'utf16le',
    );
    expect((await batch(['=-', source, '/wq.sql', 'select count[*]'])).stdout).toBe('2,\n');
  });
});

test('writes its lines in order, with passwords masked', async () => {
  const source = sources.connectionStrings.POSTGRES;
  const { stdout } = await batch([
    '=-',
    '/c',
    '/o',
    '/m',
    '/i',
    '/v',
    `/s${source}`,
    `/p${TEST_PASSWORD}`,
    'select 1.5::numeric[4,2] as n',
  ]);
  const [version, options, ...rest] = stdout.split('\n');
  expect(version).toMatch(/^ODBC Workbench \(odbcwb\) \d+\.\d+\.\d+, built \d{4}-\d\d-\d\d$/);
  expect(options).toBe(`/c /o /m /i /v /s${source.replace(TEST_PASSWORD, '***')} /p***`);
  expect([rest[0], rest[1], ...rest.slice(-3)]).toEqual([
    'OK',
    ':SQLite3',
    '>n,numeric,4,2,NULL,',
    '1.50,',
    '',
  ]);
});

test('lists drivers without a source, into a file whose quoted name the shell split', async () => {
  expect((await batch([`='my`, `drivers.txt'`, '/o'])).code).toBe(0);
  expect(read('my drivers.txt')).toContain(':MariaDB Unicode\n');
});

test('appends further result sets, and sends warnings to standard error', async () => {
  const sql = `select 1; do $$ begin raise notice 'careful'; end $$; select 'a', 'b'`;
  expect(await batch(['=-', '/sPOSTGRES', sql])).toMatchObject({
    code: 0,
    stdout: '1,\na,b,\n',
    stderr: expect.stringContaining('careful'),
  });
});

const passwords = ['{a;b}}=" æ+%41', 'a+%41=', '}'];

test.each(
  ['POSTGRES', 'MARIADB'].flatMap((name) => passwords.map((password, index) => [name, password, index])),
)('on %s, the password %j works', async (name, password, index) => {
  const user = `${sources.database}_${index}`;
  const admin = await sources.connect(name);
  const account = name === 'POSTGRES' ? user : `${user}@'127.0.0.1'`;
  await admin.query(
    `create user ${account} ${name === 'POSTGRES' ? 'password' : 'identified by'} '${password}'`,
  );
  if (name === 'MARIADB') await admin.query(`grant select on ${sources.database}.* to ${account}`);
  expect(await batch(['=-', `/s${name}`, `/u${user}`, `/p${password}`, 'select 1'])).toMatchObject({
    stdout: '1,\n',
    stderr: '',
  });
  const fromEnvironment = await batch(
    ['=-', `/s${sources.connectionStrings[name]}`, `/u${user}`, 'select 1'],
    { ODBCWB_PASSWORD: password },
  );
  expect(fromEnvironment).toMatchObject({ stdout: '1,\n', stderr: '' });
});

describe('bad input', () => {
  test.each([
    [
      'an unknown DSN',
      ['/sNOWHERE', 'select 1'],
      {},
      /Could not connect.\nSQLDriverConnectW returned SQL_ERROR\n {2}\[IM002\]/,
    ],
    [
      'a wrong password',
      ['/sMARIADB', `/u${TEST_USER}`, '/pmistaken', 'select 1'],
      {},
      /\[28000\] \(1045\).*Access denied/,
    ],
    [
      'no driver manager',
      ['/o'],
      { ODBCWB_DRIVER_MANAGER: 'libnone.so' },
      /No ODBC driver manager could be loaded/,
    ],
    ['a missing SQL file', ['/sSQLITE', '/wnone.sql'], {}, /Cannot read none.sql: no such file/],
    [
      'a statement that /x changed',
      ['/sSQLITE', 'select [a]'],
      {},
      /sent as:\nselect \(a\)\n[^]*no such column/,
    ],
  ])('%s exits 1 and leaves an earlier file', async (_, args, env, message) => {
    writeFileSync(at('earlier.txt'), 'earlier');
    const { code, stderr } = await batch(['=earlier.txt', ...args], env);
    expect([code, read('earlier.txt')]).toEqual([1, 'earlier']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at |mistaken/m);
  });

  test('a wrong option exits 2, and without /m writes nothing', async () => {
    const { code, stderr } = await batch(['=never.txt', '/z', '/sSQLITE', 'select 1']);
    expect([code, existsSync(at('never.txt'))]).toEqual([2, false]);
    expect(stderr).toContain('/z: no such option');
  });

  test('an output that cannot be written is found before the statement runs', async () => {
    const { code, stderr } = await batch(['=none/out.txt', '/sSQLITE', 'create table too_early (a)']);
    expect([code, stderr]).toEqual([
      1,
      'odbcwb: Cannot write none/out.txt: no such file or folder (ENOENT).\n',
    ]);
    expect(
      (await batch(['=-', '/sSQLITE', `select name from sqlite_master where name = 'too_early'`])).stdout,
    ).toBe('');
  });
});
