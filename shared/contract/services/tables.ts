import { z } from 'zod';
import { tableNameSchema } from '../../schema/catalog/links';
import { changeSetSchema, type StoredRow } from '../../schema/editing/changes';
import type { TableDescription } from '../../values/table';
import type { ResultPage, ResultSummary } from '../results/result';
import { FILTER_OPERATORS } from '../results/view';
import { method, type FeatureContract } from './define';

export const TABLE_PAGE_ROWS = 500;
/** A longer value is shown and copied like any other, but can only be replaced. */
export const MAX_EDITED_BYTES = 1_000_000;

const count = z.int().nonnegative();
const ofDocument = z.object({ documentId: z.string() });
const ofTable = ofDocument.extend({ table: tableNameSchema });

export const tableViewSchema = z.object({
  /** `isFromCell` says that the value is not to be read as something that a person typed. */
  filters: z.array(
    z.object({
      column: z.string(),
      operator: z.enum(FILTER_OPERATORS),
      value: z.string(),
      isFromCell: z.boolean().optional(),
    }),
  ),
  where: z.string().max(100_000),
  sort: z.array(z.object({ column: z.string(), descending: z.boolean() })),
});
export type TableView = z.infer<typeof tableViewSchema>;

export interface TablePage {
  description: TableDescription;
  /** The rows for the grid. It stays the same result for as long as the columns do. */
  result: ResultSummary;
  firstPage: ResultPage;
  rows: StoredRow[];
  hasMore: boolean;
  /** Each filter's value as it was understood. */
  filterValues: string[];
  /** The query for all rows that pass the filters. Left out where the driver could not run it. */
  wholeQuery?: string;
  /** Why no table can be edited on this connection. */
  obstacle?: string;
}

export const tablesContract = {
  methods: {
    /** With `describesAnew`, the table's structure is read again too. */
    page: method(
      ofTable.extend({ view: tableViewSchema, offset: count, describesAnew: z.boolean() }),
    ).returns<TablePage>(),
    count: method(ofTable.extend({ view: tableViewSchema })).returns<number>(),
    /** Lays pending edits over the page's result, so that copies, sums and viewers see them. */
    showChanges: method(ofDocument.extend({ set: changeSetSchema.optional() })).returns<ResultSummary>(),
    apply: method(ofTable.extend({ set: changeSetSchema })).returns(),
    source: method(
      ofDocument.extend({ object: tableNameSchema.extend({ kind: z.enum(['view', 'procedure']) }) }),
    ).returns<string | null>(),
  },
  events: {},
} satisfies FeatureContract;
