import { editedTypeNamesStore } from '../../database/catalog/type-name-files';
import type { Service, ServiceContext } from './context';
import { throttled } from './export';

const managing = (): Promise<typeof import('../../sources/dsn/data-sources')> =>
  import('../../sources/dsn/data-sources');
const testing = (): Promise<typeof import('../../sources/dsn/test-dsn')> =>
  import('../../sources/dsn/test-dsn');
const importing = (): Promise<typeof import('../transfers/import-text')> =>
  import('../transfers/import-text');

export function createSourcesService(context: ServiceContext<'sources'>): Service<'sources'> {
  return {
    handlers: {
      list: async () =>
        (await managing()).withDataSources(async (all) => ({
          dataSources: await all.list(),
          drivers: (await all.drivers()).map(({ name }) => name),
        })),
      async read({ scope, name }) {
        const { masked, withDataSources } = await managing();
        return masked(await withDataSources((all) => all.read(name, [scope])));
      },
      save: async ({ dataSource, isNew, savePassword }) =>
        (await managing()).withDataSources((all) =>
          all.save(dataSource, { existing: isNew ? 'refuse' : 'replace', savePassword }),
        ),
      async remove(address) {
        await (await managing()).withDataSources((all) => all.remove(address));
      },
      test: async ({ password, ...address }, { signal }) =>
        (await testing()).testDsn(address, { password }, { signal }),
      testDraft: async (dataSource, { signal }) => (await testing()).testDraft(dataSource, { signal }),

      previewText: async ({ path, read }, { signal }) =>
        (await import('../../formats/textfile/preview')).previewText(path, read, signal),
      checkImport: async ({ columnNames, ...target }, { signal }) =>
        (await importing()).checkImport(target, columnNames, signal),
      async importText(request, { signal, progress }) {
        const edited = await context.openStore(editedTypeNamesStore).read();
        return (await importing()).importText(request, edited, signal, throttled(progress));
      },
    },
  };
}
