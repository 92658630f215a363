import { type Preferences, preferences } from '../../shared/contract/preferences';
import { defaultPreferences } from '../../shared/preferences';
import type { StoreDefinition } from './store';

export const preferencesStore: StoreDefinition<Preferences> = {
  name: 'preferences',
  version: 1,
  // A setting that the file lacks has its default.
  schema: preferences.partial().transform((stored) => ({ ...defaultPreferences, ...stored })),
  initial: () => defaultPreferences,
};
