import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSelected, noSelection, select, selectedCells } from './selection';

test('what is copied is what is shown as selected, in order and once', () => {
  const click = fc.tuple(
    fc.record({ row: fc.nat(7), column: fc.nat(3) }),
    fc.constantFrom('cell', 'row', 'column', 'all'),
    fc.constantFrom('replace', 'extend', 'add'),
  );
  const grid = Array.from({ length: 32 }, (_, index) => ({ row: index >> 2, column: index & 3 }));
  fc.assert(
    fc.property(fc.array(click, { minLength: 1 }), (clicks) => {
      const selection = clicks.reduce((before, next) => select(before, ...next), noSelection);
      const { rows, columns } = selectedCells(selection, 8, 4);
      const copied = rows.flatMap(([first, last]) =>
        grid.filter(({ row, column }) => row >= first && row <= last && columns.includes(column)),
      );
      expect(copied).toEqual(grid.filter((cell) => isSelected(selection, cell)));
      expect(copied).toContainEqual({ ...clicks.at(-1)![0] });
    }),
  );
});
