import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { Setup } from '../../../e2e/support/broken-setup';
import { freePort } from '../../../e2e/support/servers';
import { iniText } from '../../../e2e/support/sources';
import { useSources } from '../../../e2e/support/use-sources';
import { testDriver } from '../../../e2e/test-driver/test-driver';
import { formatCall } from '../../../shared/base/diagnostics';
import type { Cause, StepId } from '../../../shared/contract/doctor/report';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { runDoctor } from './doctor';

const sources = useSources();
const ENTRY_POINT = 'int SQLDriverConnect(void) { return -1; }';
const SALES = iniText({ Sales: { Driver: 'Acme Lite', Database: ':memory:' } });

/** Checks the step that fails, and returns all that is said of it. */
async function diagnose(source: string | SourceRequest, id: StepId, cause: Cause, timeoutSeconds?: number) {
  const report = await runDoctor(typeof source === 'string' ? { source } : source, { timeoutSeconds });
  const step = report.source!.steps.find(({ status }) => status === 'fail');
  expect(step).toMatchObject({ id, cause });
  expect(report).toMatchObject({ sound: false, source: { failedStep: id } });
  expect(step!.advice).toBeTruthy();
  return [step!.message, step!.advice, ...step!.diagnostics.map(formatCall)].join('\n');
}

describe('names', () => {
  test('an unknown DSN, with the raw diagnostics', async () => {
    const setup = new Setup();
    const said = await diagnose('Warehouse', 'data-source', 'dsn-unknown');
    expect(said).toContain(setup.userIni);
    expect(said).toContain('[IM002] (0) [unixODBC][Driver Manager]Data source name not found');
    expect(said).not.toContain('Did you mean');
  });

  test.each([
    ['Slaes', 'data-source', 'dsn-unknown', 'Did you mean "Sales"?'],
    ['Acme Lite', 'data-source', 'dsn-unknown', 'That is the name of a driver'],
    ['Driver = Acme Lite', 'data-source', 'connection-string', 'blanks around'],
    ['Database=:memory:', 'data-source', 'connection-string', 'neither DSN= nor Driver='],
    ['Driver={Other Engine}', 'driver', 'driver-unregistered', 'add a section [Other Engine]'],
    ['Driver={Acme Light}', 'driver', 'driver-unregistered', 'Did you mean "Acme Lite"?'],
  ] as const)('%s', async (source, id, cause, words) => {
    new Setup();
    expect(await diagnose(source, id, cause)).toContain(words);
  });

  test.each([
    ['{Acme Lite}', 'driver', 'driver-unregistered', 'Write Driver=Acme Lite, with no braces'],
    ['libsqlite3odbc.so', 'driver', 'driver-unregistered', 'full path'],
    ['', 'data-source', 'dsn-without-driver', 'user.ini:1 names no driver'],
  ] as const)('a DSN with Driver=%s', async (Driver, id, cause, words) => {
    new Setup().dataSources({ Sales: { Driver } });
    const said = await diagnose('Sales', id, cause);
    expect(said).toContain(words);
    expect(said).toContain('IM002');
  });

  test('a file DSN is followed', async () => {
    const file = new Setup().write('sales.dsn', '[ODBC]\nDRIVER=Acme Lit\n');
    expect(await diagnose(`FILEDSN=${file}`, 'driver', 'driver-unregistered')).toContain('"Acme Lite"?');
  });
});

describe('libraries', () => {
  test('missing', async () => {
    const setup = new Setup();
    setup.write('libacme-2.so', '');
    setup.useLibrary(setup.path('libacme-1.so'));
    const said = await diagnose('Sales', 'library', 'library-missing');
    expect(said).toContain('Did you mean libacme-2.so?');
    expect(said).toContain("Can't open lib");
  });

  test('of the wrong bitness', async () => {
    const setup = new Setup();
    // Only the compiler for x64 also makes 32-bit code. Elsewhere the header's class is changed.
    const bytes = readFileSync(
      setup.compile('a.so', ENTRY_POINT, ...(process.arch === 'x64' ? ['-m32'] : [])),
    );
    setup.useLibrary(setup.write('libacme.so', bytes.fill(1, 4, 5)));
    expect(await diagnose('Sales', 'architecture', 'wrong-architecture')).toMatch(
      /is 32-bit .* program is 64-bit/,
    );
  });

  test('with a missing dependency', async () => {
    const setup = new Setup();
    const client = setup.compile('libacmeclient.so', 'int login(void) { return 0; }');
    const source = 'int login(void); int SQLDriverConnect(void) { return login(); }';
    setup.useLibrary(setup.compile('libacme.so', source, `-L${setup.folder}`, '-lacmeclient'));
    rmSync(client);
    expect(await diagnose('Sales', 'load', 'dependency-missing')).toContain('needs libacmeclient.so, which');
  });

  test('that are none, or no driver', async () => {
    const setup = new Setup();
    setup.useLibrary(setup.write('libacme.so', '<html>404 Not Found</html>'));
    await diagnose('Sales', 'architecture', 'not-a-library');
    setup.useLibrary(setup.compile('libsetup.so', 'int ConfigDSN(void) { return 0; }'));
    await diagnose('Sales', 'load', 'not-a-driver');
  });

  test('that crash when loaded, which spoils no other verdict', async () => {
    const setup = new Setup();
    const source = '__attribute__((constructor)) void start(void) { *(volatile int *)0 = 0; }';
    setup.drivers({ Fragile: { Driver: setup.compile('libfragile.so', source) } });
    setup.dataSources({ Sales: { Driver: 'Acme Lite' }, Stock: { Driver: 'Fragile' } });
    const { sound, drivers, dataSources } = await runDoctor(undefined);
    expect(sound).toBe(false);
    expect(drivers.map(({ problem }) => problem?.cause)).toEqual([undefined, 'driver-crashed']);
    expect(dataSources.map(({ problem }) => problem?.cause)).toEqual([undefined, 'driver-crashed']);
  });

  test("where the doctor does not look, the driver manager's verdict counts", async () => {
    const setup = new Setup();
    const [{ library }] = (await runDoctor(undefined)).drivers;
    mkdirSync(setup.path('lib'));
    setup.write('lib/libacme.so', readFileSync(library));
    setup.useLibrary('libacme.so');
    vi.stubEnv('LTDL_LIBRARY_PATH', setup.path('lib'));
    const { sound, source } = await runDoctor({ source: 'Sales' });
    expect(source!.steps.find(({ id }) => id === 'library')).toMatchObject({ status: 'warning' });
    expect(sound).toBe(true);
  });
});

describe('configuration files', () => {
  test('a DSN in a file that is not read', async () => {
    const setup = new Setup();
    renameSync(setup.userIni, setup.path('.odbc.ini'));
    const said = await diagnose('Sales', 'data-source', 'configuration-misplaced');
    expect(said).toContain(`set ODBCINI=${setup.path('.odbc.ini')}`);
  });

  test('ODBCSYSINI naming the file instead of its folder', async () => {
    const setup = new Setup();
    vi.stubEnv('ODBCSYSINI', setup.path('odbcinst.ini'));
    expect(await diagnose('Sales', 'driver', 'configuration-misplaced')).toContain(
      `set ODBCSYSINI=${setup.folder}.`,
    );
  });

  test('ODBCINI naming a folder', async () => {
    vi.stubEnv('ODBCINI', new Setup().folder);
    expect(await diagnose('Sales', 'data-source', 'configuration-unreadable')).toContain('it is a folder');
  });

  test.each([
    ['byte-order mark', `\uFEFF${SALES}`],
    ['UTF-16', Buffer.from(`\uFEFF${SALES}`, 'utf16le')],
    ['line 1 stands above', `My sources\n${SALES}`],
    ['is indented', `  ${SALES}`],
    ['carriage return', SALES.replaceAll('\n', '\r')],
  ])('a file that unixODBC ignores: %s', async (words, content) => {
    new Setup().write('user.ini', content);
    const said = await diagnose('Sales', 'data-source', 'configuration-ignored');
    expect(said).toContain(words);
    expect(said).toContain('IM002');
  });

  test('tracing left on, and a hidden system DSN, are warnings', async () => {
    const setup = new Setup();
    setup.drivers({ ODBC: { Trace: 'Yes', TraceFile: setup.path('sql.log') } });
    setup.write('odbc.ini', SALES);
    const { sound, findings, source } = await runDoctor({ source: 'sales' });
    expect(sound).toBe(true);
    expect(findings).toMatchObject([
      { cause: 'tracing-on', message: expect.stringContaining(setup.path('sql.log')) },
    ]);
    expect(source!.steps[1]).toMatchObject({ status: 'warning', cause: 'dsn-shadowed' });
    expect(readFileSync(setup.path('sql.log'), 'utf8')).toContain('SQLDriverConnect');
  });

  test('without a driver manager, all else is still examined', async () => {
    const setup = new Setup();
    vi.stubEnv('ODBCWB_DRIVER_MANAGER', setup.path('libodbc.so.2'));
    const { sound, driverManager, dataSources, source } = await runDoctor({ source: 'Sales' });
    expect([sound, driverManager, dataSources[0].name]).toEqual([false, null, 'Sales']);
    expect(source!.steps[0]).toMatchObject({
      cause: 'no-driver-manager',
      advice: expect.stringContaining('ODBCWB_'),
    });
    expect(source!.steps.map(({ status }) => status).join()).toBe(
      'fail,pass,pass,pass,pass,pass,skipped,skipped',
    );
  });
});

describe('logins', () => {
  test.each(['POSTGRES', 'MARIADB'] as const)('%s', async (name) => {
    const good = sources.connectionStrings[name];
    const port = await freePort();
    const [report, password, down, database] = await Promise.all([
      runDoctor({ source: good }),
      diagnose({ source: name, password: 'not-this-one' }, 'login', 'login-refused'),
      diagnose(good.replace(/Port=\d+/, `Port=${port}`), 'login', 'server-unreachable'),
      diagnose(good.replace(sources.database, 'nowhere'), 'login', 'database-unknown'),
    ]);
    expect(report.source!.steps.map(({ status }) => status)).toEqual(Array(8).fill('pass'));
    expect(JSON.stringify(report)).not.toContain('tester-secret');
    expect(password).not.toContain('not-this-one');
    expect(down).toContain(`127.0.0.1, port ${port}`);
    expect(database).toContain('nowhere');
  });

  test('a missing database file is not created, and a file that is no database fails its query', async () => {
    const setup = new Setup();
    await diagnose(`Driver=Acme Lite;Database=${setup.path('typo.db')}`, 'login', 'database-file-missing');
    expect(existsSync(setup.path('typo.db'))).toBe(false);
    const report = await runDoctor({
      source: `Driver=Acme Lite;Database=${setup.write('notes.db', 'x'.repeat(999))}`,
    });
    expect(report.sound).toBe(false);
  });

  test('a driver that crashes, hangs or fails', async () => {
    const [crash, hang] = await Promise.all([
      diagnose(testDriver({ Connect: 'crash' }), 'login', 'driver-crashed'),
      diagnose(testDriver({ Connect: 'hang' }), 'login', 'driver-hung', 1),
      diagnose(testDriver({ Connect: 'error' }), 'login', 'login-failed'),
      diagnose(testDriver({ Statement: 'error' }), 'query', 'query-failed'),
    ]);
    expect(crash).toMatch(/in SQLDriverConnectW.*SIGSEGV/);
    expect(hang).toContain('no answer for 4 s while logging in, in SQLDriverConnectW');
  });

  test('without a source it connects to none', async () => {
    const setup = new Setup();
    setup.dataSources({ Sales: { Driver: 'Acme Lite', Database: setup.path('made-by-a-login.db') } });
    expect(await runDoctor(undefined)).toMatchObject({ sound: true, source: null, findings: [] });
    expect(existsSync(setup.path('made-by-a-login.db'))).toBe(false);
  });
});
