import { cancelledError } from '../../shared/base/errors';
import { columnsAsDelivered, sourceColumns } from '../../shared/dialects/drivers/source-columns';
import type { RowBlock } from '../../shared/values/block';
import type { Rows } from '../../shared/values/rows';
import type { Connection } from './connections/connection';
import { liveDialectOf } from './dialects';
import type { DetourGoal } from './dialects/detour';
import { DriverClock, type Patience } from './driver-clock';

interface StatementOptions extends Patience {
  signal: AbortSignal;
  /** Left out, each statement goes to the driver as it is. */
  detour?: DetourGoal;
  onRowsAffected(rows: number): void;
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

/** Runs one statement after another, as their results are asked for. */
export async function* statementResults(
  connection: Connection,
  statements: readonly string[],
  options: StatementOptions,
): AsyncGenerator<Rows> {
  const { signal, detour, onRowsAffected } = options;
  const { info } = connection;
  const mend = detour === 'values' ? columnsAsDelivered : sourceColumns;
  for (const sql of statements) {
    const clock = new DriverClock(connection, options);
    const exact = detour && (await clock.wait(() => selectExactly(connection, sql, detour, signal)));
    if (exact) {
      try {
        yield { ...exact, origin: info.dialect, blocks: () => clock.timed(exact.blocks()) };
      } finally {
        await exact.close?.();
      }
      continue;
    }
    const execution = await clock.wait(() => connection.execute(sql));
    const blocks = (): AsyncIterable<RowBlock> => clock.timed(execution.blocks());
    for await (const { columns, rowsAffected } of execution.results((call) => clock.wait(call))) {
      if (columns.length > 0) yield { columns: mend(columns, info), origin: info.dialect, blocks };
      else if (rowsAffected !== null) onRowsAffected(rowsAffected);
    }
  }
  if (signal.aborted) throw cancelledError();
}
