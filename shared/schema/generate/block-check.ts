import { cellStart, readCell, type RowBlock } from '../../values/block';
import type { Cell } from '../../values/column';
import { neverSure, sureFit } from '../type-names/sure-fit';
import { valueCheck } from '../type-names/value-check';
import type { TablePlan } from './plan';
import type { PlannedColumn } from './planned-column';

export interface Misfit {
  rowNumber: number;
  column: PlannedColumn;
  cell: Cell;
  /** Words that follow "the value". */
  why: string;
}

/** For one block after another: finds what the planned table would not hold exactly, by the row's place in its block. */
export function blockCheck({ columns, to }: TablePlan): (block: RowBlock) => Map<number, Misfit[]> {
  const checks = columns.map(({ source, target }) => valueCheck(source, target, to.dialect));
  const fits = columns.map(({ source, target }) => sureFit(source, target, to.dialect));
  let rowsBefore = 0;
  return (block) => {
    const { rowCount, columnCount, ends, bytes } = block;
    const found = new Map<number, Misfit[]>();
    columns.forEach((column, place) => {
      const [fit, check, isBinary] = [
        fits[place] ?? neverSure,
        checks[place]!,
        column.source.kind === 'binary',
      ];
      const takesNull = fits[place] !== undefined;
      for (let row = 0, index = place; row < rowCount; row++, index += columnCount) {
        const end = ends[index]!;
        if (end < 0 ? takesNull : fit(bytes, cellStart(block, index), end)) continue;
        const cell = readCell(block, row, place, isBinary);
        const why = check(cell);
        if (why)
          found.set(row, [...(found.get(row) ?? []), { rowNumber: rowsBefore + row + 1, column, cell, why }]);
      }
    });
    rowsBefore += rowCount;
    return found;
  };
}
