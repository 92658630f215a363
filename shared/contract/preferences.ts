import { z } from 'zod';
import { type FeatureContract, method } from './define';

const preferenceFields = {
  theme: z.enum(['system', 'light', 'dark']),
  fontSize: z.int().min(8).max(40),
  wordWrap: z.boolean(),
  splitMode: z.enum(['default', 'classic']),
  /** 0 is no limit. */
  queryTimeoutSeconds: z.int().min(0).max(86_400),
};
export const preferences = z.object(preferenceFields);
export type Preferences = z.infer<typeof preferences>;

export const preferencesContract = {
  methods: {
    read: method(z.void()).returns<Preferences>(),
    change: method(preferences.partial()).returns<Preferences>(),
  },
  events: {},
} satisfies FeatureContract;
