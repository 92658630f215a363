import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { WorkbenchError } from '../../../shared/base/errors';
import { readCell } from '../../../shared/values/block';
import { eachRow } from '../../../shared/values/each-row';
import type { Rows } from '../../../shared/values/rows';
import { uniqueNames } from '../../../shared/values/unique-names';
import type { Output } from '../../base/files/output';
import { productName } from '../../base/installation';
import type { Exporter } from '../exporter';
import { withSurveyedRows } from '../surveyed-rows';
import { candidateTypes, textType, type ParquetType } from './parquet-types';

/** A row group is built in memory, so it is bounded both ways. */
const GROUP_CELLS = 250_000;
const GROUP_BYTES = 16_000_000;

/** For each column, the best type that holds all its values. */
async function exactTypes(rows: Rows): Promise<(ParquetType | undefined)[]> {
  const candidates = rows.columns.map(candidateTypes);
  for await (const block of rows.blocks()) {
    candidates.forEach((types, column) => {
      candidates[column] = types.filter(({ holds }) => {
        for (let row = 0; holds && row < block.rowCount; row++) {
          const cell = readCell(block, row, column, false);
          if (typeof cell === 'string' && !holds(cell)) return false;
        }
        return true;
      });
    });
  }
  return candidates.map(([best]) => best);
}

async function writeParquet(rows: Rows, output: Output, onNote: (note: string) => void): Promise<void> {
  const names = uniqueNames(rows.columns);
  const types = (await exactTypes(rows)).map((type, index) => {
    const note = type
      ? rows.columns[index]!.note
      : 'No Parquet type holds all its values exactly, so they are written as text.';
    if (note) onNote(`${names[index]}: ${note}`);
    return type ?? textType;
  });
  const schema: SchemaElement[] = [
    { name: 'root', num_children: names.length },
    ...types.map(({ element }, index) => ({
      ...element,
      name: names[index]!,
      repetition_type: 'OPTIONAL' as const,
    })),
  ];
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema, createdBy: productName });
  const drain = async (): Promise<void> => {
    await output.write(writer.getBytes());
    writer.index = 0;
  };
  const group = types.map((): unknown[] => []);
  let groupBytes = 0;
  const writeGroup = async (): Promise<void> => {
    const columnData = group.map((values, index) => ({ name: names[index]!, data: values.splice(0) }));
    await file.write({ columnData, rowGroupSize: Number.MAX_SAFE_INTEGER });
    groupBytes = 0;
    await drain();
  };
  for await (const block of rows.blocks()) {
    for (const row of eachRow(block, rows.columns)) {
      row.forEach((cell, index) =>
        group[index]!.push(typeof cell === 'string' ? types[index]!.convert(cell) : cell),
      );
    }
    groupBytes += block.bytes.length;
    if (groupBytes > GROUP_BYTES || group[0]!.length * group.length > GROUP_CELLS) await writeGroup();
  }
  if (group[0]!.length > 0) await writeGroup();
  await file.finish();
  await drain();
}

/** A file's types are fixed before its first row, so the rows are surveyed first. */
export const exportParquet: Exporter = async (results, output, { onNote, signal }) => {
  let isWritten = false;
  for await (const source of results) {
    await withSurveyedRows(source, { signal }, (rows) => writeParquet(rows, output, onNote));
    isWritten = true;
  }
  if (!isWritten)
    throw new WorkbenchError('data', 'No statement gave a result, and a Parquet file needs columns.');
};
