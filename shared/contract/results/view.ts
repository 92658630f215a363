import { z } from 'zod';
import type { SumFigures } from '../../values/exact-sum';

export const FILTER_OPERATORS = [
  'contains',
  '=',
  '<>',
  '<',
  '<=',
  '>',
  '>=',
  'is null',
  'is not null',
] as const;

const columnIndex = z.int().nonnegative();

const filterSchema = z.object({
  column: columnIndex,
  operator: z.enum(FILTER_OPERATORS),
  value: z.string(),
  /** The value was taken from a cell, so it is not read as something that a person typed. */
  isFromCell: z.boolean().optional(),
});
export type ColumnFilter = z.infer<typeof filterSchema>;

/** Which of the fetched rows the grid shows, and in what order. */
export const viewSchema = z.object({
  sort: z.array(z.object({ column: columnIndex, descending: z.boolean() })),
  filters: z.array(filterSchema),
  /** Text that some value of the row must contain, in any case. */
  search: z.string(),
});
export type ViewRequest = z.infer<typeof viewSchema>;

export interface ViewSummary {
  /** Rows that pass the filters. */
  rowCount: number;
  /** Rows that had been fetched when the view was made. */
  coveredRows: number;
  /** Each filter's value as it was understood: `12.50` for `12,50`. */
  filterValues: string[];
}

/** The figures of some cells. All are exact, but for an average whose digits do not end. */
export interface SelectionSummary {
  /** Values other than NULL. */
  count: number;
  nulls: number;
  /** Of the numbers among them, if there are any. */
  numbers?: SumFigures;
  /** Of the numbers, or else of the dates or times. */
  range?: { minimum: string; maximum: string };
}

/** For the clipboard. Spreadsheets prefer `html`, which tells them what is text. */
export interface CopiedCells {
  text: string;
  html?: string;
}

const range = z.tuple([z.int().nonnegative(), z.int().nonnegative()]);

/** Rows as ranges of positions in the view, ends included, and columns in the order shown. */
export const selectionSchema = z.object({ rows: z.array(range), columns: z.array(columnIndex) });
export type SelectedCells = z.infer<typeof selectionSchema>;

export const COPY_FORMATS = ['tsv', 'tsv-header', 'csv', 'json', 'markdown', 'insert'] as const;
export type CopyFormat = (typeof COPY_FORMATS)[number];

/** A larger copy is plain text only. */
export const MAX_FORMATTED_CELLS = 200_000;

/** These reach the clipboard as an HTML table too. */
export const TABLE_COPIES: Partial<Record<CopyFormat, { hasHeader: boolean }>> = {
  tsv: { hasHeader: false },
  'tsv-header': { hasHeader: true },
};
