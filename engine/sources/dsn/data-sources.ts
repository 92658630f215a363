import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { ofBits, type Bits } from '../../../shared/sources/bits';
import { isSecretKey, PASSWORD_MASK, type Attribute } from '../../../shared/sources/connection-string';
import {
  DSN_SCOPES,
  type DataSource,
  type DsnAddress,
  type DsnScope,
  type ListedDsn,
  type SavedDsn,
} from '../../../shared/sources/data-source';
import type { InstalledDriver } from '../../../shared/sources/source';
import { isSameName } from '../../base/ini/ini';
import { BITS } from '../../base/installation';
import { HostProcess } from '../../database/connections/host-process';
import { whyNoHost } from '../../database/connections/host32';
import { installedDrivers } from '../../database/connections/installed';
import { libraryOf } from '../file-drivers';
import { checkAttributes, checkName, installedDriver, inStoredForm } from './checks';
import { FileStore } from './file-store';
import { IniStore } from './ini-store';
import { InstallerStore } from './installer-store';
import type { DsnStore } from './store';

export interface SaveOptions {
  /**
   * What happens to a DSN of that name. `merge` keeps the settings that are not given and removes those given empty.
   * With `merge` and `replace`, a masked password stands for the stored one.
   */
  existing: 'refuse' | 'merge' | 'replace';
  /** Without it, new passwords are left out. */
  savePassword: boolean;
}

export function masked(dataSource: DataSource): DataSource {
  const mask = ({ key, value }: Attribute): Attribute => ({
    key,
    value: isSecretKey(key) && value ? PASSWORD_MASK : value,
  });
  return { ...dataSource, attributes: dataSource.attributes.map(mask) };
}

export function describeAddress({ scope, name, bits }: DsnAddress): string {
  return `${bits === 32 ? '32-bit ' : ''}${scope} DSN "${name}"`;
}

function findAttribute(attributes: readonly Attribute[], key: string): Attribute | undefined {
  return attributes.find((other) => isSameName(other.key, key));
}

/** The user's, the system's and file DSNs. */
export class DataSources {
  constructor(
    private readonly host: HostProcess,
    private readonly stores: Record<DsnScope, DsnStore>,
    private readonly bits?: Bits,
  ) {}

  async drivers(): Promise<InstalledDriver[]> {
    return ofBits(await installedDrivers(this.host), this.bits);
  }

  async list(scopes: readonly DsnScope[] = DSN_SCOPES): Promise<ListedDsn[]> {
    return ofBits((await Promise.all(scopes.map((scope) => this.stores[scope].list()))).flat(), this.bits);
  }

  /** With its password. Of several scopes the first that has it counts, as for the driver manager. */
  async read(name: string, scopes: readonly DsnScope[]): Promise<DataSource> {
    for (const scope of scopes) {
      const found = await this.stores[scope].read(name);
      if (found) return found;
    }
    const known = await this.list();
    const elsewhere = known.find((other) => isSameName(other.name, name));
    const hint = elsewhere
      ? ` There is a ${describeAddress(elsewhere)}.`
      : didYouMean(
          name,
          known.map((other) => other.name),
        );
    throw new WorkbenchError('data', `There is no ${scopes.join(' or ')} DSN "${name}".${hint}`);
  }

  /** `base` holds settings that are in their stored form already, as those of another DSN are. */
  async save(
    wanted: DataSource,
    { existing, savePassword }: SaveOptions,
    base: Attribute[] = [],
  ): Promise<SavedDsn> {
    const { scope } = wanted;
    checkName(wanted);
    const store = this.stores[scope];
    const before = await store.read(wanted.name);
    if (before && existing === 'refuse')
      throw new WorkbenchError('data', `There already is a ${describeAddress(before)}.`);
    const driverName = wanted.driver || (before?.driver ?? '');
    const drivers = await this.drivers();
    // A DSN whose driver is gone can still be edited.
    const keepsDriver =
      driverName !== '' && driverName === before?.driver && !drivers.some(({ name }) => name === driverName);
    // Of two drivers with one name, a DSN keeps the width that it has.
    const driver = keepsDriver
      ? { name: driverName, attributes: { Driver: driverName }, bits: before.bits }
      : installedDriver(driverName, [...new Set([...ofBits(drivers, before?.bits), ...drivers])]);

    const withheld: string[] = [];
    const stored = before?.attributes ?? [];
    const converted = wanted.attributes.map((attribute) =>
      scope === 'file' ? attribute : inStoredForm(attribute, libraryOf(driver)),
    );
    const given = [...base.filter(({ key }) => !findAttribute(converted, key)), ...converted].flatMap(
      (attribute) => {
        if (!isSecretKey(attribute.key) || attribute.value === '') return attribute;
        if (attribute.value === PASSWORD_MASK) return findAttribute(stored, attribute.key) ?? [];
        if (!savePassword) withheld.push(attribute.key);
        return savePassword ? attribute : [];
      },
    );
    // Another driver has no use for the settings of the last one.
    const kept = existing === 'merge' && isSameName(driver.name, before?.driver ?? '') ? stored : [];
    const attributes = [
      ...kept.filter(({ key }) => !findAttribute(given, key)),
      ...given.filter(({ value }) => value !== '' || existing !== 'merge'),
    ];
    const name = scope === 'file' ? store.fileOf(wanted.name)! : (before?.name ?? wanted.name);
    const address = { scope, name, ...(scope !== 'file' && driver.bits && { bits: driver.bits }) };
    const dataSource = { ...address, driver: driver.name, attributes };
    checkAttributes(dataSource);
    await store.write(dataSource);

    const file = store.fileOf(name);
    const isExposed = file && process.platform !== 'win32' && (statSync(file).mode & 0o044) !== 0;
    const hasPassword = given.some(({ key, value }) => isSecretKey(key) && value);
    const warning =
      isExposed && hasPassword
        ? `The password is stored in clear in ${file}, which other users can read.`
        : undefined;
    return { address, isNew: !before, withheld, warning };
  }

  async remove({ scope, name }: DsnAddress): Promise<DsnAddress> {
    const found = await this.read(name, [scope]);
    await this.stores[scope].remove(found.name, found.bits);
    return found;
  }
}

async function openStores(
  hostOf: (bits?: Bits) => HostProcess,
  bits: Bits | undefined,
): Promise<Record<DsnScope, DsnStore>> {
  if (process.platform === 'win32') {
    const shared = path.join(process.env.CommonProgramFiles ?? '', 'ODBC', 'Data Sources');
    return {
      user: new InstallerStore(hostOf, 'user', bits),
      system: new InstallerStore(hostOf, 'system', bits),
      file: new FileStore([path.join(homedir(), 'Documents'), shared, process.cwd()]),
    };
  }
  const { user, system, fileDsnFolder } = await hostOf().call('dataSources', 'unixConfigFiles');
  return {
    user: new IniStore(user, 'user'),
    system: new IniStore(system, 'system'),
    file: new FileStore([fileDsnFolder, process.cwd()]),
  };
}

/**
 * Each use has fresh processes, because unixODBC remembers what it has read.
 * @param bits Given, only the drivers and DSNs of that width count.
 */
export async function withDataSources<T>(
  work: (dataSources: DataSources) => Promise<T>,
  bits?: Bits,
): Promise<T> {
  const refusal = bits && whyNoHost(bits);
  if (refusal) throw refusal;
  const hosts = new Map<Bits, HostProcess>();
  const hostOf = (wanted: Bits = BITS): HostProcess => {
    if (!hosts.get(wanted)?.isAlive) hosts.set(wanted, new HostProcess(undefined, { bits: wanted }));
    return hosts.get(wanted)!;
  };
  try {
    return await work(new DataSources(hostOf(), await openStores(hostOf, bits), bits));
  } finally {
    await Promise.all([...hosts.values()].map((host) => host.kill()));
  }
}
