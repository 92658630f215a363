import path from 'node:path';
import { WorkbenchError } from '../../shared/base/errors';
import { ofBits } from '../../shared/sources/bits';
import { formats, isDatabaseKind, withoutPacking, type FileKind } from '../../shared/formats';
import type { ConnectOptions } from '../../shared/sources/source';
import type { FileSource } from '../../shared/sources/source-request';
import { BITS } from '../base/installation';
import { withHost } from '../database/connections/host-process';
import { installedDrivers } from '../database/connections/installed';
import { codeOf } from '../formats';
import { desktopConnectionString, driverForFile, findDriver, requireDriver } from './file-drivers';
import { fileTablesIn } from './file-engines/file-engine';
import { locateSource, type LocatedSource } from './file-kind';
import { STANDARD_INPUT } from './readable-file';
import { withoutFiles, type ResolvedSource, type ResolveOptions } from './resolved-source';
import { filesNamed, listSourceFiles } from './source-files';

/** Microsoft's drivers know nothing of our reading options, of pipes and patterns, or of packed files and other kinds. */
async function suitsDriver(source: LocatedSource, sql: readonly string[] = []): Promise<boolean> {
  if (source.read || source.isGlob || source.path === STANDARD_INPUT) return false;
  if (!source.isFolder) return withoutPacking(source.path) === source.path;
  const files = await listSourceFiles(source);
  const named = sql.flatMap(fileTablesIn).flatMap(({ name }) => filesNamed(files, name));
  return (
    !named.some(({ isGuest }) => isGuest) && (files.length === 0 || files.some(({ isGuest }) => !isGuest))
  );
}

/** For a machine that lacks the driver. Undefined if the file cannot be read without it. */
async function inLocalSql(
  located: LocatedSource,
  lacking: FileKind,
  { password, readOnly }: Omit<ConnectOptions, 'source'>,
  how: ResolveOptions,
): Promise<ResolvedSource | undefined> {
  const { localSource, tablesWithoutDriver } = await import('./tables/local-source');
  const main = await tablesWithoutDriver(located, password, how);
  if (!main) return undefined;
  how.onNotice?.(
    `No ODBC driver for ${formats[lacking].label} is installed, so the SQL runs in Local SQL, whose dialect is DuckDB's.`,
  );
  return localSource({ named: () => new Map(), main, onNotice: how.onNotice }, readOnly);
}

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
    const local = driverForFile(drivers, kind, file.path)
      ? undefined
      : await inLocalSql(located, kind, login, how);
    if (local) return local;
    const driver = requireDriver(drivers, kind, file.path);
    const { connectionString = desktopConnectionString } = await codeOf(kind);
    return withoutFiles({ ...login, source: connectionString(driver, located.path, login.readOnly) });
  }
  // Every Windows has Microsoft's drivers for 32 bits, but those are used only on request.
  const ownDriver = findDriver(ofBits(drivers, login.bits ?? BITS), kind);
  if (ownDriver && (await suitsDriver(located, how.sql))) {
    how.onNotice?.(
      `${file.path} is read by ${ownDriver.name}, which guesses the types by itself. Any reading option, such as the encoding, selects our own reader.`,
    );
    const folder = located.isFolder ? located.path : path.dirname(located.path);
    return withoutFiles({ ...login, source: desktopConnectionString(ownDriver, folder) });
  }
  if (!findDriver(drivers, 'sqlite')) return (await inLocalSql(located, 'sqlite', login, how))!;
  const { FileDatabase } = await import('./file-database');
  const { createSqliteEngine } = await import('./file-engines/sqlite');
  return FileDatabase.open(located, () => createSqliteEngine(drivers, file.path), login, how);
}
