import { cancelledError } from '../../shared/base/errors';
import { sourceColumns } from '../../shared/dialects/drivers/source-columns';
import type { CopySource } from '../formats/surveyed-rows';
import type { Connection } from './connections/connection';
import type { DetourGoal } from './dialects/detour';

interface StatementOptions {
  signal: AbortSignal;
  /** Left out, each statement goes to the driver as it is. */
  detour?: DetourGoal;
  onRowsAffected(rows: number): void;
}

/** Runs one statement after another, as their results are asked for. */
export async function* statementResults(
  connection: Connection,
  statements: readonly string[],
  { signal, detour, onRowsAffected }: StatementOptions,
): AsyncGenerator<CopySource> {
  const detours = detour && (await import('./exact-select'));
  const mend = detours && detour === 'values' ? detours.columnsAsDelivered : sourceColumns;
  for (const sql of statements) {
    if (signal.aborted) throw cancelledError();
    const exact = detour && (await detours?.selectExactly(connection, sql, detour, signal));
    if (exact) {
      try {
        yield exact;
      } finally {
        await exact.close();
      }
      continue;
    }
    const execution = await connection.execute(sql);
    try {
      do {
        const { columns, rowsAffected } = execution;
        if (columns.length > 0)
          yield { columns: mend(columns, connection.info.dialect), blocks: () => execution.blocks() };
        else if (rowsAffected !== null) onRowsAffected(rowsAffected);
      } while (await execution.nextResult());
    } finally {
      await execution.close();
    }
  }
  if (signal.aborted) throw cancelledError();
}
