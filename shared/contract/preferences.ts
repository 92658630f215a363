import { z } from 'zod';
import { preferenceRanges } from '../preferences';
import { type FeatureContract, method } from './define';

const within = ({ min, max }: { min: number; max: number }): z.ZodInt => z.int().min(min).max(max);

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  fontSize: within(preferenceRanges.fontSize),
  wordWrap: z.boolean(),
  splitMode: z.enum(['standard', 'classic']),
  /** 0 is no limit. */
  queryTimeoutSeconds: within(preferenceRanges.queryTimeoutSeconds),
});
export type Preferences = z.infer<typeof preferences>;

export const preferencesContract = {
  methods: {
    read: method(z.void()).returns<Preferences>(),
    change: method(preferences.partial()).returns<Preferences>(),
  },
  events: {},
} satisfies FeatureContract;
