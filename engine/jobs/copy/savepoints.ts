import { reworded, WorkbenchError, type ErrorData } from '../../../shared/base/errors';
import type { Connection } from '../../database/connections/connection';

interface Spelling {
  set: string;
  undo: string;
}

const NAME = 'odbcwb_rows';
/** The standard's, Db2's and Transact-SQL's. A database is asked which it takes. */
const SPELLINGS: Spelling[] = [
  { set: `SAVEPOINT ${NAME}`, undo: `ROLLBACK TO SAVEPOINT ${NAME}` },
  { set: `SAVEPOINT ${NAME} ON ROLLBACK RETAIN CURSORS`, undo: `ROLLBACK TO SAVEPOINT ${NAME}` },
  { set: `SAVE TRANSACTION ${NAME}`, undo: `ROLLBACK TRANSACTION ${NAME}` },
];
const RELEASE = `RELEASE SAVEPOINT ${NAME}`;

/** Takes back a part of the open transaction. */
export class Savepoints {
  private constructor(
    private readonly connection: Connection,
    private readonly spelling: Spelling,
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
    for (const spelling of SPELLINGS) {
      if ((await takes(spelling.set)) && (await takes(spelling.undo)))
        return new Savepoints(connection, spelling, await takes(RELEASE));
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
    if (this.releases) await connection.query(RELEASE);
    return outcome;
  }
}
