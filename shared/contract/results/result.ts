import type { RowBlock } from '../../values/block';
import type { SourceColumn } from '../../values/column-type';

export type FetchStatus =
  /** The cursor is open and may hold more rows. */
  | 'more'
  | 'fetching'
  | 'complete'
  /** The rest can no longer be fetched; `cutReason` says why. */
  | 'cut';

export interface ResultProgress {
  rowCount: number;
  status: FetchStatus;
  cutReason: string | null;
}

export interface ResultSummary extends ResultProgress {
  id: string;
  documentId: string;
  sql: string;
  columns: SourceColumn[];
}

/** The most bytes of one value that a page of the grid carries. */
export const PREVIEW_BYTES = 400;

const CELLS_PER_PAGE = 20_000;
const [MIN_PAGE_ROWS, MAX_PAGE_ROWS] = [25, 100];

export function rowsPerPage(columnCount: number): number {
  return Math.max(MIN_PAGE_ROWS, Math.min(MAX_PAGE_ROWS, Math.floor(CELLS_PER_PAGE / columnCount)));
}

/** Rows for the grid, with long values shortened. */
export interface ResultPage {
  block: RowBlock;
  /** The whole length in bytes of each shortened value, by its index in `block.ends`. */
  fullLengths: Record<number, number>;
}
