import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { TEST_PASSWORD } from '../e2e/support/servers';
import { scratchFolder } from '../e2e/support/service';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';

const sources = useSources();

function traceFile() {
  const file = path.join(scratchFolder(), 'trace.log');
  return { file, read: () => readFileSync(file, 'utf8') };
}

test('--trace writes each call with its arguments, return code and time, and no password', async () => {
  const { file, read } = traceFile();
  const input = "select 41 + 1 as answer;\ncreate user bob identified by 'hunter2' nonsense 'hunter2';\n";
  const { stdout } = await odbcwb(['run', '-s', sources.connectionStrings.MARIADB, '--trace', file, '-'], {
    input,
  });
  const trace = read();
  expect(stdout).toContain('42');
  expect(trace).toMatch(
    /^\d\d:\d\d:\d\d\.\d{3} c1 #1 SQLAllocHandle\(handleType=SQL_HANDLE_ENV, .*\) -> SQL_SUCCESS \{env1\} \d+\.\d{3} ms$/m,
  );
  expect(trace).toMatch(/SQLDriverConnectW\(connection=dbc1, .*UID=tester;PWD=\*\*\*"/);
  expect(trace).toMatch(
    /SQLExecDirectW\(statement=stmt\d+, text="select 41 \+ 1 as answer", textLength=23\) -> SQL_SUCCESS/,
  );
  expect(trace).toMatch(
    /text="create user bob identified by \*\*\*", .* -> SQL_ERROR .*\n.*SQLGetDiagRecW.*\[42000\] \(1064\)/,
  );
  expect(trace).not.toMatch(new RegExp(`hunter2|${TEST_PASSWORD}`));
  expect(statSync(file).mode & 0o077).toBe(0);
});

test('the trace ends with the call that crashed', async () => {
  const { file, read } = traceFile();
  expect((await odbcwb(['query', '-s', testDriver(), '--trace', file, 'rows 3 then crash'])).code).toBe(1);
  expect(read()).toMatch(/SQLFetch\(statement=stmt\d+\) -> never returned\. .*SIGSEGV.* ms\n$/);
});

test('a call that hangs shows while it does', async () => {
  const { file, read } = traceFile();
  const { child, finished } = startOdbcwb(['query', '-s', testDriver(), '--trace', file, 'hang']);
  try {
    await expect.poll(read, { timeout: 60_000 }).toMatch(/text="hang".* is still running\n$/);
  } finally {
    child.kill('SIGKILL');
    await finished;
  }
});

test('a trace that cannot be written stops the command before it connects', async () => {
  const result = await odbcwb(['query', '-s', 'SQLITE', '--trace', scratchFolder(), 'select 1']);
  expect(result).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining('it is a folder') });
});

test('--binding node-odbc says that it is lossy, and is', async () => {
  const { file, read } = traceFile();
  const args = ['query', '-s', sources.connectionStrings.POSTGRES, '--binding', 'node-odbc', '--trace', file];
  const { code, stdout, stderr } = await odbcwb([...args, 'select 12345678901234567890.123456789']);
  expect([code, stderr]).toEqual([0, expect.stringContaining('lossy')]);
  expect(stdout).toContain('12345678901234567000');
  expect(read()).toMatch(/odbc\.connect\(.*PWD=\*\*\*"\) -> resolved[^]*connection\.query\("select 123/);
});
