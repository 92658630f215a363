import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { odbcwb, startOdbcwb } from '../e2e/support/command-line';
import { useSources } from '../e2e/support/use-sources';
import { testDriver } from '../e2e/test-driver/test-driver';

const { folder: cwd, connectionStrings } = useSources();
const read = (name: string) => readFileSync(path.join(cwd, name), 'utf8');

function run(script: string | Buffer, ...args: string[]) {
  writeFileSync(path.join(cwd, 'a.sql'), script);
  return odbcwb([...args, 'a.sql'], { cwd });
}

test('rows go to standard output, diagnostics name the line, and the first error stops the run', async () => {
  const script =
    "select 1 a, 'æ' b;\ndo $$ begin raise notice 'hello'; end $$;\n  selec 2;\n:print 'end'\nbegin;";
  const stopped = await run(script, 'run', '-s', 'POSTGRES');
  expect(stopped).toMatchObject({ code: 1, stdout: 'a\tb\n1\tæ\n' });
  expect(stopped.stderr).toMatch(
    /^a\.sql:2:1: warning: [^]*hello\na\.sql:3:3: error: [^]*\[42601\][^]*was not run\.\n$/,
  );
  const continued = await run(script, 'run', '-s', 'POSTGRES', '--continue');
  expect(continued).toMatchObject({ code: 1, stdout: 'a\tb\n1\tæ\nend\n' });
  expect(continued.stderr).toContain(
    'a.sql:5:1: warning: The transaction that starts here was not committed',
  );
});

test('--as writes the rows in a format, and keeps printed lines out of it', async () => {
  const script = ":print 'start'\nselect 1 a, true b;\nselect 'x' c;";
  expect(await run(script, 'run', '-s', 'POSTGRES', '--as', 'jsonl')).toEqual({
    code: 0,
    stdout: '{"a":1,"b":true}\n{"c":"x"}\n',
    stderr: 'start\n',
  });
  const second = await run(script, 'run', '-s', 'POSTGRES', '--as', 'json');
  expect(second).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a\.sql:3:1: error: A json file holds one result/),
  });
});

test('--outputfile is replaced only by a script that had no error', async () => {
  const args = [
    'run',
    '-s',
    'POSTGRES',
    '--as',
    'csv',
    '--no-header',
    '--outputfile',
    'rows.csv',
    '--continue',
  ];
  expect(await run("select 'a,b';\n:print 'done'", ...args)).toMatchObject({ code: 0, stdout: 'done\n' });
  expect(await run('select 2; selec 3; select 4', ...args)).toMatchObject({ code: 1 });
  expect(read('rows.csv')).toBe('"a,b"\n');
});

test('/CONNECT: takes a UTF-16 script with Windows line ends, split the classic way', async () => {
  const script = Buffer.from("\ufeff-- it's;\r\nselect 'æ;\tb'\r\nas a\r\n;\r\n", 'utf16le');
  const result = await run(script, `/connect:"${connectionStrings.SQLITE}"`, '--split', 'classic');
  expect(result).toEqual({ code: 0, stdout: 'a\næ; b\n', stderr: '' });
});

test.each([':atexec inbound 100', ':rebind LONG,DOUBLE'])(
  'after %s, text that the driver would cut is refused',
  async (command) => {
    const script = `${command}\nselect 1, convert(x'C3986C' using utf8mb4);`;
    expect(await run(script, 'run', '-s', `${connectionStrings.MARIADB};CHARSET=latin1`)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('CHARSET=utf8mb4'),
    });
  },
);

test('a script joined from two encodings is refused', async () => {
  const script = Buffer.concat([Buffer.from("select 'å';\n", 'latin1'), Buffer.from("select 'å';")]);
  expect(await run(script, 'run', '-s', 'SQLITE')).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/line 2 .* two encodings/),
  });
});

test('a syntax error gives file, line and column before anything has run', async () => {
  expect(await run("select 1;\n:select onn\n:print 'a", 'run', '-s', 'SQLITE')).toEqual({
    code: 1,
    stdout: '',
    stderr:
      'a.sql:2:9: error: Expected on or off, but found onn. Did you mean on?\n' +
      'a.sql:3:8: error: The string that opens here is not closed on its line.\n' +
      'odbcwb: The script has 2 problems, so nothing was run.\n',
  });
});

test('--junit lists each assertion and error, also when there is no connection', async () => {
  const reader = `import sys, json, xml.etree.ElementTree as tree
suite = tree.parse(sys.argv[1]).find('testsuite')
print(json.dumps([[suite.get(n) for n in ('tests', 'failures', 'errors')]] + [[c.get('name')] + [p.tag + ' ' + p.text for p in c] for c in suite]))`;
  const report = () =>
    JSON.parse(execFileSync('/usr/bin/python3', ['-c', reader, 'r.xml'], { cwd, encoding: 'utf8' }));
  const script = `:variable1 = '<&\x01'\n:assert variable1 = 'b' 'a "name"'\n:assert variable1 <> NULL\nerror`;
  expect(await run(script, 'run', '-s', testDriver(), '--junit', 'r.xml')).toMatchObject({ code: 1 });
  expect(report()).toEqual([
    ['3', '1', '1'],
    ['a "name"', `failure Assertion failed: a "name" (variable1 is '<&\ufffd', expected = 'b')`],
    ['variable1 <> NULL'],
    ['line 4', expect.stringMatching(/^error [^]*HY000/)],
  ]);
  await run(script, 'run', '-s', testDriver({ Connect: 'error' }), '--junit', 'r.xml');
  expect(report()).toEqual([
    ['1', '0', '1'],
    ['run', expect.stringContaining('Could not connect')],
  ]);
});

test('the trace shows the calls that the commands name', async () => {
  const script =
    ":variable1 = 'abcde'; :atexec variable1 2; :atexec inbound 2; :rebind LONG,NUMERIC\nselect 1, ?::text";
  expect(await run(script, 'run', '-s', 'POSTGRES', '--trace', 'calls.log')).toMatchObject({ code: 0 });
  const calls = read('calls.log').replace(/^[^]*?(?=SQLBindParameter)|SQLMoreResults[^]*/g, '');
  expect(
    calls
      .match(/SQL(PutData|ParamData|GetData|BindCol)/g)!
      .join(' ')
      .replaceAll('SQL', ''),
  ).toBe('ParamData PutData PutData PutData ParamData BindCol GetData GetData GetData');
  expect(calls).toMatch(/SQLBindCol.*cType=(2|SQL_C_NUMERIC),/);
});

test.each([
  [['run', '-s', 'SQLITE'], 2, 'No script is given'],
  [['/CONNECT:DSN=My', 'Shop;PWD=secret', 'a.sql'], 2, 'Give one script'],
  [['run', '-s', 'SQLITE', '--junit', './a.sql', 'a.sql'], 2, 'names the same file as the script itself'],
  [['run', '-s', 'SQLITE', 'missing.sql'], 1, 'Cannot read missing.sql'],
  [['run', '-s', 'SQLITE', '--junit', 'no/folder.xml', '-'], 1, 'Cannot write no/folder.xml'],
])('%j is refused', async (args, code, message) => {
  const result = await odbcwb(args, { cwd, input: 'select 1' });
  expect(result).toEqual({ code, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toContain('secret');
});

test('Ctrl+C cancels the statement and says where', async () => {
  const { child, finished } = startOdbcwb(['run', '-s', testDriver(), '--continue', '-'], {
    input: "x;\nwait;\n:print 'late'",
  });
  await once(child.stderr!, 'data');
  child.kill('SIGINT');
  expect(await finished).toEqual({
    code: 130,
    stdout: '',
    stderr: expect.stringMatching(/stdin:2:1: notice: Cancelled[^]*HY008/),
  });
});

test('an endless script ends when its reader goes away', async () => {
  const { child, finished } = startOdbcwb(['run', '-s', testDriver(), '--continue', '-'], {
    input: ':repeat 0\n:endrepeat',
  });
  await once(child.stdout!, 'data');
  child.stdout!.destroy();
  expect(await finished).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Cannot write standard output'),
  });
});

const manual = readFileSync(path.join(__dirname, '../docs/scripts.md'), 'utf8');
// An example names its database after "sql". One that names none is for a server that the tests lack.
const examples = [...manual.matchAll(/```sql (\w+)\n([^]*?)```\n(?:\n```text\n([^]*?)```)?/g)];
const exampleSources: Record<string, string> = {
  sqlite: 'SQLITE',
  postgresql: 'POSTGRES',
  mariadb: 'MARIADB',
};

test.each(
  examples.map(([, database, script, output]) => [script!.split('\n')[0], database!, script!, output ?? '']),
)('the manual is right about %s', async (_, database, script, output) => {
  const withoutTimes = (text: string) => text.replace(/[\d.]+ ms/g, 'ms');
  const { code, stdout, stderr } = await run(script, 'run', '-s', exampleSources[database]!);
  expect(withoutTimes(stdout + stderr.replaceAll('a.sql', 'script.sql'))).toBe(withoutTimes(output));
  expect(code).toBe(output.includes('error:') ? 1 : 0);
});
