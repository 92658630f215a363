import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import { type Attribute, isSecretKey, PASSWORD_MASK } from '../../../shared/sources/connection-string';
import {
  type DataSource,
  DSN_SCOPES,
  type DsnAddress,
  type DsnScope,
  type ListedDsn,
  type SavedDsn,
} from '../../../shared/sources/data-source';
import type { InstalledDriver } from '../../../shared/sources/source';
import { isSameName } from '../../base/ini/ini';
import { type HostProcess, withHost } from '../../database/connections/host-process';
import { libraryOf } from '../file-drivers';
import { checkAttributes, checkName, inStoredForm, installedDriver } from './checks';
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

export function describeAddress({ scope, name }: DsnAddress): string {
  return `${scope} DSN "${name}"`;
}

function findAttribute(attributes: readonly Attribute[], key: string): Attribute | undefined {
  return attributes.find((other) => isSameName(other.key, key));
}

/** The user's, the system's and file DSNs. */
export class DataSources {
  constructor(
    private readonly host: HostProcess,
    private readonly stores: Record<DsnScope, DsnStore>,
  ) {}

  drivers(): Promise<InstalledDriver[]> {
    return this.host.call('session', 'listDrivers');
  }

  async list(scopes: readonly DsnScope[] = DSN_SCOPES): Promise<ListedDsn[]> {
    return (await Promise.all(scopes.map((scope) => this.stores[scope].list()))).flat();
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
    const driver = keepsDriver
      ? { name: driverName, attributes: { Driver: driverName } }
      : installedDriver(driverName, drivers);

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
    const dataSource = { scope, name, driver: driver.name, attributes };
    checkAttributes(dataSource);
    await store.write(dataSource);

    const file = store.fileOf(name);
    const isExposed = file && process.platform !== 'win32' && (statSync(file).mode & 0o044) !== 0;
    const hasPassword = given.some(({ key, value }) => isSecretKey(key) && value);
    const warning =
      isExposed && hasPassword
        ? `The password is stored in clear in ${file}, which other users can read.`
        : undefined;
    return { address: { scope, name }, isNew: !before, withheld, warning };
  }

  async remove({ scope, name }: DsnAddress): Promise<DsnAddress> {
    const found = await this.read(name, [scope]);
    await this.stores[scope].remove(found.name);
    return found;
  }
}

async function openStores(host: HostProcess): Promise<Record<DsnScope, DsnStore>> {
  if (process.platform === 'win32') {
    const shared = path.join(process.env.CommonProgramFiles ?? '', 'ODBC', 'Data Sources');
    return {
      user: new InstallerStore(host, 'user'),
      system: new InstallerStore(host, 'system'),
      file: new FileStore([path.join(homedir(), 'Documents'), shared, process.cwd()]),
    };
  }
  const { user, system, fileDsnFolder } = await host.call('dataSources', 'unixConfigFiles');
  return {
    user: new IniStore(user, 'user'),
    system: new IniStore(system, 'system'),
    file: new FileStore([fileDsnFolder, process.cwd()]),
  };
}

/** Each use has a fresh process, because unixODBC remembers what it has read. */
export function withDataSources<T>(work: (dataSources: DataSources) => Promise<T>): Promise<T> {
  return withHost(async (host) => work(new DataSources(host, await openStores(host))));
}
