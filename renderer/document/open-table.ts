import type { TableView } from '../../shared/contract/services/tables';
import { wholeTable, type StoredTab } from '../../shared/contract/table-tab';
import { driverOf } from '../../shared/dialects/drivers';
import { isSameTable } from '../../shared/schema/catalog/links';
import type { CatalogObject } from '../../shared/schema/catalog/objects';
import { attributeValue } from '../../shared/sources/connection-string';
import type { ConnectionProfile } from '../../shared/sources/connections/profile';
import type { ConnectionState } from '../../shared/sources/connections/state';
import { typedName } from '../../shared/sql/keywords';
import { qualifiedName } from '../../shared/sql/names';
import { toast } from '../kit/ui/toasts';
import { activateDocument } from '../shell/workspace/dock';
import { newDocument } from '../shell/workspace/documents';
import { allDocuments, documentData } from '../shell/workspace/store';
import { companion, viewOf } from '../shell/workspace/views';
import { connectTo, ensureConnected } from './connect/connect';
import { documentPlace, documentProfile, startingOn } from './connect/login';
import { connectionOf } from './connections';
import { runSql } from './running/run';

export const TABLE_TAB_KEY = 'table';
/** As it was stored, and so not to be trusted before it is checked. */
export const storedTab = documentData<StoredTab>(TABLE_TAB_KEY);

function openTabOf(profile: ConnectionProfile, object: CatalogObject): string | undefined {
  return allDocuments().find(({ id }) => {
    const shown = storedTab.get(id)?.object;
    const isSameKind = (shown?.kind === 'procedure') === (object.kind === 'procedure');
    return shown && documentProfile.get(id)?.id === profile.id && isSameKind && isSameTable(shown, object);
  })?.id;
}

/** A database in memory is seen only through the connection that holds it. */
function isShareable({ info, profile }: ConnectionState): boolean {
  const { file } = driverOf(info.driver);
  return !file?.inMemory?.test(attributeValue(profile.source, file.key) ?? info.databaseName);
}

/**
 * Shows a table, a view or a routine of a document's source in a tab, which has a connection of its own.
 * @param view Given, it opens a new tab even if the table has one.
 */
export async function openTable(documentId: string, given: CatalogObject, view?: TableView): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  const connection = connectionOf(documentId)!;
  const { profile, info } = connection;
  const { catalog, schema, name, kind } = given;
  const object = { catalog, schema, name, kind };
  if (!isShareable(connection)) {
    toast('A database in memory has no tabs for its tables, so the rows show here.');
    return runSql(documentId, `SELECT * FROM ${qualifiedName(object, info, typedName)}`);
  }
  const open = view ? undefined : openTabOf(profile, object);
  if (open) return activateDocument(open);
  const tab: StoredTab = { version: 1, object, view: view ?? wholeTable, offset: 0 };
  const id = newDocument({ title: name, data: { ...startingOn(profile), [TABLE_TAB_KEY]: tab } });
  companion.set(id, viewOf(documentId) ? companion.get(documentId) : documentId);
  documentPlace.set(id, documentPlace.get(documentId));
  await connectTo(id, profile);
}
