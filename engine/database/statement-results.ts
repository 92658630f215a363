import { cancelledError } from '../../shared/base/errors';
import type { RowBlock } from '../../shared/values/block';
import type { Rows } from '../../shared/values/rows';
import type { Connection } from './connections/connection';
import type { DetourGoal } from './dialects/detour';
import { DriverClock, type Patience } from './driver-clock';
import { deliveredRows, readExactly } from './exact-rows';
import { SessionWatch } from './session/watch';
import { withAdvice } from './statement-advice';

interface StatementOptions extends Patience {
  signal: AbortSignal;
  /** Left out, each statement goes to the driver as it is. */
  detour?: DetourGoal;
  /** The one that has followed the connection so far. */
  watch?: SessionWatch;
  onRowsAffected(rows: number): void;
  onWarning(text: string): void;
}

async function* resultsOf(
  connection: Connection,
  sql: string,
  options: StatementOptions,
  watch: SessionWatch,
): AsyncGenerator<Rows> {
  const { signal, detour: goal, onRowsAffected, onWarning } = options;
  const { info } = connection;
  const clock = new DriverClock(connection, options);
  const advised = (error: unknown): Promise<never> => Promise.reject(withAdvice(error, sql, info.dialect));
  const detour = goal && { goal, signal, inTransaction: watch.known.inTransaction, onWarning };
  const exact = detour && (await clock.wait(() => readExactly(connection, sql, detour)).catch(advised));
  if (exact) {
    try {
      return yield { ...exact, origin: info.dialect, blocks: () => clock.timed(exact.blocks()) };
    } finally {
      await exact.close?.();
    }
  }
  // A look at the query that fails may have ended the transaction.
  await watch.refuseIfEnded();
  const execution = await clock.wait(() => connection.execute(sql)).catch(advised);
  const blocks = (): AsyncIterable<RowBlock> => clock.timed(execution.blocks());

  for await (const { columns, rowsAffected } of execution.results((call) => clock.wait(call))) {
    if (columns.length > 0) yield deliveredRows({ columns, blocks }, info, goal, onWarning);
    else if (rowsAffected !== null) onRowsAffected(rowsAffected);
  }
}

/** Runs one statement after another, as their results are asked for. It fails if they leave changes uncommitted. */
export async function* statementResults(
  connection: Connection,
  statements: readonly string[],
  options: StatementOptions,
): AsyncGenerator<Rows> {
  const { watch = new SessionWatch(connection), signal } = options;
  const told = new Set<string>();
  const onWarning = (text: string): void =>
    void (told.has(text) || (told.add(text) && options.onWarning(text)));
  for (const sql of statements) {
    const intent = await watch.before(sql);
    if (!intent) continue;
    try {
      yield* resultsOf(connection, sql, { ...options, onWarning }, watch);
    } catch (error) {
      throw await watch.afterFailure(sql, intent, error);
    }
    const { warning } = await watch.afterSuccess(sql, intent);
    if (warning) options.onWarning(warning);
  }
  if (signal.aborted) throw cancelledError();
  await watch.refuseUncommitted();
}
