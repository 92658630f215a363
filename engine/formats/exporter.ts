import type { ResultEncoder } from '../../shared/formats/encoding/encoder';
import type { Frame } from '../../shared/formats/format';
import type { Column } from '../../shared/values/column';
import type { Rows } from '../../shared/values/rows';
import type { Output } from '../base/files/output';

/** Each must be read before the next is asked for. */
export type Results = AsyncIterable<Rows> | Iterable<Rows>;

interface ExportContext {
  signal?: AbortSignal;
  /** Something the user should know about what was written. */
  onNote: (note: string) => void;
}

/** Writes results in one layout. Committing the output is the caller's part. */
export type Exporter = (results: Results, output: Output, context: ExportContext) => Promise<void>;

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

/** An exporter of text, writing in this encoding where one is given. */
export function inEncoding(exporter: Exporter, encoding: string | undefined): Exporter {
  if (encoding === undefined) return exporter;
  return async (results, output, context) => {
    const { encodingNamed } = await import('../base/files/encodings');
    const { encodedOutput } = await import('../base/files/encoded-output');
    return exporter(results, await encodedOutput(output, await encodingNamed(encoding)), context);
  };
}
