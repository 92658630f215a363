import { connectionOf, openConnections } from '../../document';
import { catalogOf } from './catalogs';

/** Reads the catalog again, for this document and for all others on the same source. */
export function refreshCatalog(documentId: string): void {
  const own = connectionOf(documentId)?.info;
  for (const connection of openConnections()) {
    const { dbmsName, databaseName } = connection.info;
    if (dbmsName === own?.dbmsName && databaseName === own.databaseName)
      catalogOf(connection).cache.refresh();
  }
}
