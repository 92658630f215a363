import { WorkbenchError } from '../../../shared/base/errors';
import type { Bits } from '../../../shared/sources/bits';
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
  const changed = (): void => context.emit('changed', undefined);
  return {
    handlers: {
      list: async () =>
        (await managing()).withDataSources(async (all) => {
          const drivers = await all.drivers();
          const driverBits: Record<string, Bits[]> = {};
          for (const { name, bits } of drivers) if (bits) (driverBits[name] ??= []).push(bits);
          return {
            dataSources: await all.list(),
            drivers: [...new Set(drivers.map(({ name }) => name))],
            ...(process.platform === 'win32' && { driverBits }),
            ...(context.platform.lendWindow && { hasDriverDialogs: true }),
          };
        }),
      async showDriverForm(request, { signal }) {
        const { showDriverForm } = await import('../../sources/dsn/driver-form');
        const { lendWindow } = context.platform;
        if (!lendWindow)
          throw new WorkbenchError(
            'unsupported',
            'Drivers show their forms only in the Windows application.',
          );
        await lendWindow((handle) => showDriverForm(request, handle, signal));
      },
      async read({ scope, name, bits }) {
        const { masked, withDataSources } = await managing();
        return masked(await withDataSources((all) => all.read(name, [scope]), bits));
      },
      save: async ({ dataSource, isNew, savePassword }) =>
        (await managing()).withDataSources(
          (all) =>
            all.save(dataSource, { existing: isNew ? 'refuse' : 'replace', savePassword }).finally(changed),
          dataSource.bits,
        ),
      async remove(address) {
        await (await managing()).withDataSources((all) => all.remove(address), address.bits).finally(changed);
      },
      test: async ({ password, ...address }, { signal }) =>
        (await testing()).testDsn(address, { password }, { signal }),
      testDraft: async (dataSource, { signal }) => (await testing()).testDraft(dataSource, { signal }),

      async previewText({ path, read, target: choice }, { signal }) {
        const target = choice && (await (await importing()).previewTarget(choice, signal));
        return (await import('../../sources/preview')).previewFile(path, read, { signal, target });
      },
      checkImport: async ({ columnNames, ...target }, { signal }) =>
        (await importing()).checkImport(target, columnNames, signal),
      async importText(request, { signal, progress }) {
        const edited = await context.openStore(editedTypeNamesStore).read();
        return (await importing()).importText(request, edited, signal, throttled(progress));
      },
    },
  };
}
