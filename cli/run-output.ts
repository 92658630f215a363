import { EOL } from 'node:os';
import { openOutputFile, standardOutput } from '../engine/base/files/open-output';
import { ExportFeed } from '../engine/formats/export-feed';
import { plainEncoder } from '../shared/formats/encoding/delimited';
import type { Rows } from '../shared/values/rows';
import { chosenExporter, type FormatChoice } from './format-options';
import { warn } from './terminal';

/** Where a script's rows and printed lines go. */
export interface RunOutput {
  rows(rows: Rows): Promise<void>;
  print(line: string): void;
  /** @param isWhole False leaves a file as it was. */
  end(isWhole: boolean): Promise<void>;
}

/** Rows and printed lines share standard output, and a result that fails does not stop the next. */
function plainOutput({ options }: FormatChoice, onLost: (error: unknown) => void): RunOutput {
  const output = standardOutput();
  const write = (data: Uint8Array | string): Promise<void> => output.write(data).catch(onLost);
  return {
    async rows(rows) {
      const encoder = plainEncoder(rows.columns, { ...options, lineEnd: EOL });
      await write(encoder.start());
      for await (const block of rows.blocks()) await write(encoder.encode(block));
    },
    print: (line) => void write(line + EOL),
    end: async () => {},
  };
}

/**
 * @param file Left out for standard output.
 * @param onLost Hears that standard output can no longer be written.
 */
export async function openRunOutput(
  choice: FormatChoice,
  file: string | undefined,
  onLost: (error: unknown) => void,
): Promise<RunOutput> {
  const plain = plainOutput(choice, onLost);
  if (!choice.format && file === undefined && choice.options.outputEncoding === undefined) return plain;
  const exporter = await chosenExporter(choice);
  const output = file === undefined ? standardOutput() : await openOutputFile(file);
  const feed = new ExportFeed((results) => exporter(results, output, { onNote: warn }));
  return {
    rows: (rows) => feed.add(rows),
    // Between the rows, a line would spoil their format.
    print: file === undefined ? (line) => void process.stderr.write(line + EOL) : plain.print,
    async end(isWhole) {
      try {
        if ((isWhole || !output.isAtomic) && (await feed.end())) return await output.commit();
      } catch (error) {
        await output.discard();
        if (isWhole) throw error;
      }
      await output.discard();
    },
  };
}
