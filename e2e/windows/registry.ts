// The drivers and DSNs that the stand-in driver manager finds.
const NARROW = 'HKEY_LOCAL_MACHINE\\Software\\Wow6432Node\\ODBC';
const WIDE = 'HKEY_LOCAL_MACHINE\\Software\\ODBC';
const USER = 'HKEY_CURRENT_USER\\Software\\ODBC';
/** For a 32-bit program, Windows turns this into SysWOW64. */
const SYSTEM = 'C:\\windows\\system32';

type Entry = [key: string, values: Record<string, string>];

const driver = (root: string, name: string): Entry[] => [
  [`${root}\\ODBCINST.INI\\ODBC Drivers`, { [name]: 'Installed' }],
  [`${root}\\ODBCINST.INI\\${name}`, { Driver: `${SYSTEM}\\testerp.dll`, Setup: `${SYSTEM}\\testerp.dll` }],
];

const dsn = (root: string, name: string, driverName: string, values = {}): Entry[] => [
  [`${root}\\ODBC.INI\\ODBC Data Sources`, { [name]: driverName }],
  [`${root}\\ODBC.INI\\${name}`, { Driver: `${SYSTEM}\\testerp.dll`, ...values }],
];

const entries: Entry[] = [
  ['HKEY_CURRENT_USER\\Software\\Wine\\WineDbg', { ShowCrashDialog: '0' }],
  ...driver(WIDE, 'Test'),
  ...driver(WIDE, 'Microsoft Access Text Driver (*.txt, *.csv)'),
  ...dsn(WIDE, 'Modern', 'Test'),
  ...dsn(WIDE, 'Both', 'Test', { Statement: 'rows 64' }),
  ...driver(NARROW, 'Test'),
  ...driver(NARROW, 'Old ERP'),
  ...driver(NARROW, 'Microsoft Access Driver (*.mdb)'),
  ...driver(NARROW, 'Microsoft dBase Driver (*.dbf)'),
  ...dsn(NARROW, 'Payroll', 'Old ERP'),
  ...dsn(NARROW, 'Both', 'Test', { Statement: 'rows 32' }),
  ...dsn(WIDE, 'Ledger', 'Test', { Log: 'ledger64.log' }),
  ...dsn(NARROW, 'Ledger', 'Test', { Log: 'ledger32.log' }),
  ...dsn(USER, 'Księgi', 'Old ERP'),
];

/** For regedit. */
export function registryFile(): Buffer {
  const quoted = (text: string) => JSON.stringify(text);
  const blocks = entries.map(([key, values]) =>
    [`[${key}]`, ...Object.entries(values).map(([name, value]) => `${quoted(name)}=${quoted(value)}`)].join(
      '\r\n',
    ),
  );
  return Buffer.from(
    ['\uFEFFWindows Registry Editor Version 5.00', ...blocks, ''].join('\r\n\r\n'),
    'utf16le',
  );
}
