import { existsSync } from 'node:fs';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { driverInLibrary, driverOf } from '../../../shared/dialects/drivers';
import type { Attribute } from '../../../shared/sources/connection-string';
import type { DataSource, DsnAddress } from '../../../shared/sources/data-source';
import type { InstalledDriver } from '../../../shared/sources/source';
import { isSameName } from '../../base/ini/ini';
import { isReservedName } from './ini-store';

/** SQL_MAX_DSN_LENGTH. unixODBC counts bytes. */
const MAX_NAME_LENGTH = 32;

function refuse(message: string): never {
  throw new WorkbenchError('data', message);
}

export function checkName({ scope, name }: DsnAddress): void {
  if (name.trim() === '') refuse(`The data source needs a ${scope === 'file' ? 'path' : 'name'}.`);
  if (/\p{Cc}/u.test(name)) refuse('A name cannot hold a line break or another control character.');
  if (scope === 'file') return;
  if (/[[\]{}(),;?*=!@\\]|^[#\s]|\s$/.test(name)) {
    refuse(
      'ODBC allows none of [ ] { } ( ) , ; ? * = ! @ \\ in the name of a DSN, no # at its start and no blank at either end.',
    );
  }
  if ((process.platform === 'win32' ? name.length : Buffer.byteLength(name)) > MAX_NAME_LENGTH) {
    refuse(
      `ODBC allows at most ${MAX_NAME_LENGTH} characters in the name of a DSN; a letter beyond ASCII may count as several.`,
    );
  }
  if (isReservedName(name)) refuse(`The name "${name}" belongs to the driver manager.`);
}

/** Messages name the key and never the value, which may be a password. */
export function checkAttributes({ scope, attributes }: DataSource): void {
  attributes.forEach(({ key, value }, index) => {
    if (!/^[^\s#;=[\p{Cc}]([^;=\p{Cc}]*[^\s;=\p{Cc}])?$/u.test(key))
      refuse(`${JSON.stringify(key.split(/[=\r\n]/)[0])} cannot be the key of a setting.`);
    if (/^(driver|dsn|filedsn|savefile)$/i.test(key) && scope !== 'file')
      refuse(`${key} cannot be a setting of a DSN.`);
    if (attributes.findIndex((other) => isSameName(other.key, key)) < index) refuse(`${key} is given twice.`);
    if (/[\r\n\0]/.test(value)) refuse(`The value of ${key} holds a line break, which a DSN cannot store.`);
    if (scope !== 'file' && value !== value.trim())
      refuse(`The value of ${key} starts or ends with a blank, which a DSN cannot store.`);
  });
}

/** The driver as the driver manager spells it. unixODBC also takes the path of a library. */
export function installedDriver(driver: string, drivers: readonly InstalledDriver[]): InstalledDriver {
  const found = drivers.find(({ name }) => isSameName(name, driver));
  if (found) return found;
  if (process.platform !== 'win32' && path.isAbsolute(driver) && existsSync(driver))
    return { name: driver, attributes: { Driver: driver } };
  const names = [...new Set(drivers.map(({ name }) => name))];
  const installed = names.length > 0 ? `Installed: ${names.join(', ')}.` : 'None is installed.';
  refuse(
    `${driver ? `There is no driver "${driver}".${didYouMean(driver, names)}` : 'The data source needs a driver.'} ${installed}`,
  );
}

export function inStoredForm({ key, value }: Attribute, driverLibrary: string): Attribute {
  return driverOf(driverInLibrary(driverLibrary)).inDsn?.(key, value) ?? { key, value };
}
