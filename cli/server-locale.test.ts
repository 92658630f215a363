// A PostgreSQL server whose locale writes money as 1.234,50 €.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { TestDocument } from '../e2e/support/documents';
import { administerPostgresql, startPostgresql } from '../e2e/support/servers';
import { tabOf } from '../e2e/support/table-tab';
import { useSources } from '../e2e/support/use-sources';

const { connectionStrings } = useSources();
const locales = mkdtempSync(path.join(tmpdir(), 'test-locales-'));
let server;
const german = () =>
  connectionStrings.POSTGRES.replace(/Port=\d+/, `Port=${server.port}`).replace(
    /Database=\w+/,
    'Database=postgres',
  );
const ask = (sql) => administerPostgresql(server.port, sql).trim().split('\n');
const copy = (sql, ...args) =>
  odbcwb(['query', '-s', connectionStrings.POSTGRES, ...args, '--target', `ODBC;${german()}`, sql]);

beforeAll(async () => {
  chmodSync(locales, 0o755);
  execFileSync('localedef', ['-i', 'de_DE', '-f', 'UTF-8', path.join(locales, 'de_DE.UTF-8')]);
  vi.stubEnv('LOCPATH', locales);
  server = await startPostgresql().finally(() => vi.unstubAllEnvs());
  ask("alter database postgres set lc_monetary = 'de_DE.UTF-8'");
});

afterAll(async () => {
  await server?.stop();
  rmSync(locales, { recursive: true });
});

test('money keeps its amount on the way in and out', async () => {
  const done = { code: 0, stderr: '' };
  expect(await copy('select 1 id, 12.5::money m', '--createinsert', 'sums')).toMatchObject(done);
  expect(await copy('select 2 id, -1234.56 m', '--insert', 'sums')).toMatchObject(done);
  expect(await copy('select 3 id, 1e15::float8 m', '--upsert', 'sums', '--key', 'id')).toMatchObject(done);
  expect(ask('select m from sums order by id')).toEqual([
    '12,50 €',
    '-1.234,56 €',
    '1.000.000.000.000.000,00 €',
  ]);
  expect(
    await odbcwb(['query', '-s', german(), '--as', 'csv', 'select m from sums where id < 3 order by id']),
  ).toEqual({ ...done, stdout: 'm\n12.50\n-1234.56\n' });
});

test("an amount that is typed in a table's tab is kept", async () => {
  ask('create table typed (id int primary key, m money); insert into typed values (1, 1.5)');
  const tab = await tabOf(await new TestDocument().connect(german()), 'typed');
  await tab.apply(await tab.edits([{ row: 0, column: 1, value: '12.50' }]));
  expect(ask('select m from typed')).toEqual(['12,50 €']);
});
