import type { Connection } from '../connections/connection';

/**
 * Runs `work` and then takes back whatever it did, or failed at. An open transaction goes on as it was.
 * @param begin Opens a transaction where there is none.
 */
export async function undone<T>(
  connection: Connection,
  inTransaction: boolean,
  begin: string,
  work: () => Promise<T>,
): Promise<T> {
  await connection.query(inTransaction ? 'SAVEPOINT odbcwb_look' : begin);
  try {
    return await work();
  } finally {
    await connection.query(inTransaction ? 'ROLLBACK TO SAVEPOINT odbcwb_look' : 'ROLLBACK');
    if (inTransaction) await connection.query('RELEASE SAVEPOINT odbcwb_look');
  }
}
