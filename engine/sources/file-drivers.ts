import { mkdtempSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { type FileKind, formats } from '../../shared/formats';
import { formatConnectionString, quoteValue } from '../../shared/sources/connection-string';
import type { InstalledDriver } from '../../shared/sources/source';
import { temporaryFolder } from '../base/files/leftovers';

export function libraryOf({ attributes }: InstalledDriver): string {
  return Object.entries(attributes).find(([key]) => key.toLowerCase() === 'driver')?.[1] ?? '';
}

export function findDriver(drivers: readonly InstalledDriver[], kind: FileKind): InstalledDriver | undefined {
  return formats[kind].read.drivers
    .map((pattern) => drivers.find((driver) => pattern.test(driver.name) || pattern.test(libraryOf(driver))))
    .find((driver) => driver !== undefined);
}

/** Microsoft's drivers list their files in their names. Every Windows has Jet, which reads .mdb but not .accdb. */
function takesFile({ name }: InstalledDriver, kind: FileKind, file: string): boolean {
  const extension = path.extname(file).slice(1).toLowerCase();
  const isTypical = formats[kind].extensions.some((known) => known === extension);
  return !isTypical || !name.includes('*.') || name.toLowerCase().includes(`*.${extension}`);
}

export function driverForFile(
  drivers: readonly InstalledDriver[],
  kind: FileKind,
  file: string,
): InstalledDriver | undefined {
  return findDriver(
    drivers.filter((candidate) => takesFile(candidate, kind, file)),
    kind,
  );
}

export function requireDriver(
  drivers: readonly InstalledDriver[],
  kind: FileKind,
  file: string,
): InstalledDriver {
  const driver = driverForFile(drivers, kind, file);
  if (driver) return driver;
  const { label, read } = formats[kind];
  const needed = `Opening ${file} needs an ODBC driver for ${label}`;
  const advice = read.installAdvice?.[process.platform as 'linux'] ?? '';
  throw new WorkbenchError('unsupported', `${needed}, and none is installed. ${advice}`.trim());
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
