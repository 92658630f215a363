import { writeWholeFile } from '../../base/files/open-output';
import { pool } from '../pool/pool';
import { results } from '../results/result-store';
import type { Service } from './context';

export function createPicturesService(): Service<'pictures'> {
  return {
    handlers: {
      async plan({ documentId, sql }, { signal }) {
        const { explain } = await import('../../database/explain');
        const held = pool.get(documentId);
        await held.prepare(sql, { signal });
        return held.borrow((connection) => {
          const inTransaction = connection === held.connection && held.state.inTransaction;
          return connection.cancellable(signal, () => explain(connection, sql, inTransaction));
        }, signal);
      },
      chartRows: async ({ resultId, columns, rowCount }) =>
        (await import('../pictures/chart-rows')).chartRows(results.get(resultId), columns, rowCount),
      profile: async ({ resultId, column }, { signal }) =>
        (await import('../pictures/column-profile')).profileColumn(results.get(resultId), column, signal),
      save: ({ path, bytes }) => writeWholeFile(path, bytes),
    },
  };
}
