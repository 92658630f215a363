import { cancelledError } from '../../shared/errors';
import { sourceColumns } from '../../shared/type-names/source-columns';
import type { Connection } from '../connections/connection';
import type { CopySource } from '../copy/surveyed-rows';

export interface StatementOptions {
  signal: AbortSignal;
  /** The rows go into a table, so it is worth a detour around what the driver would round. */
  isCopy: boolean;
  onRowsAffected(rows: number): void;
}

/** Runs one statement after another, as their results are asked for. */
export async function* statementResults(
  connection: Connection,
  statements: readonly string[],
  { signal, isCopy, onRowsAffected }: StatementOptions,
): AsyncGenerator<CopySource> {
  const copying = isCopy ? await import('../copy/exact-select') : undefined;
  const mend = copying?.columnsAsDelivered ?? sourceColumns;
  for (const sql of statements) {
    if (signal.aborted) throw cancelledError();
    const exact = await copying?.selectExactly(connection, sql, signal);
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
