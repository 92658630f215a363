import type { RowBlock } from './block';
import type { Column } from './column';

/** Rows that can be read once: a running statement, a stored result or a file. */
export interface RowSource {
  readonly columns: Column[];
  blocks(): AsyncIterable<RowBlock>;
}
