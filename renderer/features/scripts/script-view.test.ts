import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PanelEvent } from '../../../shared/sql/scripts/events';
import { axisTicks } from './chart-scale';
import { emptyView, KEPT_ROUNDS, withEvents } from './script-view';

function repeat(line: number, rounds: number): PanelEvent[] {
  const at = { start: line * 10, end: line * 10 + 5, line, column: 1 };
  return [
    { type: 'repeat-start', at, schedule: { seconds: 0, wholeMinutes: false } },
    ...Array.from({ length: rounds }, (_, index) => ({
      type: 'repeat-round' as const,
      at,
      round: index + 1,
      elapsedMs: index,
    })),
  ];
}

test('a part of a script keeps the settings and replaces the charts; a whole one starts afresh', () => {
  const first = withEvents(emptyView, [
    { type: 'settings', commands: [':select on'] },
    ...repeat(1, 2),
    ...repeat(5, 1),
  ]);
  expect(first.series.map(({ times }) => times)).toEqual([[0, 1], [0]]);
  const second = withEvents(first, [{ type: 'run-start', isAfresh: false }, ...repeat(9, 1)]);
  expect(second).toMatchObject({ settings: [':select on'], series: [{ line: 9 }] });
  expect(withEvents(second, [{ type: 'run-start', isAfresh: true }])).toEqual(emptyView);
});

test('an endless repeat keeps its latest rounds', () => {
  const [series] = withEvents(emptyView, repeat(1, KEPT_ROUNDS + 7)).series;
  expect([series!.rounds, series!.times.length, series!.times[0]]).toEqual([KEPT_ROUNDS + 7, KEPT_ROUNDS, 7]);
});

test('the axis covers the slowest round in a few steps', () => {
  expect(axisTicks(17)).toEqual([0, 5, 10, 15, 20]);
  fc.assert(
    fc.property(fc.nat(1e9), (microseconds) => {
      const ticks = axisTicks(microseconds / 1000);
      expect(ticks.at(-1)).toBeGreaterThanOrEqual(microseconds / 1000);
      expect(ticks.length).toBeLessThanOrEqual(6);
    }),
  );
});
