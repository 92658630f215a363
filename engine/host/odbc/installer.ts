// The driver manager's installer library: odbccp32 on Windows, libodbcinst elsewhere.
import koffi, { type LibraryHandle } from 'koffi';
import type { DiagnosticRecord } from '../../../shared/base/diagnostics';
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { Attribute } from '../../../shared/sources/connection-string';
import { BITS } from '../../base/installation';
import { driverSetting } from '../../base/windows/odbc-registry';
import { driverManager } from './driver-manager';
import { allocate } from './handles/memory';
import { decodeText, encodeText, narrow, wide } from './handles/text';

export type ConfigScope = 'user' | 'system';

const ConfigMode = { both: 0, user: 1, system: 2 } as const;
const Request = { add: { user: 1, system: 4 }, change: { user: 2, system: 5 } } as const;
const USER_CANCELED = 16;
const MAX_INSTALLER_ERRORS = 8;
const TEXT_UNITS = 16_384;

const codec = process.platform === 'win32' ? wide : narrow;
let loaded: LibraryHandle | undefined;

function library(): LibraryHandle {
  if (loaded) return loaded;
  // It lies beside the driver manager, under the same version number.
  const name =
    process.platform === 'win32'
      ? 'odbccp32.dll'
      : driverManager().name.replace(/libodbc(?=\.[^/]*$)/, 'libodbcinst');
  try {
    return (loaded = koffi.load(name));
  } catch (error) {
    throw new WorkbenchError(
      'unsupported',
      `The ODBC installer library ${name} could not be loaded: ${(error as Error).message}`,
    );
  }
}

type Argument = string | number | bigint | Buffer | null;

/** Strings go as text in the platform's encoding, numbers as integers, and the rest as pointers. */
function call(name: string, args: Argument[], result = 'int'): number {
  const types = args.map((argument) => (typeof argument === 'number' ? 'int' : 'void *'));
  const values = args.map((argument) =>
    typeof argument === 'string' ? encodeText(codec, argument)[0] : argument,
  );
  const suffix = /^SQL(?!SetConfigMode)/.test(name) ? codec.suffix : '';
  return library().func('__stdcall', name + suffix, result, types)(...values);
}

function installerErrors(): DiagnosticRecord[] {
  const records: DiagnosticRecord[] = [];
  for (let number = 1; number <= MAX_INSTALLER_ERRORS; number++) {
    const [code, message] = [allocate(4), allocate(1024)];
    if (![0, 1].includes(call('SQLInstallerError', [number, code, message, 511, allocate(2)], 'int16_t')))
      break;
    // The installer has codes of its own and no SQLSTATE.
    records.push({ sqlState: '', nativeCode: code.readUInt32LE(), message: decodeText(codec, message) });
  }
  return records;
}

function change(scope: ConfigScope, name: string, args: Argument[]): void {
  inScope(scope, () => {
    if (call(name, args) === 0) fail(scope, name);
  });
}

function fail(
  scope: ConfigScope,
  name: string,
  message = 'The data source could not be changed.',
  records = installerErrors(),
): never {
  const advice = scope === 'system' ? ' Changing a system DSN takes an administrator’s rights.' : '';
  throw new WorkbenchError('odbc', message + advice, [
    { function: name + codec.suffix, returnCode: -1, records, time: Date.now() },
  ]);
}

function inScope<T>(scope: ConfigScope, work: () => T): T {
  call('SQLSetConfigMode', [ConfigMode[scope]]);
  try {
    return work();
  } finally {
    call('SQLSetConfigMode', [ConfigMode.both]);
  }
}

/** Without a key, the names of the section's keys, each with a terminator. */
function profileText(file: string, section: string, key: string | null): string {
  const buffer = allocate(TEXT_UNITS * 2);
  call('SQLGetPrivateProfileString', [section, key, '', buffer, TEXT_UNITS, file]);
  return key === null ? buffer.toString(codec.encoding).split('\0\0', 1)[0]! : decodeText(codec, buffer);
}

export function readInstalledDsn(scope: ConfigScope, name: string): Attribute[] {
  return inScope(scope, () =>
    profileText('odbc.ini', name, null)
      .split('\0')
      .filter(Boolean)
      .map((key) => ({ key, value: profileText('odbc.ini', name, key) })),
  );
}

export interface SetUpRequest {
  scope: ConfigScope;
  name: string;
  driver: string;
  action: keyof typeof Request;
  attributes: Attribute[];
  /** The handle of the window over which the routine shows its form. Without one it shows nothing. */
  dialogOwner?: string;
}

/** The driver's own set-up routine checks the settings, and adds those that it needs. False if it has none. */
export function runSetUpRoutine({
  scope,
  name,
  driver,
  action,
  attributes,
  dialogOwner,
}: SetUpRequest): boolean {
  const routine =
    process.platform === 'win32'
      ? driverSetting(driver, BITS, 'Setup')
      : profileText('odbcinst.ini', driver, 'Setup');
  if (!routine) return false;
  const list = [{ key: 'DSN', value: name }, ...attributes]
    .filter(({ key, value }) => key !== 'DSN' || value !== '')
    .map(({ key, value }) => `${key}=${value}\0`)
    .join('');
  const owner = dialogOwner === undefined ? null : BigInt(dialogOwner);
  if (call('SQLConfigDataSource', [owner, Request[action][scope], driver, `${list}\0`]) !== 0) return true;
  const records = installerErrors();
  // Many routines answer Cancel with a bare failure.
  if (owner !== null && records.every(({ nativeCode }) => nativeCode === USER_CANCELED))
    throw cancelledError();
  fail(
    scope,
    'SQLConfigDataSource',
    `The set-up routine of ${driver} did not accept the data source.`,
    records,
  );
}

/** A DSN with no settings, past the driver's routine. */
export function registerDsn(scope: ConfigScope, name: string, driver: string): void {
  change(scope, 'SQLWriteDSNToIni', [name, driver]);
}

/** A null removes the key. */
export function writeInstalledValue(
  scope: ConfigScope,
  name: string,
  key: string,
  value: string | null,
): void {
  change(scope, 'SQLWritePrivateProfileString', [name, key, value, 'odbc.ini']);
}

export function removeInstalledDsn(scope: ConfigScope, name: string): void {
  change(scope, 'SQLRemoveDSNFromIni', [name]);
}

/** Where unixODBC itself looks, given its build and the environment. */
export function unixConfigFiles(): Record<ConfigScope | 'fileDsnFolder', string> {
  const locate = (name: string): string => {
    // It fills a buffer of the system's longest file name, however short the path.
    const buffer = allocate(TEXT_UNITS * 4);
    call(name, [buffer, 0]);
    return decodeText(codec, buffer);
  };
  const system = locate('_odbcinst_SystemINI');
  return {
    user: locate('_odbcinst_UserINI'),
    system,
    fileDsnFolder:
      profileText('odbcinst.ini', 'ODBC', 'FileDSNPath') || system.replace(/[^/]*$/, 'ODBCDataSources'),
  };
}
