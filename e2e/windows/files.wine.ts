// Files as sources and outputs, by Windows' paths. As on most Windows machines, there is no SQLite driver.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { administerPostgresql } from '../support/servers';
import { expect, test, type Windows } from './wine';

const absolute = (windows: Windows, name: string) => `Z:${windows.at(name)}`.replaceAll('/', '\\');

test.beforeEach(({ windows }) => {
  mkdirSync(windows.at('Łódź (2024)'));
  writeFileSync(windows.at('Łódź (2024)/Sales1.CSV'), 'id;total\r\n1;12345678901234567,89\r\n');
  writeFileSync(windows.at('Łódź (2024)/sales2.csv'), 'id;total\r\n2;1,50\r\n');
});

test('a pattern, a packed file and a workbook are joined', async ({ windows }) => {
  writeFileSync(windows.at('towns.csv.gz'), gzipSync('id,town\r\n1,Łódź\r\n2,Brno\r\n'));
  await windows.output(
    'query',
    '--sourcepath',
    '.\\towns.csv.gz',
    '--as',
    'xlsx',
    '--outputfile',
    'a b.xlsx',
  );
  const attached = [
    `sales=\\\\?\\${absolute(windows, '*/SALES?.csv')}`,
    `towns=${absolute(windows, 'A B.XLSX')}`,
  ].flatMap((source) => ['--attach', source]);
  const sql = 'select town, total from sales join towns using (id) order by id';
  expect(await windows.output('query', ...attached, '--as', 'jsonl', sql)).toBe(
    '{"town":"Łódź","total":12345678901234567.89}\r\n{"town":"Brno","total":1.50}\r\n',
  );
});

test('a folder is copied to a server, and compared with it', async ({ windows, sources }) => {
  const psql = (sql: string) => administerPostgresql(sources.ports.postgresql, sql, sources.database).trim();
  await windows.output('copy', '--from', 'Łódź (2024)\\', '--to', 'POSTGRES', '--names', 'lower');
  expect(psql('select total from sales1')).toBe('12345678901234567.89');
  psql('update sales2 set total = 2');
  const sides = ['--left', 'Łódź (2024)', '--right', 'POSTGRES', '--table', 'sales2', '--key', 'id'];
  expect(await windows.odbcwb('compare', ...sides, '--script', 'mend.sql')).toMatchObject({ code: 3 });
  psql(windows.read('mend.sql'));
  expect(psql('select total from sales2')).toBe('1.50');
});

test('two outputs whose names differ only in case are refused', async ({ windows }) => {
  const sides = ['--left', 'Łódź (2024)', '--right', 'Łódź (2024)'];
  expect(
    await windows.odbcwb('compare', ...sides, '--differences', 'Out.csv', '--script', 'OUT.CSV'),
  ).toMatchObject({ code: 2, stderr: expect.stringContaining('names the same file') });
});

test('a copy to a SQLite file names the missing driver, and leaves no file', async ({ windows }) => {
  expect(await windows.odbcwb('copy', '--from', 'Łódź (2024)', '--to', 'new.sqlite')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('sqliteodbc_w64.exe'),
  });
  expect(existsSync(windows.at('new.sqlite'))).toBe(false);
});
