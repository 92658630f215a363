import { cancelledError } from '../../shared/base/errors';
import type { DialectName } from '../../shared/dialects';
import type { TableDescription } from '../../shared/schema/catalog/table';
import { needsSurvey, surveyColumns } from '../../shared/schema/type-names/survey';
import type { RowBlock } from '../../shared/values/block';
import type { SourceColumn } from '../../shared/values/column-type';
import type { RowSource } from '../../shared/values/row-source';
import { SpillFile } from '../base/spill/spill-file';
import { StoredRows } from '../base/spill/stored-rows';

export interface CopySource extends RowSource {
  readonly columns: SourceColumn[];
  /** What a new table is modelled on, when the columns are known to fit the values. */
  readonly description?: TableDescription;
  /** A text file's rows with these columns as they were written, rather than read as numbers or dates. */
  withTextColumns?(names: string[]): RowSource;
}

export function isUnsurveyed({ columns, description }: CopySource, from: DialectName): boolean {
  return !description && needsSurvey(columns, from);
}

/** Rows whose columns have been fitted to their values. They can be read any number of times. */
export interface SurveyedRows extends RowSource {
  columns: SourceColumn[];
  rowCount: number;
}

/** Reads a source to its end, keeping the rows in a temporary file for as long as `work` runs. */
export async function withSurveyedRows<T>(
  source: RowSource,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?(rowsRead: number): void },
  work: (rows: SurveyedRows) => Promise<T>,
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
    const columns = await surveyColumns(source.columns, keep());
    return await work({ columns, rowCount: stored.rowCount, blocks });
  } finally {
    await stored.close();
  }
}
