// The drivers and DSNs of both widths. A driver manager shows only those of its own, and no driver's library.
import path from 'node:path';
import { type Bits, BITS_CHOICES } from '../../../shared/sources/bits';
import type { DataSourceEntry, InstalledDriver } from '../../../shared/sources/source';
import { isSameName } from '../ini/ini';
import { BITS } from '../installation';
import { registryValues } from './registry';

/** Shared by programs of both widths. */
export const USER_KEY = 'HKEY_CURRENT_USER\\SOFTWARE\\ODBC';
export const MACHINE_KEY = 'HKEY_LOCAL_MACHINE\\SOFTWARE\\ODBC';
const DSN_LIST = 'ODBC.INI\\ODBC Data Sources';

/** Those whose drivers this process can reach, its own first. */
export const WINDOWS_BITS: Bits[] = BITS_CHOICES.filter((bits) => bits <= BITS).reverse();

export function windowsFolder(): string {
  return process.env.SystemRoot ?? 'C:\\Windows';
}

/** As this process must spell it. */
export function systemFolder(bits: Bits): string {
  return path.win32.join(windowsFolder(), bits < BITS ? 'SysWOW64' : 'System32');
}

/** The file that a program of that width gets for a registered path. Windows redirects 32-bit ones. */
export function libraryFile(registered: string, bits: Bits): string {
  const variable = (name: string): string | undefined =>
    (bits < BITS && /^(Common)?ProgramFiles$/i.test(name) && process.env[`${name}(x86)`]) ||
    process.env[name];
  const file = registered.replace(/%([^%\\]+)%/g, (whole, name: string) => variable(name) ?? whole);
  const system = `${systemFolder(BITS)}\\`;
  return bits < BITS && isSameName(file.slice(0, system.length), system)
    ? path.win32.join(systemFolder(bits), file.slice(system.length))
    : file;
}

function valueOf(values: Map<string, string> | undefined, name: string): string | undefined {
  return [...(values ?? [])].find(([other]) => isSameName(other, name))?.[1];
}

export function driverSetting(name: string, bits: Bits, key: string): string | undefined {
  return valueOf(registryValues(`${MACHINE_KEY}\\ODBCINST.INI\\${name}`, bits), key);
}

/** Undefined if no driver of that name and width is installed. */
export function driverLibrary(name: string, bits: Bits): string | undefined {
  const registered = driverSetting(name, bits, 'Driver');
  return registered && libraryFile(registered, bits);
}

export function registeredDrivers(bits: Bits): InstalledDriver[] {
  return [...(registryValues(`${MACHINE_KEY}\\ODBCINST.INI\\ODBC Drivers`, bits)?.keys() ?? [])].map(
    (name) => ({
      name,
      attributes: { Driver: driverLibrary(name, bits) ?? '' },
      bits,
    }),
  );
}

export function bitsOfDriver(name: string): Bits | undefined {
  return WINDOWS_BITS.find((bits) => driverLibrary(name, bits));
}

/** Programs of both widths see a user DSN. Its driver decides, and of two with one name, the library that it names. */
export function bitsOfUserDsn(name: string): Bits | undefined {
  const settings = registryValues(`${USER_KEY}\\ODBC.INI\\${name}`, BITS);
  if (!settings) return undefined;
  const library = valueOf(settings, 'Driver') ?? '';
  const driver = valueOf(registryValues(`${USER_KEY}\\${DSN_LIST}`, BITS), name) ?? library;
  const named = WINDOWS_BITS.find((bits) =>
    isSameName(driverLibrary(driver, bits) ?? '\0', libraryFile(library, bits)),
  );
  return named ?? bitsOfDriver(driver) ?? BITS;
}

/** A user DSN hides a system DSN of the same name. */
export function bitsOfDsn(name: string): Bits | undefined {
  return (
    bitsOfUserDsn(name) ??
    WINDOWS_BITS.find((bits) => registryValues(`${MACHINE_KEY}\\ODBC.INI\\${name}`, bits))
  );
}

export function hasDsn(name: string, bits: Bits): boolean {
  const driver = valueOf(registryValues(`${USER_KEY}\\${DSN_LIST}`, BITS), name);
  return Boolean(
    driver ? driverLibrary(driver, bits) : registryValues(`${MACHINE_KEY}\\ODBC.INI\\${name}`, bits),
  );
}

export function registeredDsns(): DataSourceEntry[] {
  const listed = (key: string, bits: Bits): [string, string][] => [
    ...(registryValues(`${key}\\${DSN_LIST}`, bits) ?? []),
  ];
  return [
    ...listed(USER_KEY, BITS).map(([name, driver]) => ({
      name,
      driver,
      scope: 'user' as const,
      bits: bitsOfUserDsn(name) ?? BITS,
    })),
    ...WINDOWS_BITS.flatMap((bits) =>
      listed(MACHINE_KEY, bits).map(([name, driver]) => ({ name, driver, scope: 'system' as const, bits })),
    ),
  ];
}
