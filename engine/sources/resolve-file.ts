import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { isDatabaseKind } from '../../shared/formats';
import type { ConnectOptions } from '../../shared/sources/source';
import type { FileSource } from '../../shared/sources/source-request';
import { withHost } from '../database/connections/host-process';
import { codeOf } from '../formats';
import { desktopConnectionString, findDriver, requireDriver } from './file-drivers';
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
  if (isDatabaseKind(kind)) {
    if (file.read)
      throw new WorkbenchError(
        'usage',
        `${file.path} is a database; the options for text files do not apply to it.`,
      );
    const driver = requireDriver(drivers, kind, file.path);
    const { connectionString = desktopConnectionString } = await codeOf(kind);
    return withoutFiles({ ...login, source: connectionString(driver, located.path, login.readOnly) });
  }
  // Microsoft's drivers know nothing of our reading options.
  const ownDriver = file.read ? undefined : findDriver(drivers, kind);
  if (ownDriver) {
    const folder = located.isFolder ? located.path : path.dirname(located.path);
    return withoutFiles({ ...login, source: desktopConnectionString(ownDriver, folder) });
  }
  const { FileDatabase } = await import('./file-database');
  const { createSqliteEngine } = await import('./file-engines/sqlite');
  return FileDatabase.open(located, () => createSqliteEngine(drivers, file.path), login, how);
}
