import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { administerPostgresql } from '../support/servers';
import type { Sources } from '../support/sources';
import { expect, test, type Windows } from './wine';

const psql = ({ ports, database }: Sources, sql: string) =>
  administerPostgresql(ports.postgresql, sql, database).trim();
const encoded = (text: string, encoding: string) =>
  execFileSync('iconv', ['-f', 'utf-8', '-t', encoding], { input: text });

/** Another program that keeps a file open, as Excel does. It lets go when it is killed. */
async function holdOpen(windows: Windows, name: string) {
  const script = `fs.openSync(${JSON.stringify(name)}, 'r'); console.log('open'); setInterval(() => {}, 1000)`;
  const holder = windows.startNode('-e', script);
  await expect.poll(() => holder.printed().stdout).toContain('open');
  return holder;
}

test('exact values come from real servers, with Windows line ends', async ({ windows, sources }) => {
  psql(sources, "create table t as select 12345678901234567890.123456789 as n, 'æ😀漢' as s");
  await windows.output('=out.txt', '/m', '/sPOSTGRES', 'select * from t');
  expect(windows.read('out.txt')).toBe('OK\r\n12345678901234567890.123456789,æ😀漢,\r\n');
  expect(await windows.output('query', '-s', 'MARIADB', 'select 18446744073709551615 as n')).toMatch(
    /^n\s+18446744073709551615\s+$/,
  );
});

test("ANSI and OEM are the machine's code pages", async ({ windows, sources }) => {
  windows.env.LC_ALL = 'pl_PL.UTF-8';
  psql(sources, 'create table town (id int, name text)');
  copyFileSync(path.join(__dirname, '../../cli/fixtures/cp1250.txt'), windows.at('towns.txt'));
  await windows.output('=-', '/sPOSTGRES', '/etowns.txt', '/tic', 'insert into town values (?, ?)');
  expect(psql(sources, "select string_agg(name, ' ' order by id) from town")).toBe('Łódź Dvořák');

  await windows.output(
    '=out.txt',
    '/sPOSTGRES',
    '--output-encoding',
    'oem',
    'select name from town order by id',
  );
  expect(readFileSync(windows.at('out.txt'))).toEqual(encoded('Łódź,\r\nDvořák,\r\n', 'cp852'));

  writeFileSync(windows.at('ansi.csv'), encoded('name\r\nŁódź\r\n', 'cp1250'));
  writeFileSync(windows.at('oem.csv'), encoded('name\r\nDvořák\r\n', 'cp852'));
  const section = (page: string) =>
    `[${page.toLowerCase()}.csv]\r\nCharacterSet=${page}\r\nColNameHeader=True\r\n`;
  writeFileSync(windows.at('schema.ini'), section('ANSI') + section('OEM'));
  const files = ['--attach', 'a=ansi.csv', '--attach', 'o=oem.csv', '--as', 'jsonl'];
  const read = await windows.output('query', ...files, 'select a.name as ansi, o.name as oem from a, o');
  expect(JSON.parse(read)).toEqual({ ansi: 'Łódź', oem: 'Dvořák' });
});

test('an output file that is in use is found before the statement runs', async ({ windows, sources }) => {
  psql(sources, 'create table t (id int)');
  writeFileSync(windows.at('in.txt'), '1\r\n');
  writeFileSync(windows.at('log.txt'), 'earlier');
  await holdOpen(windows, 'log.txt');
  expect(
    await windows.odbcwb('=log.txt', '/m', '/sPOSTGRES', '/ein.txt', '/ti', 'insert into t values (?)'),
  ).toMatchObject({
    code: 1,
    stderr: 'odbcwb: Cannot write log.txt: another program has it open (EBUSY).\n',
  });
  expect([psql(sources, 'select count(*) from t'), windows.read('log.txt')]).toEqual(['0', 'earlier']);
});

for (const isReleased of [true, false]) {
  const outcome = isReleased ? 'is replaced once it is free' : 'leaves the result beside it';
  test(`an output file that is opened during the export ${outcome}`, async ({ windows, sources }) => {
    psql(sources, 'create table gate (id int)');
    writeFileSync(windows.at('out.txt'), 'earlier');
    const wait =
      'do $$ begin while not exists (select from gate) loop perform pg_sleep(0.05); end loop; end $$';
    const exporting = windows.startOdbcwb('=out.txt', '/sPOSTGRES', `${wait}; select 42`);
    const drafts = () => readdirSync(windows.folder).filter((name) => name.endsWith('.tmp'));
    await expect.poll(drafts).toHaveLength(1);
    const holder = await holdOpen(windows, 'out.txt');
    psql(sources, 'insert into gate values (1)');
    if (isReleased) {
      await expect.poll(() => windows.read(drafts()[0]), { intervals: [50] }).toContain('42');
      setTimeout(() => holder.child.kill('SIGKILL'), 1000);
      expect(await exporting.finished).toMatchObject({ code: 0, stderr: '' });
      expect(windows.read('out.txt')).toBe('42,\r\n');
    } else {
      const { code, stderr } = await exporting.finished;
      expect(stderr).toMatch(
        /another program has it open.* kept in .*out \(2\)\.txt\. The statement itself has run\./,
      );
      expect([code, windows.read('out.txt'), windows.read('out (2).txt')]).toEqual([1, 'earlier', '42,\r\n']);
    }
  });
}

test("a driver's library comes from the registry", async ({ windows }) => {
  const drivers = JSON.parse(await windows.output('dsn', 'list', '--drivers', '--json', '--bits', '64'));
  expect(drivers).toContainEqual({
    name: 'Test',
    bits: 64,
    attributes: { Driver: 'C:\\windows\\system32\\testerp.dll', APILevel: '1' },
  });
});

test("Office's text driver is announced", async ({ windows }) => {
  writeFileSync(windows.at('a.csv'), 'id\r\n1\r\n');
  expect(await windows.odbcwb('query', '--sourcepath', 'a.csv', 'rows 1')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('row 1'),
    stderr: expect.stringContaining('a.csv is read by Microsoft Access Text Driver (*.txt, *.csv)'),
  });
});

test('a DSN that the set-up routine refuses is not added, and not changed', async ({ windows }) => {
  const refused = {
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('The set-up routine of Test did not accept'),
  };
  expect(await windows.odbcwb('dsn', 'add', 'Picky', 'Driver=Test;Refuse=No such company')).toEqual(refused);
  expect(await windows.output('dsn', 'add', 'Picky', 'Driver=Test;Company=1')).toBe(
    'Added the user DSN "Picky".\n',
  );
  expect(await windows.odbcwb('dsn', 'add', 'Picky', '--update', 'Company=2;Refuse=No')).toEqual(refused);
  const { attributes } = JSON.parse(await windows.output('dsn', 'show', 'Picky', '--json'));
  expect(attributes).toEqual({ Company: '1', SetUpIn: '64' });
});

test('a change of a DSN that is reported but not made is an error', async ({ windows }) => {
  // The test routine makes only user DSNs, and Wine's installer library removes only system DSNs.
  expect(await windows.odbcwb('dsn', 'add', 'Astray', '--system', 'Driver=Test')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('reported success, but made no system DSN "Astray"'),
  });
  expect(await windows.odbcwb('dsn', 'remove', 'Astray')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('the user DSN "Astray" is still there'),
  });
});

test('a command never lets a driver prompt', async ({ windows }) => {
  expect(await windows.odbcwb('=-', '/sDSN=Modern;SignOn=dialog', 'rows 1')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Failed on request'),
  });
});

test('a crash is named as Windows names it', async ({ windows }) => {
  expect(await windows.odbcwb('=-', '/sModern', 'crash')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('(0xC0000005, access violation)'),
  });
});
