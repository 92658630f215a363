import { WorkbenchError } from '../../../shared/base/errors';
import { isDatabaseKind } from '../../../shared/formats';
import {
  isFileInLocalSql,
  LOCAL_SAMPLE,
  type ConnectionProfile,
} from '../../../shared/sources/connections/profile';
import type { TableSource } from '../../../shared/sources/table-source';
import { locateSource } from '../../sources/file-kind';
import type { ReadObserver, ResolvedSource } from '../../sources/resolved-source';
import { fileTables } from '../../sources/tables/file-tables';
import { localSource } from '../../sources/tables/local-source';
import { localSampleScript } from '../profiles/sample-database';
import { visibleSources } from './visible-sources';

/** Undefined for a database file, which keeps its own SQL. */
export async function resolveLocalLogin(
  profile: ConnectionProfile,
  observer: ReadObserver,
): Promise<ResolvedSource | undefined> {
  const located = isFileInLocalSql(profile)
    ? await locateSource({ path: profile.source, read: profile.read })
    : undefined;
  if (located && isDatabaseKind(located.kind)) return undefined;
  const main = located && (await fileTables(located));
  // What is wrong with a single file is told while the dialog, with its settings, is still open.
  if (main?.soleTable !== undefined) await main.find({ name: main.soleTable }, observer);
  else if (main && (await main.list(observer)).length === 0)
    throw new WorkbenchError('file', `No file in ${located!.path} can be read as a table.`);
  const setup = profile.source === LOCAL_SAMPLE ? await localSampleScript() : undefined;
  const named = (): Map<string, TableSource> =>
    new Map([...visibleSources()].filter(([, source]) => source !== main));
  return localSource({ named, main, setup, onNotice: observer.onNotice }, profile.readOnly);
}
