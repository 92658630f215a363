import { connectionOf, openConnections } from '../../document';
import { service } from '../../kit/service';
import { catalogOf } from './catalogs';

/** Reads the catalog again, for this document and for all others on the same source. */
export function refreshCatalog(documentId: string): void {
  const own = connectionOf(documentId)?.info;
  for (const connection of openConnections()) {
    const { dbmsName, databaseName } = connection.info;
    if (dbmsName !== own?.dbmsName || databaseName !== own.databaseName) continue;
    catalogOf(connection).cache.refresh();
    // If the service is gone, so is what it had read for searching.
    service.finding.forget({ documentId: connection.documentId }).catch(() => {});
  }
}
