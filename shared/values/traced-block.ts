import type { RowBlock } from './block';

/** Where a block's rows stand in their file, for a load that must name or set aside a bad one. */
export interface RowTrace {
  /** For each row. `Rows.describePlace` puts one into words. */
  places: number[];
  /** Why rows cannot be loaded, by their index. What could not be read is in the block as it was written. */
  faults: Map<number, string>;
}

export interface TracedBlock extends RowBlock {
  trace?: RowTrace;
}
