// The drivers and DSNs that can be used. On Windows those are of two widths, and the registry knows both.
import type { DataSourceEntry, InstalledDriver } from '../../../shared/sources/source';
import { isSameName } from '../../base/ini/ini';
import { BITS } from '../../base/installation';
import {
  driverLibrary,
  registeredDrivers,
  registeredDsns,
  WINDOWS_BITS,
} from '../../base/windows/odbc-registry';
import type { HostProcess } from './host-process';

/** Those of this program's width come first. */
export async function installedDrivers(host: HostProcess): Promise<InstalledDriver[]> {
  const listed = await host.call('session', 'listDrivers');
  if (process.platform !== 'win32') return listed;
  const own = listed.map(({ name, attributes }) => {
    // Windows' SQLDrivers leaves the library out.
    const library = driverLibrary(name, host.bits);
    return { name, attributes: { ...(library && { Driver: library }), ...attributes }, bits: host.bits };
  });
  const isListed = ({ name, bits }: InstalledDriver): boolean =>
    bits === host.bits && own.some((other) => isSameName(other.name, name));
  const all = [...own, ...WINDOWS_BITS.flatMap(registeredDrivers).filter((driver) => !isListed(driver))];
  return WINDOWS_BITS.flatMap((bits) => all.filter((driver) => driver.bits === bits));
}

export async function installedDsns(host: HostProcess): Promise<DataSourceEntry[]> {
  const listed = await host.call('session', 'listDataSources');
  if (process.platform !== 'win32') return listed;
  const registered = registeredDsns();
  const others = listed.filter(
    ({ name, scope }) => !registered.some((entry) => entry.scope === scope && isSameName(entry.name, name)),
  );
  return [...registered, ...others.map((entry) => ({ ...entry, bits: BITS }))];
}
