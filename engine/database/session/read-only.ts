import { WorkbenchError } from '../../../shared/base/errors';
import type { DialectName } from '../../../shared/dialects';
import type { Intent } from '../../../shared/sql/analysis/intent';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import type { Known } from './session-state';

export function refuseWrites(sql: string, { ends, isOnlyControl }: Intent, dialect: DialectName): void {
  const hiddenCommit = 'The connection is read-only, so a COMMIT must be sent by itself.';
  const refusal = readOnlyRefusal(sql, dialect) ?? (ends === 'commit' && !isOnlyControl && hiddenCommit);
  if (refusal) throw new WorkbenchError('data', refusal);
}

export interface ReadOnlyGuard {
  /** False if the statement wrote, and was rolled back. */
  end(hasSucceeded: boolean): Promise<boolean>;
}

/**
 * PostgreSQL's read-only mode lets EXPLAIN ANALYZE create a table, and functions change large objects.
 * So each statement runs in a transaction, which is committed only if it has written nothing.
 */
export async function startGuard(
  connection: Connection,
  { inTransaction, isGuess }: Known,
): Promise<ReadOnlyGuard | undefined> {
  const { leaksWrites, hasWritten } = await liveDialectOf(connection);
  if (!leaksWrites || isGuess) return undefined;
  const { error } = inTransaction ? { error: undefined } : await connection.ask('BEGIN');
  if (error) throw WorkbenchError.from(error);
  return {
    async end(hasSucceeded) {
      const wrote = hasSucceeded && (await hasWritten!(connection)) === true;
      if (wrote || !inTransaction) await connection.ask(wrote || !hasSucceeded ? 'ROLLBACK' : 'COMMIT');
      return !wrote;
    },
  };
}
