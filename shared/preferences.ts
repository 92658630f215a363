import type { Preferences } from './contract/preferences';

export const defaultPreferences: Preferences = {
  theme: 'system',
  fontSize: 13,
  wordWrap: false,
  splitMode: 'default',
  queryTimeoutSeconds: 0,
};
