import { isDeepStrictEqual } from 'node:util';
import { WorkbenchError } from '../../../shared/base/errors';
import { cellStart, readCell, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import { uniqueNames } from '../../../shared/values/unique-names';
import type { Output } from '../../base/files/output';
import { SpillFile } from '../../base/spill/spill-file';
import type { Exporter } from '../exporter';
import { withSurveyedRows } from '../surveyed-rows';
import { ParquetFile } from './parquet-file';
import { candidateTypes, textType, type ParquetType } from './parquet-types';

function holdsAll({ holds, convertPlain }: ParquetType, block: RowBlock, column: number): boolean {
  const { rowCount, columnCount, ends, bytes } = block;
  for (let row = 0, index = column; holds && row < rowCount; row++, index += columnCount) {
    const end = ends[index]!;
    if (end < 0 || !Number.isNaN(convertPlain?.(bytes, cellStart(block, index), end) ?? NaN)) continue;
    if (!holds(readCell(block, row, column, false) as string)) return false;
  }
  return true;
}

/** For each column, the best type that holds all its values. */
async function exactTypes(rows: Rows): Promise<(ParquetType | undefined)[]> {
  let candidates = rows.columns.map(candidateTypes);
  for await (const block of rows.blocks())
    candidates = candidates.map((types, column) => types.filter((type) => holdsAll(type, block, column)));
  return candidates.map(([best]) => best);
}

/**
 * The file as it would be if the types that suit the first rows suit all, which they mostly do.
 * It is made while the rest are still being fetched, and given up at the first value that needs another type.
 */
class Draft {
  private isGivenUp = false;
  private file: ParquetFile | undefined;
  private readonly spill = new SpillFile();
  private readonly parts: [start: number, length: number][] = [];

  async add(block: RowBlock, columns: Column[]): Promise<void> {
    if (this.isGivenUp) return;
    const best = columns.map((column) => candidateTypes(column)[0]);
    const suits = (type: ParquetType | undefined, column: number): type is ParquetType =>
      type !== undefined &&
      (!this.file || isDeepStrictEqual(type.element, this.file.types[column]!.element)) &&
      holdsAll(type, block, column);
    if (!best.every(suits)) return void (this.isGivenUp = true);
    this.file ??= new ParquetFile(uniqueNames(columns), best, async (bytes) => {
      this.parts.push([await this.spill.append([bytes]), bytes.length]);
    });
    // An integer beyond its declared type fails the export only if its column stays one of integers.
    await this.file.add(block).catch((error: unknown) => {
      if (!(error instanceof RangeError)) throw error;
      this.isGivenUp = true;
    });
  }

  /** False if there is no draft to write. */
  async writeTo(output: Output): Promise<boolean> {
    if (this.isGivenUp || !this.file) return false;
    await this.file.end();
    for (const [start, length] of this.parts) await output.write(this.spill.read(start, length));
    return true;
  }

  close(): Promise<void> {
    return this.spill.close();
  }
}

async function writeParquet(
  rows: Rows,
  draft: Draft,
  output: Output,
  onNote: (note: string) => void,
): Promise<void> {
  const names = uniqueNames(rows.columns);
  const isWritten = await draft.writeTo(output);
  const types = isWritten ? undefined : await exactTypes(rows);
  rows.columns.forEach((column, index) => {
    const note =
      types && !types[index]
        ? 'No Parquet type holds all its values exactly, so they are written as text.'
        : column.note;
    if (note) onNote(`${names[index]}: ${note}`);
  });
  if (!types) return;
  const file = new ParquetFile(
    names,
    types.map((type) => type ?? textType),
    (bytes) => output.write(bytes),
  );
  for await (const block of rows.blocks()) await file.add(block);
  await file.end();
}

/** A file's types must hold all its rows, so none is written before the last is surveyed. */
export const exportParquet: Exporter = async (results, output, { onNote, signal }) => {
  let isWritten = false;
  for await (const source of results) {
    const draft = new Draft();
    await withSurveyedRows(
      source,
      { signal, onBlock: (block, columns) => draft.add(block, columns) },
      (rows) => writeParquet(rows, draft, output, onNote),
    ).finally(() => draft.close());
    isWritten = true;
  }
  if (!isWritten)
    throw new WorkbenchError('data', 'No statement gave a result, and a Parquet file needs columns.');
};
