import { writeWholeFile } from '../../base/files/open-output';
import { pool } from '../pool/pool';
import { results } from '../results/result-store';
import type { Service } from './context';
import { throttled } from './export';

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
        (await import('../pictures/profiled-values')).profileOfResult(results.get(resultId), column, signal),
      profileTable: async ({ documentId, table, column }, { signal, progress }) =>
        (await import('../pictures/profiled-values')).profileOfTable(
          pool.get(documentId),
          table,
          column,
          signal,
          throttled(progress),
        ),
      save: ({ path, bytes }) => writeWholeFile(path, bytes),
    },
  };
}
