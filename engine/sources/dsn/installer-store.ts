import { isSecretKey } from '../../../shared/sources/connection-string';
import type { DataSource, ListedDsn } from '../../../shared/sources/data-source';
import { isSameName } from '../../base/ini/ini';
import type { HostProcess } from '../../database/connections/host-process';
import type { DsnStore } from './store';

/** User and system DSNs through the installer library, which on Windows keeps them in the registry. */
export class InstallerStore implements DsnStore {
  constructor(
    private readonly host: HostProcess,
    private readonly scope: 'user' | 'system',
  ) {}

  async list(): Promise<ListedDsn[]> {
    return (await this.host.call('session', 'listDataSources')).filter(({ scope }) => scope === this.scope);
  }

  async read(name: string): Promise<DataSource | undefined> {
    const listed = (await this.list()).find((other) => isSameName(other.name, name));
    if (!listed) return undefined;
    const attributes = await this.host.call('dataSources', 'read', { scope: this.scope, name: listed.name });
    return { ...listed, attributes: attributes.filter(({ key }) => !isSameName(key, 'Driver')) };
  }

  async write({ name, driver, attributes }: DataSource): Promise<void> {
    const { host, scope } = this;
    const before = await this.read(name);
    if (before?.driver === driver) {
      const dropped = before.attributes.filter(
        (old) => !attributes.some(({ key }) => isSameName(key, old.key)),
      );
      for (const { key } of dropped)
        await host.call('dataSources', 'write', { scope, name, key, value: null });
    } else {
      if (before) await this.remove(name);
      // A set-up routine would encode a password that is already in its stored form.
      await host.call('dataSources', 'create', {
        scope,
        name,
        driver,
        attributes: attributes.filter(({ key }) => !isSecretKey(key)),
      });
    }
    for (const { key, value } of attributes)
      await host.call('dataSources', 'write', { scope, name, key, value });
  }

  remove(name: string): Promise<void> {
    return this.host.call('dataSources', 'remove', { scope: this.scope, name });
  }

  fileOf(): undefined {
    return undefined;
  }
}
