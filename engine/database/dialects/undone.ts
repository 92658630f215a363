import { WorkbenchError } from '../../../shared/base/errors';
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
  const send = async (sql: string): Promise<void> => {
    const { error } = await connection.ask(sql);
    if (error) throw WorkbenchError.from(error);
  };
  await send(inTransaction ? 'SAVEPOINT odbcwb_look' : begin);
  try {
    return await work();
  } finally {
    await send(inTransaction ? 'ROLLBACK TO SAVEPOINT odbcwb_look' : 'ROLLBACK');
    if (inTransaction) await send('RELEASE SAVEPOINT odbcwb_look');
  }
}
