import { isUtf8 } from 'node:buffer';
import { cellBytes, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { FieldFormat } from './job';
import { RowEncoder } from './row-encoder';

export interface RowWriting {
  columns: Column[];
  format: FieldFormat;
  write(lines: Uint8Array): Promise<void>;
  /** May throw to stop the writing. */
  onRows(count: number): void;
}

function findInvalidText(block: RowBlock, columns: Column[]): Column | undefined {
  if (isUtf8(block.bytes)) return undefined;
  return columns.find(({ kind }, column) => {
    for (let row = 0; kind === 'text' && row < block.rowCount; row++) {
      if (!isUtf8(cellBytes(block, row, column) ?? new Uint8Array())) return true;
    }
    return false;
  });
}

/**
 * Encodes each block while the one before is being written.
 * Returns the name of a column whose text was not UTF-8, if there was one.
 */
export async function writeRows(
  blocks: AsyncIterable<RowBlock>,
  { columns, format, write, onRows }: RowWriting,
): Promise<string | undefined> {
  const encoder = new RowEncoder(columns, format);
  let invalid: Column | undefined;
  let writing: Promise<void> | undefined;
  try {
    for await (const block of blocks) {
      const lines = encoder.encode(block);
      invalid ??= findInvalidText(block, columns);
      await writing;
      writing = write(lines);
      writing.catch(() => {});
      onRows(block.rowCount);
    }
  } finally {
    await writing;
  }
  return invalid?.name;
}
