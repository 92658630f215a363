import type { TableTab } from '../tables/table-tab';
import { sourceText } from '../../database/catalog/source-text';
import { connectedDocument, type OpenDocument } from '../documents/open-document';
import type { Service } from './context';
import { briefly } from './lookup';

export function createTablesService(): Service<'tables'> {
  const tabs = new WeakMap<OpenDocument, TableTab>();
  const tabOf = async (documentId: string): Promise<TableTab> => {
    const loaded = await import('../tables/table-tab');
    const document = connectedDocument(documentId);
    if (!tabs.has(document)) tabs.set(document, new loaded.TableTab(documentId, document));
    return tabs.get(document)!;
  };
  return {
    handlers: {
      page: async ({ documentId, ...request }, { signal }) => (await tabOf(documentId)).page(request, signal),
      count: async ({ documentId, table, view }, { signal }) =>
        (await tabOf(documentId)).count(table, view, signal),
      showChanges: async ({ documentId, set }) => (await tabOf(documentId)).showChanges(set),
      apply: async ({ documentId, table, set }, { signal }) =>
        (await tabOf(documentId)).apply(table, set, signal),
      source: ({ documentId, object }, { signal }) =>
        briefly(documentId, signal, async (connection) => (await sourceText(connection, object)) ?? null),
    },
  };
}
