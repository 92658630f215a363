import { mkdtempSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { WorkbenchError } from '../../shared/base/errors';
import { formatConnectionString, quoteValue } from '../../shared/sources/connection-string';
import type { InstalledDriver } from '../../shared/sources/source';
import type { FileKind } from '../../shared/sources/source-request';
import { temporaryFolder } from '../base/files/leftovers';

/** Best first. Each is tried on a driver's name and on its library, since names are free to choose. */
const driverPatterns: Record<FileKind, RegExp[]> = {
  sqlite: [/sqlite3odbc/i, /sqlite ?3/i],
  access: [/Access Driver.*accdb/i, /Access.*\*\.mdb/i, /mdbodbc\./i, /mdbodbc|mdbtools/i],
  text: [/Access Text Driver/i, /Microsoft Text Driver/i],
  dbase: [/Access dBASE Driver/i, /Microsoft dBase Driver/i],
};

const installAdvice: Record<'sqlite' | 'access', Partial<Record<NodeJS.Platform, string>>> = {
  sqlite: {
    linux: 'Install the package libsqliteodbc (Debian, Ubuntu) or sqliteodbc (Fedora).',
    darwin: 'Install it with "brew install sqliteodbc" and register it in odbcinst.ini.',
    win32: 'Install the 64-bit SQLite3 ODBC Driver (sqliteodbc_w64.exe).',
  },
  access: {
    linux: 'Install the package odbc-mdbtools (Debian, Ubuntu) or mdbtools-odbc (Fedora).',
    darwin: 'Install MDB Tools with its ODBC driver and register it in odbcinst.ini.',
    win32: 'Install the 64-bit Microsoft Access Database Engine.',
  },
};

export function libraryOf({ attributes }: InstalledDriver): string {
  return Object.entries(attributes).find(([key]) => key.toLowerCase() === 'driver')?.[1] ?? '';
}

export function findDriver(drivers: readonly InstalledDriver[], kind: FileKind): InstalledDriver | undefined {
  return driverPatterns[kind]
    .map((pattern) => drivers.find((driver) => pattern.test(driver.name) || pattern.test(libraryOf(driver))))
    .find((driver) => driver !== undefined);
}

export function requireDriver(
  drivers: readonly InstalledDriver[],
  kind: 'sqlite' | 'access',
  file: string,
): InstalledDriver {
  const driver = findDriver(drivers, kind);
  if (driver) return driver;
  const needed = `Opening ${file} needs an ODBC driver for ${kind === 'sqlite' ? 'SQLite 3' : 'Access'}`;
  const advice = installAdvice[kind][process.platform] ?? '';
  throw new WorkbenchError('unsupported', `${needed}, and none is installed. ${advice}`.trim());
}

/** The driver ends a value at the first `;`, braces or not. A URI spells any path in plain ASCII. */
export function sqliteConnectionString(driver: InstalledDriver, file: string, readOnly = false): string {
  const uri = pathToFileURL(file)
    .href.replaceAll(';', '%3B')
    // SQLite takes a server's name only as a part of the path.
    .replace(/^file:\/\/(?!\/)/, 'file:////');
  const needsUri = readOnly || quoteValue(file) !== file;
  return formatConnectionString([
    { key: 'Driver', value: driver.name },
    { key: 'Database', value: needsUri ? `${uri}${readOnly ? '?mode=ro' : ''}` : file },
    { key: 'NoCreat', value: '1' },
    // Rows then come as they are found, instead of after the whole result is in memory.
    { key: 'StepAPI', value: '1' },
  ]);
}

/** For Access files, and for the folders of Microsoft's text and dBase drivers. */
export function desktopConnectionString(driver: InstalledDriver, file: string): string {
  let reachable = file;
  if (process.platform !== 'win32' && quoteValue(file) !== file) {
    // MDB Tools knows no braces, so it gets the file under a plain name.
    reachable = path.join(mkdtempSync(path.join(temporaryFolder(), 'link-')), 'database.mdb');
    symlinkSync(file, reachable);
  }
  return formatConnectionString([
    { key: 'Driver', value: driver.name },
    { key: 'DBQ', value: reachable },
  ]);
}
