import type { TablePlan } from '../../../shared/schema/generate/plan';
import { readCell, sliceBlock, type RowBlock } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { allRowsOf, pickCells } from '../../../shared/values/pick-cells';

/** Rows on their way into a table. */
export interface Batch {
  rows: RowBlock;
  /** Where each stands among the source's rows, counted from 0. */
  indexes: number[];
}

export function sliceBatch({ rows, indexes }: Batch, first: number, last = indexes.length): Batch {
  const end = Math.min(last, indexes.length);
  return { rows: sliceBlock(rows, first, end), indexes: indexes.slice(first, end) };
}

/** The rows that `keeps` is true of, by their place in the batch. */
export function filterBatch(batch: Batch, keeps: (row: number) => boolean): Batch {
  const kept = allRowsOf(batch.rows).filter(keeps);
  if (kept.length === batch.indexes.length) return batch;
  return { rows: pickCells(batch.rows, kept), indexes: kept.map((row) => batch.indexes[row]!) };
}

export function cellsOf({ rows }: Batch, row: number, { columns }: TablePlan): Cell[] {
  return columns.map(({ source }, column) => readCell(rows, row, column, source.kind === 'binary'));
}
