import type { RowCounts } from '../../../shared/base/progress';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import { editedTypeNamesStore } from '../../database/catalog/type-name-files';
import type { Service, ServiceContext } from './context';

const REPORT_EVERY_MS = 100;

export function throttled(progress: (counts: RowCounts) => void): (rows: number, totalRows?: number) => void {
  let last = -Infinity;
  return (rows, totalRows) => {
    if (performance.now() - last < REPORT_EVERY_MS) return;
    last = performance.now();
    progress({ rows, totalRows });
  };
}

export function createExportService(context: ServiceContext<'export'>): Service<'export'> {
  const exporting = (): Promise<typeof import('../transfers/export-to-file')> =>
    import('../transfers/export-to-file');
  const copying = (): Promise<typeof import('../transfers/copy-to-connection')> =>
    import('../transfers/copy-to-connection');
  const editedTypeNames = (): Promise<EditedTypeNames> => context.openStore(editedTypeNamesStore).read();
  return {
    handlers: {
      toFile: async (request, { signal, progress }) =>
        (await exporting()).exportToFile(request, signal, throttled(progress)),
      parentsFirst: async (origins, { signal }) => (await copying()).parentsFirst(origins, signal),
      previewCopy: async (request, { signal }) =>
        (await copying()).previewCopy(request, await editedTypeNames(), signal),
      copy: async (request, { signal, progress }) =>
        (await copying()).copyToConnection(request, await editedTypeNames(), signal, throttled(progress)),
    },
  };
}
