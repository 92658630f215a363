import { preferencesStore } from '../settings/preferences';
import type { Service, ServiceContext } from './context';

export function createPreferencesService(context: ServiceContext<'preferences'>): Service<'preferences'> {
  const store = context.openStore(preferencesStore);
  return {
    handlers: {
      read: () => store.read(),
      change: (changes) => store.update((current) => ({ ...current, ...changes })),
    },
  };
}
