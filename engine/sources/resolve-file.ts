import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import type { ConnectOptions } from '../../shared/sources/source';
import type { FileSource } from '../../shared/sources/source-request';
import { withHost } from '../database/connections/host-process';
import { desktopConnectionString, findDriver, requireDriver, sqliteConnectionString } from './file-drivers';
import { locateSource } from './file-kind';
import { type ResolvedSource, type ResolveOptions, withoutFiles } from './resolved-source';

export async function resolveFile(
  file: FileSource,
  login: Omit<ConnectOptions, 'source'>,
  how: ResolveOptions,
): Promise<ResolvedSource> {
  const located = await locateSource(file);
  const { kind } = located;
  const drivers = await (how.host?.call('session', 'listDrivers') ??
    withHost((host) => host.call('session', 'listDrivers')));
  if (kind === 'sqlite' || kind === 'access') {
    if (file.read)
      throw new WorkbenchError(
        'usage',
        `${file.path} is a database; the options for text files do not apply to it.`,
      );
    const driver = requireDriver(drivers, kind, file.path);
    const source =
      kind === 'sqlite'
        ? sqliteConnectionString(driver, located.path, login.readOnly)
        : desktopConnectionString(driver, located.path);
    return withoutFiles({ ...login, source });
  }
  // Microsoft's drivers know nothing of our reading options.
  const ownDriver = file.read ? undefined : findDriver(drivers, kind);
  if (ownDriver) {
    const folder = located.isFolder ? located.path : path.dirname(located.path);
    return withoutFiles({ ...login, source: desktopConnectionString(ownDriver, folder) });
  }
  const { FileDatabase } = await import('./file-database');
  return FileDatabase.open(located, requireDriver(drivers, 'sqlite', file.path), login, how);
}
