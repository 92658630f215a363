import { z } from 'zod';
import { preferenceRanges, type Preferences } from '../preferences';
import { type FeatureContract, method } from './define';

const within = ({ min, max }: { min: number; max: number }): z.ZodInt => z.int().min(min).max(max);

export const preferences = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  fontSize: within(preferenceRanges.fontSize),
  wordWrap: z.boolean(),
  splitMode: z.enum(['standard', 'classic']),
  queryTimeoutSeconds: within(preferenceRanges.queryTimeoutSeconds),
}) satisfies z.ZodType<Preferences>;

export const preferencesContract = {
  methods: {
    read: method(z.void()).returns<Preferences>(),
    change: method(preferences.partial()).returns<Preferences>(),
  },
  events: {},
} satisfies FeatureContract;
