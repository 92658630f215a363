import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { isDatabaseKind } from '../../shared/formats';
import { ofBits } from '../../shared/sources/bits';
import type { ConnectOptions } from '../../shared/sources/source';
import type { FileSource } from '../../shared/sources/source-request';
import { BITS } from '../base/installation';
import { withHost } from '../database/connections/host-process';
import { installedDrivers } from '../database/connections/installed';
import { codeOf } from '../formats';
import { desktopConnectionString, findDriver, requireDriver } from './file-drivers';
import { locateSource } from './file-kind';
import { withoutFiles, type ResolvedSource, type ResolveOptions } from './resolved-source';

export async function resolveFile(
  file: FileSource,
  login: Omit<ConnectOptions, 'source'>,
  how: ResolveOptions,
): Promise<ResolvedSource> {
  const located = await locateSource(file);
  const { kind } = located;
  const drivers = ofBits(
    await (how.host ? installedDrivers(how.host) : withHost(installedDrivers)),
    login.bits,
  );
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
  // Every Windows has them for 32 bits, but those are used only on request.
  const ownDriver = file.read ? undefined : findDriver(ofBits(drivers, login.bits ?? BITS), kind);
  if (ownDriver) {
    how.onNotice?.(
      `${file.path} is read by ${ownDriver.name}, which guesses the types by itself. Any reading option, such as the encoding, selects our own reader.`,
    );
    const folder = located.isFolder ? located.path : path.dirname(located.path);
    return withoutFiles({ ...login, source: desktopConnectionString(ownDriver, folder) });
  }
  const { FileDatabase } = await import('./file-database');
  const { createSqliteEngine } = await import('./file-engines/sqlite');
  return FileDatabase.open(located, () => createSqliteEngine(drivers, file.path), login, how);
}
