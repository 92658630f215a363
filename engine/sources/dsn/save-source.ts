import { WorkbenchError } from '../../../shared/base/errors';
import { buildConnectionString, parseConnectionString } from '../../../shared/sources/connection-string';
import type { DsnAddress, SavedDsn } from '../../../shared/sources/data-source';
import type { SourceRequest } from '../../../shared/sources/source-request';
import { temporaryFolder } from '../../base/files/leftovers';
import { isSameName } from '../../base/ini/ini';
import { resolveSource } from '../resolve-source';
import { type SaveOptions, withDataSources } from './data-sources';

async function lastingConnectionString(request: SourceRequest): Promise<string> {
  const resolved = await resolveSource(request, { sql: [] });
  await resolved.dispose();
  const { options } = resolved;
  if (options.sqliteLibrary !== undefined) {
    throw new WorkbenchError(
      'unsupported',
      'A DSN for text or dBase files needs an ODBC driver for them, and none is installed.',
    );
  }
  if (typeof request.source !== 'string' && options.source.includes(temporaryFolder())) {
    throw new WorkbenchError(
      'unsupported',
      'This driver cannot open a path with ; { or } in it through a DSN.',
    );
  }
  return buildConnectionString(options);
}

/** Makes a DSN of a connection string, of a database file, or of another DSN with changes. */
export async function saveSourceAsDsn(
  address: DsnAddress,
  request: SourceRequest,
  how: SaveOptions,
): Promise<SavedDsn> {
  const all = parseConnectionString(await lastingConnectionString(request));
  const valueOf = (wanted: string): string | undefined =>
    all.find(({ key }) => isSameName(key, wanted))?.value;
  const attributes = all.filter(({ key }) => !/^(driver|dsn|filedsn)$/i.test(key));
  const [dsn, fileDsn] = [valueOf('DSN'), valueOf('FILEDSN')];
  return withDataSources(async (dataSources) => {
    const original = fileDsn
      ? await dataSources.read(fileDsn, ['file'])
      : dsn
        ? await dataSources.read(dsn, ['user', 'system'])
        : undefined;
    const driver = valueOf('Driver') ?? original?.driver ?? '';
    if (original?.scope !== 'file')
      return dataSources.save({ ...address, driver, attributes }, how, original?.attributes);
    // A file DSN's settings are spelled as in a connection string.
    const inherited = original.attributes.filter(({ key }) => valueOf(key) === undefined);
    return dataSources.save({ ...address, driver, attributes: [...inherited, ...attributes] }, how);
  }, request.bits);
}
