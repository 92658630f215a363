import { z } from 'zod';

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

const filterSchema = z.object({ column: columnIndex, operator: z.enum(FILTER_OPERATORS), value: z.string() });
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
}

const range = z.tuple([z.int().nonnegative(), z.int().nonnegative()]);

/** Rows as ranges of positions in the view, ends included, and columns in the order shown. */
export const selectionSchema = z.object({ rows: z.array(range), columns: z.array(columnIndex) });
export type SelectedCells = z.infer<typeof selectionSchema>;

export const COPY_FORMATS = ['tsv', 'tsv-header', 'csv', 'json', 'markdown', 'insert'] as const;
export type CopyFormat = (typeof COPY_FORMATS)[number];
