import { readRows, type RowBlock, sliceBlock } from './block';
import type { Cell, Column } from './column';

const CELLS_AT_A_TIME = 1000;

/** Decodes a few rows at a time. They are then garbage while still young, which keeps the heap small. */
export function* eachRow(block: RowBlock, columns: readonly Pick<Column, 'kind'>[]): Generator<Cell[]> {
  const step = Math.ceil(CELLS_AT_A_TIME / block.columnCount);
  for (let first = 0; first < block.rowCount; first += step) {
    yield* readRows(sliceBlock(block, first, Math.min(first + step, block.rowCount)), columns);
  }
}
