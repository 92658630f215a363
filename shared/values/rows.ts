import type { SourceColumn } from './column-type';
import type { TableDescription } from './table';
import type { TracedBlock } from './traced-block';

/** Rows with their true columns: those of a running statement, a stored result, a table or a file. */
export interface Rows {
  readonly columns: SourceColumn[];
  /** Call it once, unless `rowCount` is known. */
  blocks(): AsyncIterable<TracedBlock>;
  /** For the places in its blocks' traces, as `line 5`. */
  describePlace?(place: number): string;
  /** The name of their database's dialect. The rows of a file have none. */
  readonly origin?: string;
  /** What a new table is modelled on, when the columns are known to fit the values. */
  readonly description?: TableDescription;
  readonly rowCount?: number;
  /** A text file's rows with these columns as they were written, rather than read as numbers or dates. */
  withTextColumns?(names: string[]): Rows;
  /** For whoever opened them. */
  close?(): Promise<void>;
}
