import { z } from 'zod';

export const historyEntrySchema = z.object({
  /** With passwords masked. */
  sql: z.string(),
  /** True when `sql` is only the start of a long script. */
  isCut: z.boolean(),
  connection: z.string(),
  /** Milliseconds since the epoch. */
  time: z.number(),
  elapsedMs: z.number(),
  outcome: z.enum(['done', 'failed', 'cancelled']),
});
export type HistoryEntry = z.infer<typeof historyEntrySchema>;
