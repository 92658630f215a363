import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import { editedTypeNamesStore } from '../../database/catalog/type-name-files';
import type { WindowShares } from '../local/window-shares';
import { pool } from '../pool/pool';
import type { Service, ServiceContext } from './context';
import { throttled } from './export';

const jobs = (): Promise<typeof import('../local/jobs')> => import('../local/jobs');

export function createLocalService(context: ServiceContext<'local'>): Service<'local'> {
  let shares: Promise<WindowShares> | undefined;

  const followFetches = (documentId: string): void => {
    const attachments = pool.find(documentId)?.options.attachments;
    if (!attachments || attachments.onProgress) return;
    let table: string | undefined;
    const report = throttled(({ rows }) =>
      context.emit('fetching', { documentId, fetched: { table: table!, rows } }),
    );
    attachments.onProgress = (fetched) => {
      if (!fetched && table !== undefined) context.emit('fetching', { documentId, fetched: null });
      table = fetched?.table;
      if (fetched) report(fetched.rows);
    };
  };
  pool.on('change', followFetches);
  for (const { documentId } of pool.list()) followFetches(documentId);

  return {
    handlers: {
      async share(sharing) {
        shares ??= import('../local/window-shares').then((loaded) => new loaded.WindowShares());
        return (await shares).set(sharing);
      },
      compare: async (request, { signal, progress }) =>
        (await jobs()).compareDocuments(request, signal, throttled(progress)),
      async move(request, { signal, progress }) {
        const edited: EditedTypeNames = await context.openStore(editedTypeNamesStore).read();
        return (await jobs()).moveDocumentTables(request, edited, signal, throttled(progress));
      },
    },
    async dispose() {
      pool.off('change', followFetches);
      await (await shares)?.set({ results: [], files: [] });
    },
  };
}
