import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { useSources } from '../e2e/support/use-sources';

const sources = useSources();
const at = (name) => path.join(sources.folder, name);
const batch = (...args) => odbcwb(args, { cwd: sources.folder });
const polish = path.join(__dirname, 'fixtures/cp1250.txt');
const readAs = (encoding, name) =>
  execFileSync('iconv', ['-f', encoding, '-t', 'utf-8', at(name)], { encoding: 'utf8' });

test('a file loads from a named code page, and comes out in another', async () => {
  const connection = await sources.connect('POSTGRES');
  await connection.query('create table town (id int, name text)');
  const insert = 'insert into town values (?, ?)';
  const loaded = await batch('=-', '--input-encoding', '1250', '/sPOSTGRES', `/e${polish}`, '/tic', insert);
  expect(loaded).toEqual({ code: 0, stdout: '', stderr: '' });
  expect((await connection.query('select name from town order by id')).rows).toEqual([['Łódź'], ['Dvořák']]);

  for (const [ours, iconvs] of [
    ['cp852', 'cp852'],
    ['unicode', 'utf-16'],
  ]) {
    await batch(
      '=out.txt',
      '/m',
      '/sPOSTGRES',
      `--output-encoding=${ours}`,
      'select name from town order by id',
    );
    expect(readAs(iconvs, 'out.txt')).toBe('OK\nŁódź,\nDvořák,\n');
  }
});

test('a character that the output encoding lacks is an error, never a question mark', async () => {
  const sql = "select 'æ' union all select '漢'";
  const result = await batch('=lacking.txt', '/sPOSTGRES', '--output-encoding', 'ansi', sql);
  expect(result).toMatchObject({
    code: 1,
    stderr: 'odbcwb: Windows-1252 has no "漢" (line 2 of the output).\n',
  });
  expect(existsSync(at('lacking.txt'))).toBe(false);
});

test('bytes that the named encoding lacks are refused, and so is an unknown name', async () => {
  writeFileSync(at('bad.sql'), Buffer.from("select '\xe6'", 'latin1'));
  expect(await batch('=-', '/sPOSTGRES', '--input-encoding', 'utf-8', '/wbad.sql')).toMatchObject({
    code: 1,
    stderr: 'odbcwb: bad.sql holds bytes that are not UTF-8.\n',
  });
  expect((await batch('=log.txt', '/m', '/sPOSTGRES', '--output-encoding', 'klingon', 'select 1')).code).toBe(
    2,
  );
  expect(readFileSync(at('log.txt'), 'utf8')).toContain('There is no encoding "klingon"');
});
