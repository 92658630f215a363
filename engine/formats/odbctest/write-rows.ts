import { isUtf8 } from 'node:buffer';
import { cellBytes, type RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { FieldFormat } from './job';
import { RowEncoder } from './row-encoder';

export interface RowWriting {
  columns: Column[];
  format: FieldFormat;
  /** The driver may write a number with the decimal comma of its locale. */
  hasLocalNumbers: boolean;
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

function findPartedNumber(
  block: RowBlock,
  columns: Column[],
  { delimiter, quote }: FieldFormat,
): Column | undefined {
  const code = quote || delimiter.length !== 1 ? -1 : delimiter.charCodeAt(0);
  return columns.find(({ kind }, column) => {
    for (let row = 0; (kind === 'decimal' || kind === 'float') && code > 0 && row < block.rowCount; row++) {
      if (cellBytes(block, row, column)?.includes(code)) return true;
    }
    return false;
  });
}

/** Encodes each block while the one before is being written. Returns what the user should know of the values. */
export async function writeRows(
  blocks: AsyncIterable<RowBlock>,
  { columns, format, hasLocalNumbers, write, onRows }: RowWriting,
): Promise<string[]> {
  let parted: Column | undefined;
  const encoder = new RowEncoder(columns, format);
  let invalid: Column | undefined;
  let writing: Promise<void> | undefined;
  try {
    for await (const block of blocks) {
      const lines = encoder.encode(block);
      invalid ??= findInvalidText(block, columns);
      if (hasLocalNumbers) parted ??= findPartedNumber(block, columns, format);
      await writing;
      writing = write(lines);
      writing.catch(() => {});
      onRows(block.rowCount);
    }
  } finally {
    await writing;
  }
  return [
    invalid && `Column "${invalid.name}" holds text that is not UTF-8. Its bytes are written as they are.`,
    parted &&
      `A number in column "${parted.name}" holds the delimiter, and so reads as two fields. Choose another with /d, or add /q.`,
  ].filter((notice) => notice !== undefined);
}
