import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { administerPostgresql, TEST_PASSWORD, TEST_USER } from '../e2e/support/servers';
import { useSources } from '../e2e/support/use-sources';
import { withHost } from '../engine/database/connections/host-process';
import { withDataSources } from '../engine/sources/dsn/data-sources';
import { InstallerStore } from '../engine/sources/dsn/installer-store';

const sources = useSources();
const userIni = sources.env.ODBCINI;
const systemIni = path.join(sources.folder, 'odbc.ini');
const original = `# mine\n; by hand\n[old]\nDriver  = SQLite3\n# inside\nNote = ${'x'.repeat(1500)}\nPWD = hush\n`;
const dsn = (...args) => odbcwb(['dsn', ...args], { cwd: sources.folder });
const isql = (...args) =>
  execFileSync('isql', ['-b', '-v', '-d,', ...args], { input: 'select 6 * 7\n', encoding: 'utf8' }).trim();

beforeEach(() => {
  writeFileSync(userIni, original);
  writeFileSync(systemIni, '');
});

test.each(['POSTGRES', 'MARIADB'])(
  'a %s DSN works in isql, and stores its password only when asked',
  async (name) => {
    const added = await dsn('add', 'Shop æ', sources.connectionStrings[name]);
    expect(added).toMatchObject({
      code: 0,
      stdout: 'Added the user DSN "Shop æ".\n',
      stderr: expect.stringContaining('--save-password'),
    });
    expect(readFileSync(userIni, 'utf8')).not.toContain(TEST_PASSWORD);
    expect(isql('Shop æ', TEST_USER, TEST_PASSWORD)).toBe('42');
    expect(await dsn('test', 'shop æ')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('SQLDriverConnect'),
    });

    await dsn('add', 'Shop æ', '--update', '--save-password', `PWD=${TEST_PASSWORD}`);
    expect(isql('Shop æ')).toBe('42');
    expect((await dsn('test', 'Shop æ')).stdout).toMatch(/^Connected to \w+ [\d.]+ as /);
    const { stdout } = await dsn('show', 'Shop æ');
    expect(stdout).toMatch(/^(PWD|Password)=\*\*\*$/m);
    expect(stdout).not.toContain(TEST_PASSWORD);
    await dsn('remove', 'Shop æ');
    expect(readFileSync(userIni, 'utf8')).toBe(original);
  },
);

test('a PostgreSQL password of any characters is stored as its driver reads it', async () => {
  const [role, password] = [`${sources.database}_role`, ' a+b%41;c} '];
  administerPostgresql(sources.ports.postgresql, `create role ${role} login password '${password}'`);
  try {
    chmodSync(userIni, 0o644);
    const env = { ODBCWB_PASSWORD: password };
    const { stderr } = await odbcwb(
      ['dsn', 'add', 'odd', sources.connectionStrings.POSTGRES, '-u', role, '--save-password'],
      { env },
    );
    expect(stderr).toContain('other users can read');
    expect(isql('odd')).toBe('42');
  } finally {
    administerPostgresql(sources.ports.postgresql, `drop role ${role}`);
  }
});

test('system and file DSNs, made from a file, from another DSN and by the options of Qex', async () => {
  const cwd = sources.folder;
  await odbcwb(['query', `-sqlite3=${sources.sqliteFile}`, '-configsystemdsn=lite'], { cwd });
  await odbcwb(['query', '-s', sources.connectionStrings.MARIADB, '-configfiledsn=team', '--save-password'], {
    cwd,
  });
  await dsn('add', 'copy', 'FILEDSN=team.dsn;Description=A copy', '--save-password');
  const file = path.join(cwd, 'team.dsn');
  expect([isql('lite'), isql('-k', `FILEDSN=${file}`), isql('copy')]).toEqual(['42', '42', '42']);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect((await dsn('test', 'team.dsn')).stdout).toContain('Connected to MariaDB');
  expect((await odbcwb(['query', '--listdsn'], { cwd })).stdout).toBe(
    `old\tuser\tSQLite3\ncopy\tuser\tMariaDB Unicode\nlite\tsystem\tSQLite3\n${file}\tfile\tMariaDB Unicode\n`,
  );
  expect((await odbcwb(['query', '--listdrivers'])).stdout).toContain('SQLite3\tlibsqlite3odbc.so\n');

  await dsn('add', 'lite', 'DSN=copy');
  expect((await dsn('test', 'lite', '--system')).stdout).toContain('Connected to SQLite');
  await dsn('remove', 'team.dsn');
  expect(existsSync(file)).toBe(false);
});

test('a change touches only its own lines, and simultaneous ones all arrive', async () => {
  await Promise.all([
    dsn('add', 'old', '--update', 'PWD=;Timeout=5'),
    dsn('add', 'a', 'Driver=sqlite3'),
    dsn('add', 'b', 'Driver=SQLite3'),
  ]);
  const text = readFileSync(userIni, 'utf8');
  expect(text).toContain(original.replace('PWD = hush', 'Timeout=5'));
  expect(text.match(/^\[[ab]\]\nDriver=SQLite3$/gm)).toHaveLength(2);
});

test('refuses what cannot be stored, and changes nothing', async () => {
  const cases = [
    ['x]\n[y', 'SQLite3', 'k', 'v', /line break/],
    ['a;b', 'SQLite3', 'k', 'v', /allows none of/],
    ['x'.repeat(33), 'SQLite3', 'k', 'v', /at most 32/],
    ['odbc data sources', 'SQLite3', 'k', 'v', /belongs to the driver manager/],
    ['OLD', 'SQLite3', 'k', 'v', /already is a user DSN "old"/],
    ['x', 'SQLit3', 'k', 'v', /Did you mean SQLite3/],
    ['x', 'SQLite3', 'k', 'v\n[y]', /value of k holds a line break/],
    ['x', 'SQLite3', '[y]', 'v', /cannot be the key/],
    ['x', 'SQLite3', 'k', 'v'.repeat(1000), /k is too long/],
  ];
  await withDataSources(async (all) => {
    for (const [name, driver, key, value, message] of cases) {
      const saving = all.save(
        { scope: 'user', name, driver, attributes: [{ key, value }] },
        { existing: 'refuse', savePassword: false },
      );
      await expect(saving).rejects.toThrow(message);
    }
  });
  expect(await dsn('remove', 'old', '--system')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is a user DSN "old"'),
  });
  expect(await dsn('lst')).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean list') });
  // Even root cannot write below a file.
  const unwritable = await odbcwb(['dsn', 'add', 'x', 'Driver=SQLite3'], {
    env: { ODBCINI: path.join(userIni, 'odbc.ini') },
  });
  expect(unwritable).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^odbcwb: Cannot write .*odbc.ini: /),
  });
  expect(readFileSync(userIni, 'utf8')).toBe(original);
});

test('the calls that reach the Windows registry also work on unixODBC’s installer library', async () => {
  const inStore = (work) => withHost((host) => work(new InstallerStore(() => host, 'system')));
  const dataSource = {
    scope: 'system',
    name: 'made',
    driver: 'SQLite3',
    attributes: [{ key: 'Database', value: sources.sqliteFile }],
  };
  await inStore((store) => store.write({ ...dataSource, attributes: [{ key: 'Gone', value: '1' }] }));
  await inStore((store) => store.write(dataSource));
  expect(await inStore((store) => store.read('MADE'))).toEqual(dataSource);
  expect(isql('made')).toBe('42');
  await inStore((store) => store.remove('made'));
  expect(await inStore((store) => store.list())).toEqual([]);
});
