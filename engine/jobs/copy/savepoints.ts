import { reworded, WorkbenchError, type ErrorData } from '../../../shared/base/errors';
import { savepointSpellings, type SavepointSpelling } from '../../../shared/dialects/savepoints';
import type { Connection } from '../../database/connections/connection';

/** Takes back a part of the open transaction. */
export class Savepoints {
  private constructor(
    private readonly connection: Connection,
    private readonly spelling: SavepointSpelling,
    private readonly releases: boolean,
  ) {}

  /**
   * Undefined where the database has none.
   * @param table As SQL.
   */
  static async find(connection: Connection, table: string): Promise<Savepoints | undefined> {
    // Some databases begin a transaction only when a table is touched.
    await connection.ask(`SELECT COUNT(*) FROM ${table} WHERE 1 = 0`);
    const takes = async (sql: string): Promise<boolean> => !(await connection.ask(sql)).error;
    for (const spelling of savepointSpellings('odbcwb_rows')) {
      if ((await takes(spelling.set)) && (await takes(spelling.undo)))
        return new Savepoints(connection, spelling, await takes(spelling.release));
    }
    return undefined;
  }

  /** Runs `work`, and takes it back if it gives a failure. That failure is thrown if it has ended the whole transaction. */
  async attempt<T extends { failure?: { error: ErrorData } }>(work: () => Promise<T>): Promise<T> {
    const { connection, spelling } = this;
    await connection.query(spelling.set);
    const outcome = await work();
    if (outcome.failure && (await connection.ask(spelling.undo)).error)
      throw reworded(
        WorkbenchError.from(outcome.failure.error),
        (message) => `${message} That ended the transaction.`,
      );
    if (this.releases) await connection.query(spelling.release);
    return outcome;
  }
}
