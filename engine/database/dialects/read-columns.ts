import { cancelledError } from '../../../shared/base/errors';
import { selectFirst } from '../../../shared/schema/generate/select';
import { needsSurvey, surveyColumns } from '../../../shared/schema/type-names/survey';
import { qualifiedName } from '../../../shared/sql/names';
import { sliceBlock, type RowBlock } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import type { TableDescription } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { decodedBlocks, type ExactColumn } from './exact-column';
import { streamOf, type Streamer } from './row-stream';

export interface TableReading {
  signal?: AbortSignal;
  /** The columns still fit all rows. */
  maxRows?: number;
  /** A condition in the source's SQL. */
  where?: string;
  /** A value that no type of a column holds beside the others is then written as text, with a note, instead of refused. */
  toleratesLoss?: boolean;
  /** The columns need not be fitted to the values. */
  keepsTypes?: boolean;
  stream?: Streamer;
}

/** Where declared types promise too little, this reads the table once to find the real ones. */
export async function readColumns(
  connection: Connection,
  description: TableDescription,
  exact: ExactColumn[],
  { signal, maxRows = Infinity, where, keepsTypes, stream }: TableReading,
): Promise<Rows> {
  const { info } = connection;
  const table = qualifiedName(description.table, info) + (where ? ` WHERE ${where}` : '');
  const list = exact.map(({ expression }) => expression).join(', ');

  async function* blocks(count: number): AsyncGenerator<RowBlock> {
    const sql = count === Infinity ? `SELECT ${list} FROM ${table}` : selectFirst(list, table, count, info);
    const execution = await connection.cancellable(signal, async () =>
      count === Infinity
        ? ((await stream?.(connection, sql, signal)) ?? streamOf(await connection.execute(sql)))
        : connection.execute(sql, undefined, count),
    );
    // A cursor's query runs while it is fetched, so one block can take as long as any statement.
    const fetched = async function* (): AsyncGenerator<RowBlock> {
      const all = execution.blocks()[Symbol.asyncIterator]();
      try {
        for (let next; !(next = await connection.cancellable(signal, () => all.next())).done;)
          yield next.value;
      } finally {
        await all.return?.(undefined);
      }
    };
    try {
      let left = count;

      for await (const block of decodedBlocks(fetched(), exact, info)) {
        if (signal?.aborted) throw cancelledError();
        yield block.rowCount > left ? sliceBlock(block, 0, left) : block;
        left -= block.rowCount;
        if (left <= 0) return;
      }
    } finally {
      await execution.close();
    }
  }

  let columns = exact.map(({ column }) => column);
  if (!keepsTypes && needsSurvey(columns, info.dialect))
    columns = await surveyColumns(columns, blocks(Infinity));
  return {
    description: { ...description, columns },
    columns,
    origin: info.dialect,
    blocks: () => blocks(maxRows),
  };
}
