import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainLayout, shownColumns, withFrozen, withHidden, withMoved, withShown } from './layout';

test('a frozen column goes to the left, and back when it thaws', () => {
  const frozen = withFrozen(withFrozen(plainLayout(4), 2, true), 3, true);
  expect(frozen.order).toEqual([2, 3, 0, 1]);
  expect(withFrozen(withFrozen(frozen, 2, false), 3, false)).toEqual(plainLayout(4));
  expect(withMoved(plainLayout(4), 0, 2).order).toEqual([1, 2, 0, 3]);
  expect(withMoved(frozen, 1, 3)).toEqual({ order: [2, 1, 3, 0], hidden: [], frozen: [2, 3, 1] });
});

test('no steps lose a column, hide them all, or leave a frozen one among the others', () => {
  const column = fc.nat(4);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(4), column, column), { size: 'medium' }), (steps) => {
      let layout = plainLayout(5);
      for (const [step, one, other] of steps) {
        layout = [
          withHidden(layout, [one, other]),
          withShown(layout, [one]),
          withFrozen(layout, one, true),
          withFrozen(layout, one, false),
          withMoved(layout, one, other),
        ][step]!;
        expect(layout.order.toSorted()).toEqual([0, 1, 2, 3, 4]);
        expect(shownColumns(layout)).not.toEqual([]);
        expect(layout.order.slice(0, layout.frozen.length).toSorted()).toEqual(layout.frozen.toSorted());
      }
    }),
  );
});
