import { blockFromRows, cellBytes, cellStart, writeText, type RowBlock } from './block';

/** A copy of these rows of a block, with these columns in this order. */
export function pickCells(
  block: RowBlock,
  rows: readonly number[],
  columns: readonly number[] = Array.from({ length: block.columnCount }, (_, column) => column),
): RowBlock {
  const cells = rows.map((row) => columns.map((column) => cellBytes(block, row, column)));
  return blockFromRows(cells, columns.length);
}

export function allRowsOf({ rowCount }: RowBlock): number[] {
  return Array.from({ length: rowCount }, (_, row) => row);
}

/** The block with one more column, which holds a whole number for each row. */
export function withNumbers(block: RowBlock, numbers: readonly number[]): RowBlock {
  const { rowCount, columnCount } = block;
  const ends = new Int32Array(rowCount * (columnCount + 1));
  const bytes = new Uint8Array(block.bytes.length + rowCount * String(Number.MAX_SAFE_INTEGER).length);
  let [size, cell] = [0, 0];
  for (let row = 0; row < rowCount; row++) {
    const [start, end] = [cellStart(block, row * columnCount), cellStart(block, (row + 1) * columnCount)];
    bytes.set(block.bytes.subarray(start, end), size);
    for (let column = 0; column < columnCount; column++) {
      const own = block.ends[row * columnCount + column]!;
      ends[cell++] = own < 0 ? own - (size - start) : own + (size - start);
    }
    ends[cell++] = size = writeText(String(numbers[row]), bytes, size + end - start);
  }
  return { rowCount, columnCount: columnCount + 1, ends, bytes: bytes.subarray(0, size) };
}
