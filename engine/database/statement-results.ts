import { cancelledError } from '../../shared/base/errors';
import { columnsAsDelivered, sourceColumns } from '../../shared/dialects/drivers/source-columns';
import type { RowBlock } from '../../shared/values/block';
import type { Rows } from '../../shared/values/rows';
import type { Connection } from './connections/connection';
import { liveDialectOf } from './dialects';
import type { DetourGoal } from './dialects/detour';
import { DriverClock, type Patience } from './driver-clock';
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

/** Undefined when the statement is best run as it is. */
async function selectExactly(
  connection: Connection,
  sql: string,
  goal: DetourGoal,
  signal: AbortSignal,
): Promise<Rows | undefined> {
  const { dialect } = connection.info;
  const query = (await import('../../shared/sql/analysis/statement-kind')).bareQuery(sql, dialect);
  return query ? (await liveDialectOf(connection)).readExactly?.(connection, query, goal, signal) : undefined;
}

async function* resultsOf(
  connection: Connection,
  sql: string,
  options: StatementOptions,
  beforeSending: () => Promise<unknown>,
): AsyncGenerator<Rows> {
  const { signal, detour, onRowsAffected } = options;
  const { info } = connection;
  const clock = new DriverClock(connection, options);
  const exact = detour && (await clock.wait(() => selectExactly(connection, sql, detour, signal)));
  if (exact) {
    try {
      return yield { ...exact, origin: info.dialect, blocks: () => clock.timed(exact.blocks()) };
    } finally {
      await exact.close?.();
    }
  }
  await beforeSending();
  const execution = await clock
    .wait(() => connection.execute(sql))
    .catch((error: unknown) => Promise.reject(withAdvice(error, sql, info.dialect)));
  const blocks = (): AsyncIterable<RowBlock> => clock.timed(execution.blocks());
  const mend = detour === 'values' ? columnsAsDelivered : sourceColumns;
  for await (const { columns, rowsAffected } of execution.results((call) => clock.wait(call))) {
    if (columns.length > 0) yield { columns: mend(columns, info), origin: info.dialect, blocks };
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
  for (const sql of statements) {
    const intent = await watch.before(sql);
    if (!intent) continue;
    try {
      // A look at the query that fails may have ended the transaction.
      yield* resultsOf(connection, sql, options, () => watch.refuseIfEnded());
    } catch (error) {
      throw await watch.afterFailure(sql, intent, error);
    }
    const { warning } = await watch.afterSuccess(sql, intent);
    if (warning) options.onWarning(warning);
  }
  if (signal.aborted) throw cancelledError();
  await watch.refuseUncommitted();
}
