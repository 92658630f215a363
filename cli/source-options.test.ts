import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { TEST_PASSWORD } from '../e2e/support/servers';
import { scratchFolder } from '../e2e/support/service';
import { useSources } from '../e2e/support/use-sources';
import { parseOptions } from './options';
import { givenSource, sourceRules } from './source-options';

const sources = useSources();
const given = (...args) => givenSource(parseOptions(args, sourceRules));

test('reading options become settings, and wrong ones are named', () => {
  expect(
    given(
      '-dir=in',
      '--delimiter=tab',
      '--quote=none',
      '--header=no',
      '--decimal=comma',
      '--column-type=a=b=Text',
    ).source,
  ).toMatchObject({
    path: 'in',
    kind: 'textfile',
    read: { delimiter: '\t', quote: '', header: false, decimalSymbol: ',', columnTypes: { 'a=b': 'text' } },
  });
  expect(() => given('-s', 'x', '-dir=y')).toThrow(/cannot be used together/);
  expect(() => given('-s', 'x', '--header=no')).toThrow(/--header needs a text file/);
  expect(() => given('-dir=y', '--delimiter=comma')).toThrow(/one character/);
});

test('without a source: QEXCONNECTION, then qex.ini in the working folder, HOME and TEMP', async () => {
  const [cwd, HOME, TEMP] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const version = async (env = {}) => {
    const { stdout, stderr } = await odbcwb(['query', 'select version()'], {
      cwd,
      env: { HOME, TEMP, ...env },
    });
    return stdout + stderr;
  };
  expect(await version()).toContain('No source is given');
  writeFileSync(path.join(TEMP, 'qex.ini'), 'ConnectionString=DSN=POSTGRES');
  expect(await version()).toContain('PostgreSQL');
  const withoutPassword = sources.connectionStrings.MARIADB.replace(/;PWD=.*/, '');
  writeFileSync(
    path.join(HOME, 'qex.ini'),
    `\uFEFF[Database]\r\nconnectionstring = "${withoutPassword}"\r\n`,
    'utf16le',
  );
  expect(await version({ ODBCWB_PASSWORD: TEST_PASSWORD })).toContain('MariaDB');
  writeFileSync(path.join(cwd, 'qex.ini'), '[x]\nConnectionString=DSN=SQLITE');
  expect(await version()).toContain('no such function');
  expect(await version({ QEXCONNECTION: 'DSN=POSTGRES' })).toContain('PostgreSQL');
});

test('-config lends one layout to any file', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    path.join(cwd, 'qex.ini'),
    '[QueryConfig\\bank\\schema]\nFormat=FixedLength\nCol1=code Text Width 3\nCol2=sum Long Width 4\n',
  );
  writeFileSync(path.join(cwd, 'may.txt'), '0070012\n0070030\n');
  const query = (name) =>
    odbcwb(
      ['query', '-sourcepath=may.txt', `-config=${name}`, 'select code, sum(sum) s from may group by 1'],
      { cwd },
    );
  expect(await query('bank')).toEqual({ code: 0, stdout: 'code\ts\n007\t42\n', stderr: '' });
  expect((await query('bnak')).stderr).toMatch(/no section \[QueryConfig\\bnak\\schema\]/);
});

test.each(['POSTGRES', 'MARIADB'])('imports a CSV file to %s with its own types', async (name) => {
  const cwd = scratchFolder();
  const wide = '12345678901234567890123456789,123456789';
  writeFileSync(
    path.join(cwd, 'x.csv'),
    `Title\n\nid;big;wide;zip;day;note\n1;9007199254740993;${wide};007;31.12.2024;😀\n2;;;;;""\n`,
  );
  const target = `-target=ODBC;${sources.connectionStrings[name]}`;
  const imported = await odbcwb(
    ['query', '-sourcepath=x.csv', '-createinsert', 'x', target, 'select * from x'],
    { cwd },
  );
  expect(imported).toMatchObject({ code: 0, stderr: expect.stringContaining('from "Title"') });
  const { columns, rows } = await (await sources.connect(name)).query('select * from x order by id');
  expect(columns.map(({ kind }) => kind)).toEqual(['integer', 'integer', 'decimal', 'text', 'date', 'text']);
  expect(rows).toEqual([
    ['1', '9007199254740993', wide.replace(',', '.'), '007', '2024-12-31', '😀'],
    ['2', null, null, null, null, ''],
  ]);
});
