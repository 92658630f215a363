import { reworded } from '../../../shared/base/errors';
import type { Statement } from '../../../shared/sql/scripts/events';
import { insertsFor, tableWithoutColumns } from '../../../shared/sql/scripts/inline-rows';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';

/** Loads the rows of a COPY … FROM stdin, all or none as COPY itself does. Returns their number. */
export async function loadInlineRows(
  connection: Connection,
  { sql, line }: Statement,
  data: string,
  inTransaction: boolean,
): Promise<number> {
  const [begin, keep, undo] = inTransaction
    ? ['SAVEPOINT odbcwb_copy', 'RELEASE odbcwb_copy', 'ROLLBACK TO odbcwb_copy']
    : ['BEGIN', 'COMMIT', 'ROLLBACK'];
  const firstLine = line + sql.split('\n').length;
  const table = tableWithoutColumns(sql);
  const { copiedColumns } = await liveDialectOf(connection);
  const columns = table === undefined ? undefined : await copiedColumns?.(connection, table);
  let total = 0;
  await connection.query(begin!);
  try {
    for (const { sql: insert, firstRow, rowCount } of insertsFor(
      sql,
      data,
      connection.info.dialect,
      columns,
    )) {
      const from = firstLine + firstRow - 1;
      const where = rowCount === 1 ? `In line ${from}` : `Among lines ${from} to ${from + rowCount - 1}`;
      await connection
        .query(insert)
        .catch((error: unknown) => Promise.reject(reworded(error, (message) => `${where}: ${message}`)));
      total += rowCount;
    }
  } catch (error) {
    if (connection.host.isAlive) await connection.ask(undo!);
    throw error;
  }
  await connection.query(keep!);
  return total;
}
