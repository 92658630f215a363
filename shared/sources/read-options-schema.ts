import { z } from 'zod';
import { FIELD_TYPES, type ReadOptions } from './read-options';

export const readOptionsSchema = z
  .object({
    encoding: z.string().max(100),
    delimiter: z.string().max(1),
    quote: z.string().max(1),
    header: z.boolean(),
    skipLines: z.number().int().min(0),
    decimalSymbol: z.enum(['.', ',']),
    dateFormat: z.string().max(100),
    nullText: z.string().max(100),
    keepEmptyRows: z.boolean(),
    columnTypes: z.record(z.string(), z.enum(FIELD_TYPES)),
    config: z.string().max(200),
  })
  .partial() satisfies z.ZodType<ReadOptions>;
