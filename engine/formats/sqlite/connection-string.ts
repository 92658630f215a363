import { pathToFileURL } from 'node:url';
import { formatConnectionString, quoteValue } from '../../../shared/sources/connection-string';
import type { InstalledDriver } from '../../../shared/sources/source';
import type { FormatCode } from '../format-code';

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

export const code: FormatCode = { connectionString: sqliteConnectionString };
