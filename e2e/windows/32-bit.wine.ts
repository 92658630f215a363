import { existsSync, writeFileSync } from 'node:fs';
import { expect, test } from './wine';

const lineCount = (text: string) => text.trim().split('\n').length;

test.describe('a 32-bit driver', { tag: '@32-bit' }, () => {
  test('is found by a system DSN, a user DSN or its own name', async ({ windows }) => {
    for (const source of ['Payroll', 'Księgi', 'Driver=Old ERP'])
      expect(await windows.output('=-', `/s${source}`, 'rows 2')).toBe('1,row 1,\r\n2,row 2,\r\n');
  });

  test('is found when it stands in for the driver manager', async ({ windows }) => {
    windows.env.ODBCWB_DRIVER_MANAGER = 'C:\\windows\\syswow64\\testodbc.dll';
    expect(await windows.output('=-', '/sany', 'rows 1')).toBe('1,row 1,\r\n');
  });

  test('is chosen with --bits where a name has both widths', async ({ windows }) => {
    expect(lineCount(await windows.output('=-', '/sBoth', 'select'))).toBe(64);
    expect(lineCount(await windows.output('=-', '/sBoth', '--bits', '32', 'select'))).toBe(32);
    expect(
      lineCount(await windows.output('query', '-s', 'Both', '--bits=32', '--as', 'jsonl', 'select')),
    ).toBe(32);
  });

  test('is joined with a 64-bit source, which --bits leaves alone', async ({ windows }) => {
    const sql = `select (select count(*) from remote('old', 'select')) * 100 + count(*) as n from remote('new', 'select')`;
    const attached = ['--attach', 'old=Both', '--attach', 'new=DSN=Modern;Statement=rows 5', '--bits', '32'];
    expect(JSON.parse(await windows.output('query', ...attached, '--as', 'jsonl', sql))).toEqual({ n: 3205 });
  });

  test('is compared with a 64-bit source', async ({ windows }) => {
    const sides = ['--left', 'Both', '--right', 'DSN=Modern;Statement=rows 30', '--bits', '32'];
    const queries = ['--left-query', 'select', '--right-query', 'select', '--key', 'id', '--as', 'json'];
    const { code, stdout } = await windows.odbcwb('compare', ...sides, ...queries);
    expect([code, JSON.parse(stdout).tables]).toMatchObject([3, [{ same: 30, onlyLeft: 2, onlyRight: 0 }]]);
  });

  test('is chosen with --bits as the target of a 64-bit source', async ({ windows }) => {
    const target = ['--target', 'ODBC;DSN=Ledger', '--format', 'insert [id]', '--bits', '32'];
    expect(await windows.odbcwb('query', '-s', 'Modern', ...target, 'rows 2')).toMatchObject({ code: 0 });
    expect(windows.read('ledger32.log')).toMatch(/insert 1\s+insert 2\s+commit/i);
    expect(existsSync(windows.at('ledger64.log'))).toBe(false);
  });

  test('gives many rows and long values whole', async ({ windows }) => {
    await windows.output('=rows.txt', '/sPayroll', 'rows 20000');
    expect(windows.read('rows.txt')).toBe(
      Array.from({ length: 20_000 }, (_, at) => `${at + 1},row ${at + 1},\r\n`).join(''),
    );
    const long = await windows.output('query', '-s', 'Payroll', '--as', 'jsonl', 'long 300000');
    expect(JSON.parse(long).value).toBe('aæ漢😀'.repeat(300_000));
  });

  test('takes parameters of each type, and long ones', async ({ windows }) => {
    const line = `-2147483648,12345678901234567890.123456789,0.1,2024-02-29,23:59:58,${'æ😀漢'.repeat(50_000)}`;
    writeFileSync(windows.at('in.txt'), line);
    const echoed = await windows.output('=-', '/sPayroll', '/ein.txt', '/tinfdtc', 'echo ?, ?, ?, ?, ?, ?');
    expect(echoed.replace('0.10000000000000001', '0.1')).toBe(`${line},\r\n`);
  });

  test('reports its errors and its crash, and is cancelled', async ({ windows }) => {
    expect((await windows.odbcwb('=-', '/sPayroll', 'errors')).stderr).toContain('Third record: æ😀漢');
    expect(await windows.odbcwb('=-', '/sPayroll', 'rows 3 then crash')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('(0xC0000005, access violation)'),
    });
    const waiting = windows.startOdbcwb('query', '-s', 'Payroll', '--trace', 'calls.log', 'wait');
    await expect
      .poll(() => existsSync(windows.at('calls.log')) && windows.read('calls.log'))
      .toEqual(expect.stringContaining('"wait"'));
    waiting.child.kill('SIGINT');
    expect(await waiting.finished).toMatchObject({ code: 130, stderr: expect.stringContaining('HY008') });
  });

  test('is listed, and has DSNs added by its own set-up routine', async ({ windows }) => {
    const listed = await windows.output('dsn', 'list');
    for (const line of ['Both\tsystem\tTest\t64', 'Both\tsystem\tTest\t32', 'Księgi\tuser\tOld ERP\t32'])
      expect(listed.split('\n')).toContain(line);
    expect(await windows.output('dsn', 'list', '--drivers')).toContain(
      'Old ERP\tC:\\windows\\SysWOW64\\testerp.dll\t32',
    );
    expect(await windows.output('dsn', 'add', 'Stock', 'Driver=Old ERP;Company=1')).toBe(
      'Added the 32-bit user DSN "Stock".\n',
    );
    expect(JSON.parse(await windows.output('dsn', 'show', 'Stock', '--json'))).toMatchObject({
      bits: 32,
      attributes: { Company: '1', SetUpIn: '32' },
    });
    expect(await windows.output('dsn', 'test', 'Stock')).toContain('Connected to Test driver');
  });

  test('opens the files that it is for, and no others', async ({ windows }) => {
    const start = Buffer.from('\0\x01\0\0Standard Jet DB\0'.padEnd(4096, '\0'));
    writeFileSync(windows.at('old.mdb'), start);
    expect(await windows.output('query', '--sourcepath', 'old.mdb', 'rows 1')).toContain('row 1');
    // Our own reader takes over, and finds that this file is cut short.
    writeFileSync(windows.at('new.accdb'), start);
    expect(await windows.odbcwb('query', '--sourcepath', 'new.accdb', 'select 1')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^odbcwb: Cannot read .*new\.accdb/),
    });
  });

  test('is examined by the doctor in its own host', async ({ windows }) => {
    const { driverManager, source, dataSources } = JSON.parse(
      await windows.output('doctor', '-s', 'Payroll', '--json'),
    );
    expect(driverManager.library).toBe('C:\\windows\\system32\\odbc32.dll');
    expect(source.steps).toContainEqual(
      expect.objectContaining({
        id: 'architecture',
        status: 'pass',
        message: '32-bit ia32, like the 32-bit host.',
      }),
    );
    expect(source.failedStep).toBeNull();
    expect(dataSources.filter(({ name }) => name === 'Księgi')).toMatchObject([{ bits: 32, problem: null }]);
  });
});

test('without the 32-bit host, a 32-bit DSN says what is missing', async ({ windows }) => {
  windows.env.ODBCWB_HOST32 = 'C:\\nowhere';
  expect(await windows.odbcwb('=log.txt', '/m', '/sPayroll', 'rows 1')).toMatchObject({ code: 1 });
  expect(windows.read('log.txt')).toContain('its 32-bit host C:\\nowhere\\node.exe is missing');
});
