import type { RowBlock } from '../../../shared/values/block';
import type { Connection } from '../connections/connection';
import type { Execution } from '../connections/execution';

/** The rows of a query that is running. Close it when done. */
export interface RowStream {
  blocks(): AsyncIterable<RowBlock>;
  close(): Promise<void>;
}

/** Starts a single query so that its driver does not hold all rows. Undefined if it has not run, and must be run as it is. */
export type Streamer = (
  connection: Connection,
  query: string,
  signal?: AbortSignal,
) => Promise<RowStream | undefined>;

export function streamOf(execution: Execution): RowStream {
  return { blocks: () => execution.blocks(), close: () => execution.close(true) };
}
