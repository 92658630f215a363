import { describeAddress } from '../engine/sources/dsn/data-sources';
import { libraryOf } from '../engine/sources/file-drivers';
import type { Bits } from '../shared/sources/bits';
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

/** Only Windows has two widths, and so the column. */
function withBitsColumn(
  heading: string[],
  rows: string[][],
  entries: { bits?: Bits }[],
): [string[], string[][]] {
  if (entries.every(({ bits }) => !bits)) return [heading, rows];
  return [[...heading, 'Bits'], rows.map((row, at) => [...row, String(entries[at]!.bits ?? '')])];
}

export function printDataSources(dataSources: ListedDsn[]): void {
  if (dataSources.length === 0) warn('There are no data sources.');
  else
    printRows(
      ...withBitsColumn(
        ['Name', 'Kind', 'Driver'],
        dataSources.map(({ name, scope, driver }) => [name, scope, driver]),
        dataSources,
      ),
    );
}

export function printDrivers(drivers: InstalledDriver[]): void {
  if (drivers.length === 0) warn('No ODBC driver is installed.');
  else
    printRows(
      ...withBitsColumn(
        ['Driver', 'Library'],
        drivers.map((driver) => [driver.name, libraryOf(driver)]),
        drivers,
      ),
    );
}

export function printSaved({ address, isNew, withheld, warning }: SavedDsn): void {
  for (const key of withheld) warn(`${key} is not stored. With --save-password it would be, in clear.`);
  if (warning) warn(warning);
  process.stdout.write(`${isNew ? 'Added' : 'Changed'} the ${describeAddress(address)}.\n`);
}
