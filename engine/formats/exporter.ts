import { WorkbenchError } from '../../shared/base/errors';
import type { ResultEncoder } from '../../shared/formats/encoder';
import type { ExportFormat } from '../../shared/formats/export-formats';
import type { Column } from '../../shared/values/column';
import type { RowSource } from '../../shared/values/row-source';
import type { Output } from '../base/files/output';
import type { CopySource } from './surveyed-rows';

/** Each must be read before the next is asked for. */
export type Results = AsyncIterable<CopySource> | Iterable<CopySource>;

interface ExportContext {
  signal?: AbortSignal;
  /** Something the user should know about what was written. */
  onNote: (note: string) => void;
}

/** Writes results in one layout. Committing the output is the caller's part. */
export type Exporter = (results: Results, output: Output, context: ExportContext) => Promise<void>;

/** What stands around and between the results. */
interface Frame {
  opening?: string;
  between?: string;
  closing?: string;
}

export function textExporter(
  encoderFor: (columns: Column[]) => ResultEncoder,
  { opening = '', between = '', closing = '' }: Frame = {},
): Exporter {
  return async (results, output) => {
    const write = async (data: Uint8Array | string): Promise<void> => {
      if (data.length > 0) await output.write(data);
    };
    let isFirst = true;
    for await (const source of results) {
      const encoder = encoderFor(source.columns);
      await write((isFirst ? opening : between) + encoder.start());
      isFirst = false;
      for await (const block of source.blocks()) await write(encoder.encode(block));
      await write(encoder.end());
    }
    await write((isFirst ? opening : '') + closing);
  };
}

export async function* onlyResult(results: Results, format: ExportFormat): AsyncGenerator<RowSource> {
  let count = 0;
  for await (const source of results) {
    if (++count > 1) {
      throw new WorkbenchError(
        'data',
        `A ${format} file holds one result, and there is a second. Use jsonl, html or xlsx, or a command for each.`,
      );
    }
    yield source;
  }
}
