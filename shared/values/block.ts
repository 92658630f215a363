import type { Cell, Column } from './column';

/** Consecutive rows of a result, as bytes. The grid, every exporter and the copier read this. */
export interface RowBlock {
  rowCount: number;
  columnCount: number;
  /**
   * For each cell, row by row, where it ends in `bytes`; it starts where the one before ends.
   * A null has no bytes and is stored as the bitwise complement of its end.
   */
  ends: Int32Array;
  /** UTF-8 text, or raw bytes in a binary column. */
  bytes: Uint8Array;
}

// A leading U+FEFF belongs to the value.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

/** Where a cell ends in `bytes`, null or not. Cells are counted row by row. */
export function cellEnd(block: RowBlock, index: number): number {
  const end = block.ends[index]!;
  return end < 0 ? ~end : end;
}

export function cellStart(block: RowBlock, index: number): number {
  return index === 0 ? 0 : cellEnd(block, index - 1);
}

/** A view of the cell's bytes, or null. */
export function cellBytes(block: RowBlock, row: number, column: number): Uint8Array | null {
  const index = row * block.columnCount + column;
  const end = block.ends[index]!;
  return end < 0 ? null : block.bytes.subarray(cellStart(block, index), end);
}

export function readCell(block: RowBlock, row: number, column: number, isBinary: boolean): Cell {
  const bytes = cellBytes(block, row, column);
  return bytes === null || isBinary ? bytes : decoder.decode(bytes);
}

export function readRows(block: RowBlock, columns: readonly Pick<Column, 'kind'>[]): Cell[][] {
  // In pure ASCII, byte offsets are character offsets, and one decoding serves all cells.
  const text = block.bytes.length <= 1 << 24 ? decoder.decode(block.bytes) : '';
  const isAscii = text.length === block.bytes.length && !text.includes('\uFFFD');
  return Array.from({ length: block.rowCount }, (_, row) =>
    columns.map(({ kind }, column) => {
      if (!isAscii || kind === 'binary') return readCell(block, row, column, kind === 'binary');
      const index = row * block.columnCount + column;
      const end = block.ends[index]!;
      return end < 0 ? null : text.slice(cellStart(block, index), end);
    }),
  );
}

export function blockFromRows(rows: readonly (readonly Cell[])[], columnCount: number): RowBlock {
  let capacity = 0;
  for (const row of rows) {
    for (const cell of row) capacity += typeof cell === 'string' ? cell.length * 3 : (cell?.length ?? 0);
  }
  const bytes = new Uint8Array(capacity);
  const ends = new Int32Array(rows.length * columnCount);
  let end = 0;
  let index = 0;
  for (const row of rows) {
    for (let column = 0; column < columnCount; column++) {
      const cell = row[column] ?? null;
      if (typeof cell === 'string') {
        end = writeText(cell, bytes, end);
      } else if (cell !== null) {
        bytes.set(cell, end);
        end += cell.length;
      }
      ends[index++] = cell === null ? ~end : end;
    }
  }
  return { rowCount: rows.length, columnCount, ends, bytes: bytes.slice(0, end) };
}

/** Most cells are short ASCII, for which a loop is quicker than a call into TextEncoder. */
export function writeText(text: string, target: Uint8Array, start: number): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x80 || i > 64) return start + encoder.encodeInto(text, target.subarray(start)).written;
    target[start + i] = code;
  }
  return start + text.length;
}

/** A copy of the rows from `first` up to, not including, `last`. */
export function sliceBlock(block: RowBlock, first: number, last: number): RowBlock {
  const { columnCount } = block;
  const start = cellStart(block, first * columnCount);
  const ends = block.ends
    .slice(first * columnCount, last * columnCount)
    .map((end) => (end < 0 ? end + start : end - start));
  const bytes = new Uint8Array(block.bytes.subarray(start, cellStart(block, last * columnCount)));
  return { rowCount: last - first, columnCount, ends, bytes };
}
