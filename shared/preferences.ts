import type { Preferences } from './contract/preferences';

export const defaultPreferences: Preferences = {
  theme: 'system',
  fontSize: 13,
  wordWrap: false,
  splitMode: 'standard',
  queryTimeoutSeconds: 0,
};

export const preferenceRanges = {
  fontSize: { min: 8, max: 40 },
  queryTimeoutSeconds: { min: 0, max: 86_400 },
};
