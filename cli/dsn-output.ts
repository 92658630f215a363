import { describeAddress } from '../engine/sources/dsn/data-sources';
import { libraryOf } from '../engine/sources/file-drivers';
import type { ListedDsn, SavedDsn } from '../shared/sources/data-source';
import type { InstalledDriver } from '../shared/sources/source';
import { warn } from './terminal';

/** Aligned under a heading for a terminal; for a program, just the rows with tabs. */
function printRows(heading: string[], rows: string[][]): void {
  const widths = heading.map((title, index) =>
    Math.max(title.length, ...rows.map((row) => row[index]!.length)),
  );
  const aligned = (row: string[]): string =>
    row
      .map((text, index) => text.padEnd(widths[index]!))
      .join('  ')
      .trimEnd();
  const lines = process.stdout.isTTY ? [heading, ...rows].map(aligned) : rows.map((row) => row.join('\t'));
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function printDataSources(dataSources: ListedDsn[]): void {
  if (dataSources.length === 0) warn('There are no data sources.');
  else
    printRows(
      ['Name', 'Kind', 'Driver'],
      dataSources.map(({ name, scope, driver }) => [name, scope, driver]),
    );
}

export function printDrivers(drivers: InstalledDriver[]): void {
  if (drivers.length === 0) warn('No ODBC driver is installed.');
  else
    printRows(
      ['Driver', 'Library'],
      drivers.map((driver) => [driver.name, libraryOf(driver)]),
    );
}

export function printSaved({ address, isNew, withheld, warning }: SavedDsn): void {
  for (const key of withheld) warn(`${key} is not stored. With --save-password it would be, in clear.`);
  if (warning) warn(warning);
  process.stdout.write(`${isNew ? 'Added' : 'Changed'} the ${describeAddress(address)}.\n`);
}
