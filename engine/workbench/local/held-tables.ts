import type { TableSource } from '../../../shared/sources/table-source';
import { connectionTables } from '../../sources/tables/connection-tables';
import type { DocumentConnection } from '../pool/document-connection';

const READING = { binding: 'direct', readOnly: true } as const;

/** The tables of a document's connection. Their rows come through a connection of their own, so only what is committed counts. */
export function heldTables(held: DocumentConnection): TableSource {
  return (
    held.options.attachments?.main ??
    connectionTables(async (work, { signal, isLong }) => {
      if (!isLong) return held.borrow(work, signal);
      if (!held.allowsSecondConnection) return held.use(work, { signal });
      const connection = await held.openFresh({ signal, overrides: READING });
      return work(connection).finally(() => connection.close());
    })
  );
}
