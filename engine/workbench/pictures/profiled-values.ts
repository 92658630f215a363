// Where the values of a profile come from.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { WorkbenchError } from '../../../shared/base/errors';
import type { ColumnProfile } from '../../../shared/contract/services/pictures';
import { driverOf } from '../../../shared/dialects/drivers';
import { columnsAsDelivered } from '../../../shared/dialects/drivers/source-columns';
import { displayName } from '../../../shared/schema/catalog/objects';
import { qualifiedName } from '../../../shared/sql/names';
import { blockFromRows, readCell, type RowBlock } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { columnType, type SourceColumn } from '../../../shared/values/column-type';
import type { Rows } from '../../../shared/values/rows';
import { tableOfColumns, type TableName } from '../../../shared/values/table';
import { isNumericKind, SqlType, type ValueKind } from '../../../shared/values/types';
import { describeTable } from '../../database/catalog/describe-table';
import { readTable } from '../../database/catalog/read-table';
import type { DocumentConnection } from '../pool/document-connection';
import { heldKind } from '../results/held-kind';
import { resultOrigin } from '../results/result-origin';
import { pickColumns } from '../results/rows-as-shown';
import type { StoredResult } from '../results/stored-result';
import { deliveredNumber } from '../results/value-order';
import { onOwnConnection } from '../transfers/origin-rows';
import { profileColumn } from './column-profile';

const heldTypes: Partial<Record<ValueKind, number>> = {
  decimal: SqlType.NUMERIC,
  date: SqlType.TYPE_DATE,
  timestamp: SqlType.TYPE_TIMESTAMP,
};

/** One column of the fetched rows that the grid shows. */
function shownValues(result: StoredResult, index: number): Rows {
  const { rows, view } = result;
  const origin = resultOrigin(result);
  const all = columnsAsDelivered(result.columns, origin);
  const [declared] = pickColumns(all, [index]) as [SourceColumn];
  const held = driverOf(origin.driver).computesAsText ? heldKind(rows, all, index) : declared.kind;
  const type = held === declared.kind ? undefined : heldTypes[held];
  const column = type ? { ...declared, ...columnType(type) } : declared;
  const read = deliveredNumber(origin);
  const isShown = view && new Uint8Array(rows.rowCount);
  for (const row of view ?? []) isShown![row] = 1;
  const { blockCount } = rows;

  async function* blocks(): AsyncGenerator<RowBlock> {
    for (let position = 0, firstRow = 0; position < blockCount; position++) {
      const block = rows.block(position);
      const cells: Cell[][] = [];
      for (let row = 0; row < block.rowCount; row++) {
        if (isShown && !isShown[firstRow + row]) continue;
        const cell = readCell(block, row, index, !isNumericKind(column.kind));
        cells.push([typeof cell === 'string' ? read(cell) : cell]);
      }
      firstRow += block.rowCount;
      if (cells.length > 0) yield blockFromRows(cells, 1);
      await nextTurn();
    }
  }
  return { columns: [column], origin: origin.dialect, blocks };
}

export function profileOfResult(
  result: StoredResult,
  column: number,
  signal: AbortSignal,
): Promise<ColumnProfile> {
  return profileColumn(shownValues(result, column), signal).finally(result.hold());
}

/** Reads only that column, by the exact route. */
export async function profileOfTable(
  held: DocumentConnection,
  table: TableName,
  name: string,
  signal: AbortSignal,
  onRows: (count: number) => void,
): Promise<ColumnProfile> {
  await held.prepare(`SELECT * FROM ${qualifiedName(table, held.info)}`, { signal });
  return onOwnConnection(held, signal, (connection) =>
    connection.cancellable(signal, async () => {
      const whole = await describeTable(connection, table);
      const columns = whole.columns.filter((column) => column.name === name);
      if (columns.length === 0)
        throw new WorkbenchError('data', `${displayName(table)} has no column ${name}.`);
      const rows = await readTable(
        connection,
        { ...tableOfColumns('', columns), table: whole.table },
        { signal },
      );
      async function* counted(): AsyncGenerator<RowBlock> {
        let count = 0;
        for await (const block of rows.blocks()) {
          yield block;
          onRows((count += block.rowCount));
        }
      }
      return profileColumn({ columns: rows.columns, origin: rows.origin, blocks: counted }, signal);
    }),
  );
}
