import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { TableView } from '../../../shared/contract/services/tables';
import { TableStatements } from '../../../shared/schema/editing/statements';
import { nameList } from '../../../shared/sql/names';
import { readRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import type { ExactTable } from '../../jobs/tables/exact-table';
import { takePage, type Page } from '../../jobs/tables/read-page';
import { StoredResult } from '../results/stored-result';
import { buildView } from '../results/view';

/** For a driver that only lists rows: all of them are read, and filtered and sorted as a result's are. */
export async function arrangeHere(
  table: ExactTable,
  { filters, where, sort }: TableView,
  { offset, count }: { offset: number; count: number },
  signal: AbortSignal,
): Promise<Page & { sql: string; total: number }> {
  if (where.trim() !== '')
    throw new WorkbenchError(
      'data',
      'This driver gives wrong rows for some conditions. Filter by column instead.',
    );
  const { description, connection } = table;
  const { columns } = description;
  const statements = new TableStatements(description, connection.info);
  const numbered = <T extends { column: string }>(part: T): Omit<T, 'column'> & { column: number } => ({
    ...part,
    column: columns.indexOf(statements.columnNamed(part.column)),
  });
  const view = { filters: filters.map(numbered), sort: sort.map(numbered), search: '' };
  const execution = await connection.execute(
    `SELECT ${nameList(
      columns.map(({ name }) => name),
      connection.info,
    )} FROM ${statements.table}`,
  );
  const all = new StoredResult('', '', { columns, fetch: (wanted) => execution.fetch(wanted) });
  try {
    await all.fetchUpTo(Infinity, signal).finally(() => execution.close());
    if (signal.aborted) throw cancelledError();
    const order = (await buildView(all, connection.info, view, () => !signal.aborted)).view;
    const rows = function* (): Generator<Cell[]> {
      for (const row of order.subarray(offset))
        yield* readRows(all.rows.page([row], Infinity).block, columns);
    };
    const sql = `SELECT * FROM ${statements.table} -- filtered and sorted here, as the driver cannot`;
    return { ...(await takePage(rows(), 0, count, signal)), sql, total: order.length };
  } finally {
    await all.dispose();
  }
}
