import { bareQuery } from '../../../shared/sql/analysis/statement-kind';
import { statementWords } from '../../../shared/sql/analysis/statement-words';
import { unlessRefused } from '../../database/catalog/calls';
import { liveDialectOf } from '../../database/dialects';
import { pool } from '../pool/pool';
import type { StoredResult } from './stored-result';

/** The database's names for the types of a result's columns. Undefined if it cannot be asked. */
export async function typeNamesOf(
  { documentId, sql, columns }: StoredResult,
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const held = pool.get(documentId);
  const { typeNames } = await liveDialectOf(held.connection);
  const query = bareQuery(sql, held.info.dialect);
  if (!typeNames || !query || statementWords(query, held.info.dialect).flat().includes('?')) return undefined;
  return held.borrow(async (connection) => {
    const isOwn = connection === held.connection;
    // A header is not worth a risk to an open cursor, or to a transaction that we cannot be sure of.
    if (isOwn && (held.closeOpenResult || held.state.isTransactionGuessed)) return undefined;
    const inTransaction = isOwn && held.state.inTransaction;
    return unlessRefused(typeNames(connection, query, columns.length, inTransaction));
  }, signal);
}
