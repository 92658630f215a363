// What the workspace stores of a table's tab, pending edits included.
import { z } from 'zod';
import { tableNameSchema } from '../schema/catalog/links';
import { changeSetSchema } from '../schema/editing/changes';
import { tableViewSchema, type TableView } from './services/tables';

export const storedTabSchema = z.object({
  version: z.literal(1),
  object: tableNameSchema.extend({ kind: z.enum(['table', 'view', 'procedure', 'system']) }),
  view: tableViewSchema,
  offset: z.int().nonnegative(),
  edits: z
    .object({
      /** That of the connection through which the rows were read. */
      source: z.string(),
      set: changeSetSchema,
      /** They were sent, and no answer has come. */
      isApplying: z.boolean().optional(),
    })
    .optional(),
});
export type StoredTab = z.infer<typeof storedTabSchema>;

export const wholeTable: TableView = { filters: [], where: '', sort: [] };
