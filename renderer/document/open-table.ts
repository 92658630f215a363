import type { CatalogObject } from '../../shared/schema/catalog/objects';
import { typedName } from '../../shared/sql/keywords';
import { qualifiedName } from '../../shared/sql/names';
import { ensureConnected } from './connect/connect';
import { connectionOf } from './connections';
import { runSql } from './running/run';

/** Shows a table or a view of a document's source. */
export async function openTable(documentId: string, object: CatalogObject): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  await runSql(
    documentId,
    `SELECT * FROM ${qualifiedName(object, connectionOf(documentId)!.info, typedName)}`,
  );
}
