import { expect, test } from 'vitest';
import type { ValueKind } from '../../../../shared/values/types';
import { guessChart } from './guess';
import { chartPoints } from './points';

const guess = (columns: Record<string, ValueKind>, rows: string[][]) =>
  guessChart(Object.keys(columns), { kinds: Object.values(columns), rows }, [...Object.keys(columns).keys()]);

test('the first guess follows the kinds and names of the columns', () => {
  const sales = [
    ['1', '2025-01-01', 'North', '5'],
    ['2', '2025-01-01', 'South', '7'],
    ['3', '2025-01-02', 'North', '6'],
  ];
  expect(guess({ id: 'integer', day: 'date', region: 'text', total: 'decimal' }, sales)).toMatchObject({
    kind: 'line',
    x: 1,
    ys: [3],
    split: 2,
  });
  expect(
    guess({ name: 'text', orders: 'integer', last: 'date' }, [
      ['a', '2', '2025-01-01'],
      ['b', '1', '2025-01-02'],
    ]),
  ).toMatchObject({ kind: 'bar', x: 0, ys: [1] });
  expect(
    guess({ ItemId: 'integer', price: 'float', weight: 'float' }, [
      ['1', '3', '1'],
      ['2', '1', '2'],
    ]),
  ).toMatchObject({ kind: 'scatter', x: 1, ys: [2] });
  expect(
    guess({ year: 'integer', total: 'decimal' }, [
      ['2024', '3'],
      ['2025', '1'],
    ]),
  ).toMatchObject({ kind: 'bar', x: 0, ys: [1] });
  expect(
    guess({ id: 'integer', status: 'text' }, [
      ['1', 'open'],
      ['2', 'paid'],
    ]),
  ).toMatchObject({ kind: 'bar', x: 1, ys: [] });
});

const bars = { kind: 'bar' as const, x: 0, ys: [1], aggregate: 'sum' as const };

test('bars add up exactly, keep NULL apart from its name, and say what they leave out', () => {
  const rows = [
    ['a', 'a', '0.1'],
    ['a', 'a', '0.2'],
    [null, null, '9007199254740993'],
    ['NULL', 'NULL', '1'],
    ['b', 'b', null],
    ['b', 'b', 'NaN'],
  ];
  const { points, notes, yLabel } = chartPoints(bars, ['name', 'n'], { kinds: ['text'], rows });
  expect(points.map(({ text }) => text)).toEqual([
    'a, n: 0.3 (sum of 2 rows)',
    'NULL, n: 9007199254740993',
    'NULL, n: 1',
  ]);
  expect([yLabel, notes]).toEqual(['Sum of n', [expect.stringContaining('2 values')]]);

  const many = Array.from({ length: 70 }, (_, n) => [`x${n}`, `s${n % 10}`, '1']);
  expect(chartPoints({ ...bars, split: 2 }, ['name', 'n'], { kinds: ['text'], rows: many }).notes).toEqual([
    'Only the first 60 of 70 values of name have a bar.',
    'Only the first 8 of 10 series are drawn.',
  ]);
});

test('a line runs in the order of time, whatever that of the rows', () => {
  const rows = [
    ['1970-01-02', '', '1'],
    ['1970-01-01 00:00:01.5', '', '2'],
  ];
  expect(
    chartPoints({ ...bars, kind: 'line' }, ['day', 'n'], { kinds: ['timestamp'], rows }).points.map(
      ({ x }) => x,
    ),
  ).toEqual([1500, 86_400_000]);
});
