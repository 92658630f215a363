import { cancelledError } from '../../../shared/base/errors';
import { selectFirst } from '../../../shared/schema/generate/select';
import { needsSurvey, surveyColumns } from '../../../shared/schema/type-names/survey';
import { qualifiedName } from '../../../shared/sql/names';
import { blockFromRows, readRows, type RowBlock, sliceBlock } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import type { TableDescription } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import type { ExactColumn } from './exact-column';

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

export interface TableReading {
  signal?: AbortSignal;
  /** The columns still fit all rows. */
  maxRows?: number;
  /** A condition in the source's SQL. */
  where?: string;
}

/** Where declared types promise too little, this reads the table once to find the real ones. */
export async function readColumns(
  connection: Connection,
  description: TableDescription,
  exact: ExactColumn[],
  { signal, maxRows = Infinity, where }: TableReading,
): Promise<Rows> {
  const { info } = connection;
  const table = qualifiedName(description.table, info) + (where ? ` WHERE ${where}` : '');
  const list = exact.map(({ expression }) => expression).join(', ');

  async function* blocks(count: number): AsyncGenerator<RowBlock> {
    const sql = count === Infinity ? `SELECT ${list} FROM ${table}` : selectFirst(list, table, count, info);
    const execution = await connection.cancellable(signal, () => connection.execute(sql));
    try {
      let left = count;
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
  if (needsSurvey(columns, info.dialect)) columns = await surveyColumns(columns, blocks(Infinity));
  return {
    description: { ...description, columns },
    columns,
    origin: info.dialect,
    blocks: () => blocks(maxRows),
  };
}
