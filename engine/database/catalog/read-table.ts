import { certainLosses, lossesOf } from '../../../shared/dialects/drivers/source-columns';
import { qualifiedName, quoteName } from '../../../shared/sql/names';
import type { Rows } from '../../../shared/values/rows';
import type { TableDescription } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import type { ExactColumn } from '../dialects/exact-column';
import { readColumns, type TableReading } from '../dialects/read-columns';
import { lossRefusal } from '../exact-rows';

/** A table's exact values, which can be read many times. Plan a copy from their own description. */
export async function readTable(
  connection: Connection,
  description: TableDescription,
  reading: TableReading = {},
): Promise<Rows> {
  const { info } = connection;
  const { exactColumns, stream } = await liveDialectOf(connection);
  const { columns, table } = description;
  const exact = await connection.cancellable(reading.signal, async () =>
    exactColumns?.(connection, columns, qualifiedName(table, info), reading),
  );
  const plain = (): ExactColumn[] => {
    const losses = certainLosses(columns, info);
    if (losses.length > 0 && !reading.toleratesLoss)
      throw lossRefusal(losses, 'Select them in a query that casts them to text.');
    const notes = lossesOf(columns, info);
    return columns.map((column, index) => ({
      column: { ...column, note: notes[index] ?? column.note },
      expression: quoteName(column.name, info),
    }));
  };
  return readColumns(connection, description, exact ?? plain(), { ...reading, stream });
}
