import { cancelledError } from '../../shared/base/errors';
import { dialectOfRows } from '../../shared/dialects';
import { needsSurvey, surveyColumns } from '../../shared/schema/type-names/survey';
import type { RowBlock } from '../../shared/values/block';
import type { SourceColumn } from '../../shared/values/column-type';
import type { Rows } from '../../shared/values/rows';
import { SpillFile } from '../base/spill/spill-file';
import { StoredRows } from '../base/spill/stored-rows';

export function isUnsurveyed(rows: Rows): boolean {
  return !rows.description && needsSurvey(rows.columns, dialectOfRows(rows));
}

interface Surveying {
  signal?: AbortSignal;
  onProgress?(rowsRead: number): void;
  /** Hears of each block, with the columns that fit all rows so far. */
  onBlock?(block: RowBlock, columns: SourceColumn[]): Promise<void>;
}

/** Reads a source to its end and fits its columns to its values. While `work` runs, the rows wait in a temporary file. */
export async function withSurveyedRows<T>(
  source: Rows,
  { signal, onProgress, onBlock }: Surveying,
  work: (rows: Rows) => Promise<T>,
): Promise<T> {
  const stored = new StoredRows(source.columns.length, new SpillFile());
  async function* keep(): AsyncGenerator<RowBlock> {
    for await (const block of source.blocks()) {
      if (signal?.aborted) throw cancelledError();
      await stored.append(block);
      onProgress?.(stored.rowCount);
      yield block;
    }
  }
  async function* blocks(): AsyncGenerator<RowBlock> {
    for (let position = 0; position < stored.blockCount; position++) {
      // The file is read synchronously, so without this pause a Stop would never be heard.
      await new Promise(setImmediate);
      if (signal?.aborted) throw cancelledError();
      yield stored.block(position);
    }
  }
  try {
    const columns = await surveyColumns(source.columns, keep(), onBlock);
    return await work({ columns, origin: source.origin, rowCount: stored.rowCount, blocks });
  } finally {
    await stored.close();
  }
}
