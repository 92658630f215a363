import { z } from 'zod';
import { optionsSchema } from '../../base/option-schema';
import type { RowCounts } from '../../base/progress';
import { isSeparator } from '../../formats/encoding/delimited';
import type { WriteOptions } from '../../formats/format';
import { EXPORT_FORMATS, WRITE_OPTIONS } from '../../formats/index';
import { LOAD_MODES, type LoadCounts } from '../../sources/load-options';
import { method, type FeatureContract } from './define';

const origin = z.union([
  z.object({
    documentId: z.string(),
    resultId: z.string(),
    /** Asks for the rows as the grid shows them, and for these columns in this order. */
    shownColumns: z.array(z.int().nonnegative()).min(1).optional(),
  }),
  z.object({
    documentId: z.string(),
    table: z.object({ catalog: z.string().optional(), schema: z.string().optional(), name: z.string() }),
  }),
]);
/** All rows of a document's result, or of a table on its connection. */
export type RowsOrigin = z.infer<typeof origin>;

const exportRequest = z
  .object({ origin, path: z.string().min(1), format: z.enum(EXPORT_FORMATS) })
  .and(optionsSchema<WriteOptions>(WRITE_OPTIONS))
  .refine(
    ({ separator = ',' }) => isSeparator(separator),
    'The separator must be one character, and no quote or line end.',
  );
export type ExportRequest = z.infer<typeof exportRequest>;

/** Which table rows go into, and how. */
export const loadChoice = z.object({
  /** As typed: `orders` or `sales.orders`. */
  tableName: z.string().max(1000),
  mode: z.enum(LOAD_MODES),
  key: z.string().max(10_000).optional(),
  rejects: z.string().min(1).optional(),
  maxRejects: z.int().min(0).optional(),
  dryRun: z.boolean().optional(),
  verify: z.boolean().optional(),
});
export type LoadChoice = z.infer<typeof loadChoice>;

const copyRequest = loadChoice.extend({
  origin,
  targetDocumentId: z.string(),
});
export type CopyRequest = z.infer<typeof copyRequest>;

export interface CopyPreview {
  /** `example` is the value in the first row, if there is one. */
  columns: { sourceName: string; sourceType: string; name: string; type: string; example?: string | null }[];
  notes: string[];
}

export interface TransferSummary extends LoadCounts {
  notes: string[];
}

export const exportContract = {
  methods: {
    toFile: method(exportRequest).returns<TransferSummary, RowCounts>(),
    previewCopy: method(copyRequest).returns<CopyPreview>(),
    /** Tables in an order that their foreign keys allow. */
    parentsFirst: method(z.array(origin)).returns<RowsOrigin[]>(),
    copy: method(copyRequest).returns<TransferSummary, RowCounts>(),
  },
  events: {},
} satisfies FeatureContract;
