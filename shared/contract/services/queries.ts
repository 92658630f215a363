import { z } from 'zod';
import { method, type FeatureContract } from './define';

const name = z.string().min(1).max(200);

export const MAX_SAVED_QUERY_LENGTH = 1_000_000;

export const savedQuerySchema = z.object({ name, sql: z.string().max(MAX_SAVED_QUERY_LENGTH) });
export type SavedQuery = z.infer<typeof savedQuerySchema>;

export const queriesContract = {
  methods: {
    /** Last saved first. */
    list: method(z.void()).returns<SavedQuery[]>(),
    /** It replaces one of the same name. */
    save: method(savedQuerySchema).returns(),
    remove: method(z.object({ name })).returns(),
  },
  events: {},
} satisfies FeatureContract;
