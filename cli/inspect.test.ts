import { expect, test } from 'vitest';
import { odbcwb } from '../e2e/support/command-line';
import { useSources } from '../e2e/support/use-sources';

useSources();

test('reports the claims as text', async () => {
  const { code, stdout } = await odbcwb(['inspect', '-s', 'POSTGRES']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/SQL_DBMS_NAME +'PostgreSQL'\n/);
  expect(stdout).toMatch(/SQL_TXN_CAPABLE +SQL_TC_ALL \(2\)\n/);
  expect(stdout).toMatch(
    /SQL_GETDATA_EXTENSIONS +0x0000000F\n +SQL_GD_ANY_COLUMN SQL_GD_ANY_ORDER SQL_GD_BLOCK SQL_GD_BOUND\n/,
  );
  expect(stdout).toMatch(/SQLGetFunctions: not supported\n +SQLBrowseConnect/);
  expect(stdout).toMatch(/int8 +SQL_BIGINT +size=19/);
});

test('--json keeps its released shapes', async () => {
  const [claims, probes] = await Promise.all([
    odbcwb(['inspect', '-s', 'SQLITE', '--json']),
    odbcwb(['inspect', '-s', 'SQLITE', '--json', '--probe=double-digits']),
  ]);
  const report = JSON.parse(claims.stdout);
  expect(report).toMatchObject({ format: 'odbcwb-inspect', version: 1, typeDiagnostics: [] });
  expect(report.info).toContainEqual({
    name: 'SQL_GETDATA_EXTENSIONS',
    code: 81,
    group: 'Driver',
    kind: 'bitmask',
    value: 11,
    constants: ['SQL_GD_ANY_COLUMN', 'SQL_GD_ANY_ORDER', 'SQL_GD_BOUND'],
    diagnostics: [],
  });
  const unanswered = report.info.find(({ value }: { value: unknown }) => value === null);
  expect(unanswered.diagnostics).toMatchObject([
    { returnCode: -1, records: [{ sqlState: expect.any(String) }] },
  ]);
  expect(report.functions).toContainEqual({ name: 'SQLFetch', supported: true });
  expect(report.types).toContainEqual(expect.objectContaining({ TYPE_NAME: 'integer', DATA_TYPE: '4' }));

  const text = expect.any(String);
  expect(probes.code).toBe(0);
  expect(JSON.parse(probes.stdout)).toMatchObject({
    format: 'odbcwb-probe',
    version: 1,
    dbms: { name: 'SQLite', version: text },
    driver: { name: text, version: text },
    binding: 'direct',
    probes: [
      { id: 'double-digits', group: 'Numbers', title: text, status: 'fail', detail: text, diagnostics: [] },
    ],
  });
});

test.each([
  [['--probe=cancle'], 2, 'Did you mean cancel?'],
  [['--allow-writes'], 2, '--allow-writes goes with --probe'],
  [['--binding', 'node-odbc'], 1, 'The node-odbc binding has no SQLGetInfo'],
  [['--probe', '-p', 'wrong'], 1, 'password authentication failed'],
])('refuses %j', async (args, code, words) => {
  const result = await odbcwb(['inspect', '-s', 'POSTGRES', ...args]);
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(words) });
});
