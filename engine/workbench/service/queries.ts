import { z } from 'zod';
import { savedQuerySchema, type SavedQuery } from '../../../shared/contract/services/queries';
import type { StoreDefinition } from '../../base/settings/store';
import type { Service, ServiceContext } from './context';

const queriesStore: StoreDefinition<SavedQuery[]> = {
  name: 'queries',
  version: 1,
  schema: z.array(savedQuerySchema),
  initial: () => [],
};

export function createQueriesService(context: ServiceContext<'queries'>): Service<'queries'> {
  const store = context.openStore(queriesStore);
  const others = (queries: SavedQuery[], name: string): SavedQuery[] =>
    queries.filter((query) => query.name !== name);
  return {
    handlers: {
      list: () => store.read(),
      save: async (query) => void (await store.update((queries) => [query, ...others(queries, query.name)])),
      remove: async ({ name }) => void (await store.update((queries) => others(queries, name))),
    },
  };
}
