import { isDeepStrictEqual } from 'node:util';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Bits } from '../../../shared/sources/bits';
import { type Attribute, isSecretKey } from '../../../shared/sources/connection-string';
import type { DataSource, ListedDsn } from '../../../shared/sources/data-source';
import { isSameName } from '../../base/ini/ini';
import type { HostProcess } from '../../database/connections/host-process';
import { installedDsns } from '../../database/connections/installed';
import type { DsnStore } from './store';

/** User and system DSNs through the installer library, which on Windows keeps them in the registry. */
export class InstallerStore implements DsnStore {
  /**
   * @param hostOf A DSN is read and written in a host of its own width.
   * @param bits Given, system DSNs of the other width are out of sight. A user has one set of names for both.
   */
  constructor(
    private readonly hostOf: (bits?: Bits) => HostProcess,
    private readonly scope: 'user' | 'system',
    private readonly bits?: Bits,
  ) {}

  async list(): Promise<ListedDsn[]> {
    const isInSight = (bits?: Bits): boolean => this.scope === 'user' || !this.bits || bits === this.bits;
    return (await installedDsns(this.hostOf())).filter(
      ({ scope, bits }) => scope === this.scope && isInSight(bits),
    );
  }

  async read(name: string): Promise<DataSource | undefined> {
    const listed = (await this.list()).find((other) => isSameName(other.name, name));
    if (!listed) return undefined;
    const attributes = await this.hostOf(listed.bits).call('dataSources', 'read', {
      scope: this.scope,
      name: listed.name,
    });
    return { ...listed, attributes: attributes.filter(({ key }) => !isSameName(key, 'Driver')) };
  }

  /** If the driver refuses, the DSN stays as it was. */
  async write(wanted: DataSource): Promise<void> {
    const { name, driver, bits, attributes } = wanted;
    const before = await this.read(name);
    const stays = before?.driver === driver && before.bits === bits;
    if (before && !stays) await this.remove(name, before.bits);
    try {
      await this.setUp(wanted, stays ? 'change' : 'add');
    } catch (error) {
      await this.undo(wanted, before);
      throw error;
    }
    const dropped = (stays ? before.attributes : []).filter(
      (old) => !attributes.some(({ key }) => isSameName(key, old.key)),
    );
    await this.writeValues(wanted, [...dropped.map(({ key }) => ({ key, value: null })), ...attributes]);
  }

  async remove(name: string, bits?: Bits): Promise<void> {
    await this.hostOf(bits).call('dataSources', 'remove', { scope: this.scope, name });
    if (await this.isListed(name, bits))
      throw new WorkbenchError(
        'odbc',
        `The ODBC installer reported success, but the ${this.scope} DSN "${name}" is still there.`,
      );
  }

  fileOf(): undefined {
    return undefined;
  }

  private async isListed(name: string, bits?: Bits): Promise<boolean> {
    return (await this.list()).some(
      (other) => isSameName(other.name, name) && (this.scope === 'user' || other.bits === bits),
    );
  }

  private async setUp(
    { name, driver, bits, attributes }: DataSource,
    action: 'add' | 'change',
  ): Promise<void> {
    const [host, place] = [this.hostOf(bits), { scope: this.scope, name, driver }];
    // A set-up routine would encode a password that is already in its stored form.
    const plain = attributes.filter(({ key }) => !isSecretKey(key));
    const hasRoutine = await host.call('dataSources', 'setUp', { ...place, action, attributes: plain });
    if (!hasRoutine && action === 'add') await host.call('dataSources', 'register', place);
    if (!(await this.isListed(name, bits)))
      throw new WorkbenchError(
        'odbc',
        `The set-up of ${driver} reported success, but made no ${this.scope} DSN "${name}".`,
      );
  }

  /** A routine may have stored a part before it failed. */
  private async undo(wanted: DataSource, before: DataSource | undefined): Promise<void> {
    const now = await this.read(wanted.name);
    if (isDeepStrictEqual(now, before)) return;
    if (now) await this.remove(now.name, now.bits);
    if (!before) return;
    const { name, driver, bits } = before;
    await this.hostOf(bits).call('dataSources', 'register', { scope: this.scope, name, driver });
    await this.writeValues(before, before.attributes);
  }

  private async writeValues(
    { name, bits }: DataSource,
    values: (Pick<Attribute, 'key'> & { value: string | null })[],
  ): Promise<void> {
    for (const { key, value } of values)
      await this.hostOf(bits).call('dataSources', 'write', { scope: this.scope, name, key, value });
  }
}
