import { unlessRefused } from '../../database/catalog/calls';
import type { Connection } from '../../database/connections/connection';
import { CatalogIndex } from '../finding/catalog-index';
import { enterScope, listPlaces } from '../finding/places';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';
import type { Service } from './context';
import { briefly } from './lookup';

const REPORT_EVERY_MS = 150;

/** Listing every column may take minutes, which must not hold up the document's own statements. */
async function apart(
  held: DocumentConnection,
  signal: AbortSignal,
  work: (connection: Connection) => Promise<void>,
): Promise<void> {
  const stoppable = (connection: Connection): Promise<void> =>
    connection.cancellable(signal, () => work(connection));
  const fresh = held.allowsSecondConnection ? await unlessRefused(held.openFresh({ signal })) : undefined;
  // Stopping a call on the document's own connection could end its transaction, so there it stops between calls.
  if (!fresh) return held.borrow(work, signal);
  await stoppable(fresh).finally(() => fresh.close());
}

export function createFindingService(): Service<'finding'> {
  const indexes = new WeakMap<DocumentConnection, CatalogIndex>();
  const indexOf = (held: DocumentConnection): CatalogIndex => {
    if (!indexes.has(held)) indexes.set(held, new CatalogIndex());
    return indexes.get(held)!;
  };
  return {
    handlers: {
      async read({ documentId }, { signal, progress }) {
        const held = pool.get(documentId);
        const index = indexOf(held);
        let reported = { at: -Infinity, unread: index.unread };
        const report = (): void => {
          if (index.unread === reported.unread && performance.now() - reported.at < REPORT_EVERY_MS) return;
          reported = { at: performance.now(), unread: index.unread };
          progress(null);
        };
        if (index.unread) await apart(held, signal, (connection) => index.read(connection, signal, report));
      },
      search: ({ documentId, text }) => indexOf(pool.get(documentId)).search(text),
      forget({ documentId }) {
        const held = pool.find(documentId);
        if (held) indexes.delete(held);
      },
      places: ({ documentId }, { signal }) =>
        briefly(documentId, signal, (connection) => listPlaces(connection, pool.get(documentId).profile)),
      enter: ({ documentId, scope }, { signal }) => enterScope(pool.get(documentId), scope, signal),
    },
  };
}
