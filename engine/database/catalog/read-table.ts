import { cancelledError } from '../../../shared/base/errors';
import type { TableColumn, TableDescription } from '../../../shared/schema/catalog/table';
import { selectFirst } from '../../../shared/schema/generate/select';
import { needsSurvey, surveyColumns } from '../../../shared/schema/type-names/survey';
import { qualifiedName } from '../../../shared/sql/names';
import { blockFromRows, readRows, type RowBlock, sliceBlock } from '../../../shared/values/block';
import type { RowSource } from '../../../shared/values/row-source';
import type { Connection } from '../connections/connection';
import { exactSqliteColumns } from '../dialects/sqlite/exact-columns';
import { type ExactColumn, exactColumn } from './exact-columns';

/** A table's exact values. It can be read many times. */
export interface TableRows extends RowSource {
  /** The description with its columns fitted to the values. Plan a copy from this one. */
  readonly description: TableDescription;
  readonly columns: TableColumn[];
  blocks(maxRows?: number): AsyncIterable<RowBlock>;
}

/** Where declared types promise too little, as in SQLite, this reads the table once to find the real ones. */
export async function readTable(
  connection: Connection,
  description: TableDescription,
  { signal }: { signal?: AbortSignal } = {},
): Promise<TableRows> {
  const { info } = connection;
  const table = qualifiedName(description.table, info);
  const exact =
    info.dialect === 'sqlite'
      ? await connection.cancellable(signal, () => exactSqliteColumns(connection, description.columns, table))
      : description.columns.map((column) => exactColumn(column, info));
  const list = exact.map(({ expression }) => expression).join(', ');

  async function* blocks(maxRows = Infinity): AsyncGenerator<RowBlock> {
    const sql =
      maxRows === Infinity ? `SELECT ${list} FROM ${table}` : selectFirst(list, table, maxRows, info);
    const execution = await connection.cancellable(signal, () => connection.execute(sql));
    try {
      let left = maxRows;
      for await (const block of execution.blocks()) {
        if (signal?.aborted) throw cancelledError();
        yield decoded(block.rowCount > left ? sliceBlock(block, 0, left) : block, exact);
        left -= block.rowCount;
        if (left <= 0) return;
      }
    } finally {
      await execution.close();
    }
  }

  let columns = exact.map(({ column }) => column);
  if (needsSurvey(columns, info.dialect)) columns = await surveyColumns(columns, blocks());
  return { description: { ...description, columns }, columns, blocks };
}

function decoded(block: RowBlock, exact: ExactColumn[]): RowBlock {
  if (!exact.some(({ decode }) => decode)) return block;
  const rows = readRows(
    block,
    exact.map(({ column, decode }) => (decode ? { kind: 'text' } : column)),
  );
  exact.forEach(({ decode }, index) => {
    if (!decode) return;
    for (const row of rows) if (row[index] !== null) row[index] = decode(row[index] as string);
  });
  return blockFromRows(rows, exact.length);
}
