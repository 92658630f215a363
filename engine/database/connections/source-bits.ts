// Which host a source needs. Only Windows has drivers of two widths side by side.
import { readFileSync } from 'node:fs';
import type { Bits } from '../../../shared/sources/bits';
import { attributeValue, buildConnectionString } from '../../../shared/sources/connection-string';
import type { ConnectOptions } from '../../../shared/sources/source';
import { findEntry, findSection, parseIni } from '../../base/ini/ini';
import { BITS } from '../../base/installation';
import { readLibraryHeader } from '../../base/library-header';
import { bitsOfDriver, bitsOfDsn, driverLibrary, hasDsn } from '../../base/windows/odbc-registry';

/** A file that cannot be read decides nothing here. The driver manager will say what is wrong with it. */
function unlessUnreadable(read: () => Bits | undefined): Bits | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function bitsOfLibrary(file: string): Bits | undefined {
  return unlessUnreadable(() => readLibraryHeader(file)?.architectures[0]?.bits);
}

function bitsOfFileDsn(name: string): Bits | undefined {
  return unlessUnreadable(() => {
    const bytes = readFileSync(/\.dsn$/i.test(name) ? name : `${name}.dsn`);
    const section = findSection(parseIni(bytes.toString(bytes[0] === 0xff ? 'utf16le' : 'latin1')), 'ODBC');
    return bitsOfNames((key) => findEntry(section, key)?.value.replace(/^\{(.*)\}$/, '$1'));
  });
}

function bitsOfNames(valueOf: (key: string) => string | undefined): Bits | undefined {
  const [dsn, driver] = [valueOf('DSN'), valueOf('Driver')];
  return (dsn && bitsOfDsn(dsn)) || (driver && (bitsOfDriver(driver) ?? bitsOfLibrary(driver))) || undefined;
}

/** What the user asked for; else the width in which the source's name is installed, and of both this program's. */
export function bitsOfSource({ source, bits }: Pick<ConnectOptions, 'source' | 'bits'>): Bits {
  if (bits !== undefined || process.platform !== 'win32') return bits ?? BITS;
  const text = buildConnectionString({ source });
  const fileDsn = attributeValue(text, 'FILEDSN');
  const manager = process.env.ODBCWB_DRIVER_MANAGER;
  return (
    (manager && bitsOfLibrary(manager)) ||
    bitsOfNames((key) => attributeValue(text, key)) ||
    (fileDsn && bitsOfFileDsn(fileDsn)) ||
    BITS
  );
}

/** For a choice that covers several sources: it counts for those whose name is installed in that width. */
export function bitsIfInstalled(source: string, bits: Bits): Bits | undefined {
  if (process.platform !== 'win32') return bits;
  const text = buildConnectionString({ source });
  const [dsn, driver] = [attributeValue(text, 'DSN'), attributeValue(text, 'Driver')];
  return (dsn ? hasDsn(dsn, bits) : driver && driverLibrary(driver, bits)) ? bits : undefined;
}
