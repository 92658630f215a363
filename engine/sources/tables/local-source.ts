import {
  LOCAL_SQL,
  type Attachments,
  type FetchObserver,
  type TableSource,
} from '../../../shared/sources/table-source';
import { isDatabaseKind } from '../../../shared/formats';
import { codeOf } from '../../formats';
import type { LocatedSource } from '../file-kind';
import { withoutFiles, type ResolvedSource } from '../resolved-source';
import { fileTables } from './file-tables';

export function localSource(attachments: Attachments, readOnly?: boolean): ResolvedSource {
  return withoutFiles({ source: LOCAL_SQL, attachments, readOnly });
}

/** A file's tables, if they can be read without a driver. */
export async function tablesWithoutDriver(
  located: LocatedSource,
  password: string | undefined,
  observer: FetchObserver,
): Promise<TableSource | undefined> {
  if (!isDatabaseKind(located.kind)) return fileTables(located);
  const own = await (await codeOf(located.kind)).openDatabase?.(located.path, password, observer);
  return own && { list: own.list, find: own.find, close: async () => {} };
}
