// psqlODBC holds a whole result, unless it is set to put every SELECT and WITH behind a cursor, which not all survive.
// So we declare one ourselves, for one query, and leave the query to run as it is if the server will not have that.
import { hasKind } from '../../../../shared/base/errors';
import { statementWords } from '../../../../shared/sql/analysis/statement-words';
import type { RowBlock } from '../../../../shared/values/block';
import type { Connection } from '../../connections/connection';
import { Execution } from '../../connections/execution';
import type { RowStream } from '../row-stream';
import { postgresqlFacts, postgresqlHasWritten } from './session-facts';

const NAME = 'odbcwb_stream';
/** Their locks would last until the last row is read, and hold up a copy's own target. */
const LOCKS_ROWS = / for (update|share|no key update|key share)\b/;
/** A cursor is never run in parallel, which is too high a price for a result of fewer rows. */
const FEW_ROWS = 100_000;

function isSmall(plan: (string | null)[]): boolean {
  const top = plan[0] ?? '';
  const rows = Number(/ rows=(\d+)/.exec(top)?.[1]);
  if (rows === 1 && /^(Aggregate|Result) /.test(top)) return true;
  return rows < FEW_ROWS && plan.some((line) => /^\s*(->\s*)?Gather /.test(line ?? ''));
}

/** The cursor lives in a transaction of its own, or in a savepoint of the one that is open. */
class CursorStream implements RowStream {
  private execution: Execution | undefined;
  private hasFailed = false;
  private isEnded = false;

  constructor(
    private readonly connection: Connection,
    private readonly isNested: boolean,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** False if nothing has run, and nothing is left open. */
  async declare(query: string): Promise<boolean> {
    const { connection, isNested } = this;
    if ((await connection.ask(isNested ? `SAVEPOINT ${NAME}` : 'BEGIN')).error) return false;
    try {
      const { values: plan, error } = await connection.ask(`EXPLAIN ${query}`);
      if (!error && !isSmall(plan)) {
        // Otherwise the plan is made for reading a tenth of the rows.
        if (!isNested) await connection.ask('SET LOCAL cursor_tuple_fraction = 1');
        await connection.query(`DECLARE ${NAME} NO SCROLL CURSOR FOR ${query}`);
        return true;
      }
    } catch (error) {
      if (!hasKind(error, 'odbc')) {
        await this.undo();
        throw error;
      }
    }
    await this.undo();
    return false;
  }

  async start(): Promise<void> {
    const { host } = this.connection;
    try {
      this.execution = new Execution(host, await host.call('session', 'readCursor', { name: NAME }));
    } catch (error) {
      this.hasFailed = true;
      await this.close();
      throw error;
    }
  }

  /** The rows end only once what the query did is committed, so that a failure of that is theirs. */
  async *blocks(): AsyncGenerator<RowBlock> {
    try {
      yield* this.execution!.blocks();
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
    await this.end(true);
  }

  close(): Promise<void> {
    return this.end(false);
  }

  private async end(isRead: boolean): Promise<void> {
    const { connection, isNested } = this;
    if (this.isEnded || !connection.host.isAlive) return;
    this.isEnded = true;
    await this.execution?.close(!isRead);
    if (this.hasFailed || (!isRead && this.signal?.aborted)) return this.giveUp();
    try {
      // A query that calls a function that writes must do all its work, whether or not its rows are wanted.
      if (!isRead && (await postgresqlHasWritten(connection)))
        await connection.query(`MOVE FORWARD ALL FROM ${NAME}`);
    } catch (error) {
      await this.giveUp();
      throw error;
    }
    for (const sql of isNested ? [`CLOSE ${NAME}`, `RELEASE SAVEPOINT ${NAME}`] : ['COMMIT'])
      await connection.query(sql);
  }

  /** An error that has aborted the user's transaction leaves it aborted, as the query alone would have. */
  private async giveUp(): Promise<void> {
    if (!this.connection.host.isAlive) return;
    if (!this.isNested || !(await this.connection.ask(`CLOSE ${NAME}`)).error) await this.undo();
  }

  private async undo(): Promise<void> {
    const { connection, isNested } = this;
    for (const sql of isNested
      ? [`ROLLBACK TO SAVEPOINT ${NAME}`, `RELEASE SAVEPOINT ${NAME}`]
      : ['ROLLBACK'])
      if (connection.host.isAlive) await connection.ask(sql);
  }
}

export async function streamPostgresql(
  connection: Connection,
  query: string,
  signal?: AbortSignal,
): Promise<RowStream | undefined> {
  const { readsCursors, dialect } = connection.info;
  if (!readsCursors || LOCKS_ROWS.test(statementWords(query, dialect).flat().join(' '))) return undefined;
  const facts = await postgresqlFacts(connection);
  if (!facts || facts.isAborted) return undefined;
  const stream = new CursorStream(connection, facts.inTransaction, signal);
  if (!(await stream.declare(query))) return undefined;
  await stream.start();
  return stream;
}
