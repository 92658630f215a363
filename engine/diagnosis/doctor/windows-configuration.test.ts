// These listings have the shape of reg.exe's output. They were written for the test, not taken on Windows.
import { expect, test } from 'vitest';
import { checkDataSources } from './inventory';
import { checkDriver, checkSource } from './name-checks';
import { problemOf } from './outcome';
import { windowsConfiguration } from './windows-configuration';
/** A key on a line, then its values, indented and four blanks apart. */
function listing(text: TemplateStringsArray) {
  const keys = new Map<string, Map<string, string>>();
  let values = new Map<string, string>();
  for (const line of text.raw[0].split('\n')) {
    const [, name, data = ''] = /^ {4}(.+?) {4}REG_[A-Z_]+(?: {4}(.*))?$/.exec(line) ?? [];
    if (line.startsWith('HKEY_')) keys.set(line, (values = new Map()));
    else if (name !== undefined) values.set(name, data);
  }
  return keys;
}

const machine64 = listing`
HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI\Lager Süd
    Driver    REG_SZ    C:\Windows\system32\msodbcsql18.dll
    Server    REG_SZ    erp    01
    Description    REG_SZ

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI\ODBC Data Sources
    Lager Süd    REG_SZ    ODBC Driver 18 for SQL Server

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBCINST.INI\ODBC Core
    UsageCount    REG_DWORD    0x1

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBCINST.INI\ODBC Driver 18 for SQL Server
    UsageCount    REG_DWORD    0x10
    Driver    REG_SZ    C:\Windows\system32\msodbcsql18.dll

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBCINST.INI\ODBC Drivers
    ODBC Driver 18 for SQL Server    REG_SZ    Installed
`;

const machine32 = listing`
HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI\Payroll
    Driver    REG_SZ    C:\Windows\system32\odbcjt32.dll
    DBQ    REG_SZ    C:\Data\payroll.mdb

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI\Payroll\Engines\Jet
    Threads    REG_DWORD    0x3

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBC.INI\ODBC Data Sources
    Payroll    REG_SZ    Microsoft Access Driver (*.mdb)

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBCINST.INI\Microsoft Access Driver (*.mdb)
    Driver    REG_EXPAND_SZ    %WINDIR%\system32\odbcjt32.dll

HKEY_LOCAL_MACHINE\SOFTWARE\ODBC\ODBCINST.INI\ODBC Driver 18 for SQL Server
    Driver    REG_SZ    C:\Windows\SysWOW64\msodbcsql18.dll
`;

const user = listing`
HKEY_CURRENT_USER\Software\ODBC\ODBC.INI\Contacts
    Driver    REG_SZ    C:\Windows\system32\odbcjt32.dll

HKEY_CURRENT_USER\Software\ODBC\ODBC.INI\ODBC
    Trace    REG_SZ    1
    TraceFile    REG_SZ    C:\Temp\SQL.LOG

HKEY_CURRENT_USER\Software\ODBC\ODBC.INI\ODBC Data Sources
    Contacts    REG_SZ    Microsoft Access Driver (*.mdb)
`;

const registry = { user, machine: { 32: machine32, 64: machine64 } };
const configuration = windowsConfiguration(registry, 64);
const libraryOf = async (source: string, seen = configuration) =>
  checkDriver((await checkSource(source, seen)).value, seen).value.library;
const problemWith = (source: string, seen = configuration) => problemOf(() => libraryOf(source, seen));

test("a DSN leads to its driver's library of this program's bitness", async () => {
  expect(await libraryOf('DSN=lager süd')).toBe('C:\\Windows\\system32\\msodbcsql18.dll');
  const source = 'Driver={ODBC Driver 18 for SQL Server}';
  expect(await libraryOf(source, windowsConfiguration(registry, 32))).toContain('SysWOW64');
});

test('a 32-bit system DSN', async () => {
  const problem = await problemWith('DSN=Payroll');
  expect(problem?.cause).toBe('other-bitness');
  expect(problem?.message).toContain('WOW6432Node\\ODBC\\ODBC.INI\\Payroll. It is a 32-bit DSN');
  expect(problem?.advice).toContain('System32\\odbcad32.exe');
});

test('a user DSN, which both kinds of program see, whose driver is 32-bit only', async () => {
  expect(await problemWith('DSN=Contacts')).toMatchObject({
    cause: 'other-bitness',
    advice: 'Install the 64-bit version of the driver.',
  });
});

test('another version of the driver is offered', async () => {
  const problem = await problemWith('Driver={ODBC Driver 17 for SQL Server}');
  expect(problem?.message).toContain('Did you mean "ODBC Driver 18 for SQL Server"?');
});

test("the lists hold no subkeys and none of ODBC's own, and tracing is noticed", async () => {
  const dataSources = await checkDataSources(configuration, []);
  expect(dataSources.map(({ name }) => name)).toEqual(['Contacts', 'Lager Süd', 'Payroll']);
  expect(configuration.drivers).toHaveLength(2);
  expect(configuration.locations.map(({ state }) => state)).toEqual(['read', 'read', 'read']);
  expect(configuration.findings).toMatchObject([
    { cause: 'tracing-on', message: expect.stringContaining('C:\\Temp\\SQL.LOG') },
  ]);
});

test('a registry that cannot be read is not taken for an empty one', async () => {
  const blind = windowsConfiguration({ user: new Map(), machine: { 32: new Map(), 64: new Map() } }, 64);
  expect((await problemWith('DSN=Payroll', blind))?.cause).toBe('configuration-unreadable');
});
