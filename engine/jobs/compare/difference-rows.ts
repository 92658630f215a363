import { differenceKind } from '../../../shared/contract/compare/report';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import { cellText } from '../../../shared/values/cell-text';
import type { Cell } from '../../../shared/values/column';
import { fileColumn } from '../../formats/file-table';
import { describeKey } from './compare-rows';
import type { ComparedTable } from './compare-table';

/** The same for every table, so that one file of any format holds the differences of a whole database. */
export const DIFFERENCE_COLUMNS = ['table', 'difference', 'key', 'column', 'left', 'right'].map((name) =>
  fileColumn(name, 'TEXT'),
);

const textOf = (cell: Cell | undefined): string | null =>
  cell === null || cell === undefined ? null : cellText(cell);

/** A row for each cell that differs. A row that one side lacks is one row, with its values as a JSON object. */
export async function* differenceBlocks({ report, comparison }: ComparedTable): AsyncGenerator<RowBlock> {
  const { table, columns, key } = report;
  const whole = (cells: Cell[] | undefined): string | null =>
    cells
      ? `{${columns.map((name, at) => `${JSON.stringify(name)}:${JSON.stringify(textOf(cells[at]))}`).join(',')}}`
      : null;
  for await (const differences of comparison.differences()) {
    const rows = differences.flatMap((difference) => {
      const { left, right, changed } = difference;
      const keyText = describeKey(
        key.map((at) => columns[at]!),
        key.map((at) => (left ?? right)![at]!),
      );
      const start = [table, differenceKind(difference), keyText || null];
      if (!left || !right) return [[...start, null, whole(left), whole(right)]];
      return changed.map((at) => [...start, columns[at]!, textOf(left[at]), textOf(right[at])]);
    });
    yield blockFromRows(rows, DIFFERENCE_COLUMNS.length);
  }
}
