import { hasState, reworded, toErrorData } from '../../../shared/base/errors';
import { driverOf } from '../../../shared/dialects/drivers';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import { whileWriting } from './written-files';

export interface LoadFate {
  /** Added to the error when everything was taken back. */
  undone: string;
  /** Added when it could not be; says how much went in. */
  kept(): string;
}

/**
 * Runs `work` as one transaction where the driver has them, and says in any error what became of the work.
 * The connection must be in autocommit mode, and is left so.
 */
export async function inTransaction<T>(
  connection: Connection,
  fate: LoadFate,
  work: () => Promise<T>,
): Promise<T> {
  const isTransactional = connection.info.supportsTransactions;
  if (isTransactional) await connection.setAutocommit(false);
  let result: T;
  try {
    result = await whileWriting(connection, work);
  } catch (error) {
    const isUndone = isTransactional && (await rollBack(connection));
    const advice = driverOf(connection.info.driver).loadAdvice?.(toErrorData(error));
    throw reworded(error, (message) =>
      [message, advice, isUndone ? fate.undone : fate.kept()].filter(Boolean).join(' '),
    );
  }
  if (isTransactional) await commit(connection, fate);
  return result;
}

/** As `inTransaction`, with the database made to refuse a value rather than change it. */
export async function inStrictTransaction<T>(
  connection: Connection,
  fate: LoadFate,
  work: () => Promise<T>,
): Promise<T> {
  const { whileLoading } = await liveDialectOf(connection);
  const transact = (): Promise<T> => inTransaction(connection, fate, work);
  return whileLoading ? whileLoading(connection, transact) : transact();
}

/** False if changes are known to remain. A connection that is lost takes its transaction with it. */
async function rollBack(connection: Connection): Promise<boolean> {
  try {
    await connection.rollback();
    const hasKept = await (await liveDialectOf(connection)).keptChanges?.(connection);
    await connection.setAutocommit(true);
    return !hasKept;
  } catch {
    return true;
  }
}

async function commit(connection: Connection, fate: LoadFate): Promise<void> {
  try {
    await connection.commit();
  } catch (error) {
    // If the connection still answers, the server refused. Otherwise its answer may have been lost.
    const wasRefused = await connection.rollback().then(
      () => !isConnectionFailure(error),
      () => false,
    );
    if (wasRefused) await connection.setAutocommit(true);
    const unknown = 'The connection failed during the commit, so look whether the rows are there.';
    throw reworded(error, (message) => `${message} ${wasRefused ? fate.undone : unknown}`);
  }
  await connection.setAutocommit(true);
}

function isConnectionFailure(error: unknown): boolean {
  return hasState(toErrorData(error), /^(08|57P)/);
}
