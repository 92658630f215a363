import { z } from 'zod';
import type { RowCounts } from '../../base/progress';
import { EXPORT_FORMATS } from '../../formats';
import type { TableReport } from '../compare/report';
import { type MoveReport, NAME_STYLES } from '../move/report';
import { event, type FeatureContract, method } from './define';

const path = z.string().min(1);
const names = z.array(z.string().min(1)).min(1).optional();

const sharing = z.object({
  /** `title` is what its name is made from. */
  results: z.array(z.object({ documentId: z.string(), resultId: z.string(), title: z.string() })),
  files: z.array(path),
});
export type Sharing = z.infer<typeof sharing>;

export interface SharedNames {
  /** By the id of a result or the path of a file: what to select from. A file of many tables gives its first. */
  tables: Record<string, string>;
  /** By path, why a file cannot be attached. */
  failures: Record<string, string>;
}

const side = z.object({ documentId: z.string(), table: z.string().optional(), query: z.string().optional() });
const compareRequest = z.object({
  left: side,
  right: side,
  key: names,
  ignore: names,
  trim: z.boolean(),
  differences: z.object({ path, format: z.enum(EXPORT_FORMATS) }).optional(),
  scriptPath: path.optional(),
});
export type CompareRequest = z.infer<typeof compareRequest>;

const moveRequest = z.object({
  documentId: z.string(),
  targetDocumentId: z.string(),
  /** Left out, every table. */
  tables: z
    .array(z.object({ catalog: z.string().optional(), schema: z.string().optional(), name: z.string() }))
    .min(1)
    .optional(),
  schema: z.string().min(1).optional(),
  names: z.enum(NAME_STYLES),
  resume: z.boolean(),
  dryRun: z.boolean(),
});
export type MoveRequest = z.infer<typeof moveRequest>;

/** Work across sources. */
export const localContract = {
  methods: {
    /** Says all that Local SQL sees of this window, besides its connections. */
    share: method(sharing).returns<SharedNames>(),
    compare: method(compareRequest).returns<{ tables: TableReport[]; notes: string[] }, RowCounts>(),
    move: method(moveRequest).returns<MoveReport, RowCounts>(),
  },
  events: {
    /** A statement of Local SQL waits for a table. Null once it has all. */
    fetching: event<{ documentId: string; fetched: { table: string; rows: number } | null }>(),
  },
} satisfies FeatureContract;
