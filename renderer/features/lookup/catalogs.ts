// The catalog of each open connection, and what the user has opened and selected in it.
import { create } from 'zustand';
import type { Scope } from '../../../shared/schema/catalog/objects';
import type { ConnectionState } from '../../../shared/sources/connections/state';
import { useConnections } from '../../document';
import { service } from '../../kit/service';
import { CatalogCache } from './catalog-cache';
import { TreeState } from './tree/tree-state';

export interface Catalog {
  documentId: string;
  info: ConnectionState['info'];
  cache: CatalogCache;
  tree: TreeState;
}

const catalogs = new Map<string, Catalog>();
const useRevision = create(() => 0);
const changed = (): void => useRevision.setState((revision) => revision + 1, true);

useConnections.subscribe((states) => {
  const open = new Set(Object.values(states).map((state) => state?.connectionId));
  for (const id of catalogs.keys()) if (!open.has(id)) catalogs.delete(id);
});

export function catalogOf({ connectionId, documentId, info }: ConnectionState): Catalog {
  let catalog = catalogs.get(connectionId);
  if (catalog) return catalog;
  const cache = new CatalogCache(
    {
      scopes: () => service.lookup.scopes({ documentId }),
      objects: (scope) => service.lookup.objects({ documentId, scope }),
      describe: (table) => service.lookup.describe({ documentId, table }),
      referring: (table) => service.links.referring({ documentId, table }),
      parameters: (procedure) => service.lookup.parameters({ documentId, procedure }),
    },
    changed,
  );
  catalog = { documentId, info, cache, tree: new TreeState(cache, changed) };
  catalogs.set(connectionId, catalog);
  return catalog;
}

export function currentScope({ cache }: Catalog): Scope {
  return cache.scopes().value?.current ?? {};
}

/** Also draws the component again whenever the catalog changes. */
export function useCatalog(connection: ConnectionState): Catalog {
  useRevision();
  return catalogOf(connection);
}
