import { defaultPreferences, type Preferences } from '../../../shared/contract/preferences';
import { preferences } from '../../../shared/contract/services/preferences';
import type { StoreDefinition } from '../../base/settings/store';

export const preferencesStore: StoreDefinition<Preferences> = {
  name: 'preferences',
  version: 1,
  // A setting that the file lacks has its default.
  schema: preferences.partial().transform((stored) => ({ ...defaultPreferences, ...stored })),
  initial: () => defaultPreferences,
};
