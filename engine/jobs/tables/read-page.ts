import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import { TableStatements, type RowChoice } from '../../../shared/schema/editing/statements';
import { readOnlyRefusal } from '../../../shared/sql/analysis/read-only';
import type { Cell } from '../../../shared/values/column';
import type { BoundSql, ExactTable } from './exact-table';
import { pagingOf } from './paging';

/** Rows can be huge, so a page ends early at this size. */
const MAX_PAGE_BYTES = 16_000_000;

export interface Page {
  rows: Cell[][];
  hasMore: boolean;
}

export async function takePage(
  all: AsyncIterable<Cell[]> | Iterable<Cell[]>,
  skipped: number,
  count: number,
  signal: AbortSignal,
): Promise<Page> {
  const rows: Cell[][] = [];
  let [bytes, passed] = [0, 0];
  for await (const row of all) {
    if (signal.aborted) throw cancelledError();
    if (passed++ < skipped) continue;
    if (rows.length === count || bytes > MAX_PAGE_BYTES) return { rows, hasMore: true };
    rows.push(row);
    for (const cell of row) bytes += cell?.length ?? 0;
  }
  return { rows, hasMore: false };
}

function refuseWriting({ sql }: BoundSql, { connection }: ExactTable, { where }: RowChoice): void {
  if (where.trim() !== '' && readOnlyRefusal(sql, connection.info.dialect))
    throw new WorkbenchError('data', 'The WHERE may change something, so it was not sent.');
}

/** The server filters and sorts. `sql` is the query as a person would write it. */
export async function readPage(
  table: ExactTable,
  choice: RowChoice,
  { offset, count }: { offset: number; count: number },
  signal: AbortSignal,
): Promise<Page & { sql: string }> {
  const { connection, description } = table;
  const paging = await pagingOf(connection, description);
  // One row more tells whether another page follows.
  const query = table.bound((statements) =>
    paging.write(table.list, statements.sorted(choice), offset, count + 1),
  );
  refuseWriting(query, table, choice);
  const page = await takePage(table.rows(query, count + 1), paging.skips ? 0 : offset, count, signal);
  const sql = paging.write(
    '*',
    new TableStatements(description, connection.info).sorted(choice),
    offset,
    count,
  );
  return { ...page, sql };
}

export async function countRows(table: ExactTable, choice: RowChoice): Promise<number> {
  const query = table.bound((statements) => `SELECT COUNT(*) FROM ${statements.filtered(choice)}`);
  refuseWriting(query, table, choice);
  const { rows } = await table.connection.query(
    query.sql,
    query.parameters.length > 0 ? query.parameters : undefined,
  );
  return Number(rows[0]?.[0]);
}
