import { WorkbenchError } from '../../shared/errors';
import type { ConnectOptions } from '../../shared/odbc/source';
import type { FileSource } from '../../shared/sources/source-request';
import { withHost } from '../connections/host-process';
import { desktopConnectionString, requireDriver, sqliteConnectionString } from './file-drivers';
import { locateSource } from './file-kind';
import { type ResolvedSource, type ResolveOptions, withoutFiles } from './resolve-source';

export async function resolveFile(
  file: FileSource,
  login: Omit<ConnectOptions, 'source'>,
  how: ResolveOptions,
): Promise<ResolvedSource> {
  const { kind, path } = await locateSource(file);
  const drivers = await (how.host?.call('session', 'listDrivers') ??
    withHost((host) => host.call('session', 'listDrivers')));
  if (kind === 'sqlite') {
    const source = sqliteConnectionString(requireDriver(drivers, kind, file.path), path, login.readOnly);
    return withoutFiles({ ...login, source });
  }
  if (kind === 'access') {
    return withoutFiles({
      ...login,
      source: desktopConnectionString(requireDriver(drivers, kind, file.path), path),
    });
  }
  throw new WorkbenchError('unsupported', 'Text and dBase files cannot be opened yet.');
}
