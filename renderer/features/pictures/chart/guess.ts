import type { ChartRows } from '../../../../shared/contract/services/pictures';
import { isTemporal } from '../../../../shared/values/column-type';
import { isNumericKind } from '../../../../shared/values/types';

export const CHART_KINDS = ['bar', 'line', 'scatter'] as const;
export const AGGREGATES = ['sum', 'average'] as const;
export const MAX_SERIES = 8;
export const MAX_BARS = 60;

/** Columns are known by their index in the result. */
export interface ChartChoice {
  kind: (typeof CHART_KINDS)[number];
  x: number;
  /** Without any, rows are counted. */
  ys: number[];
  /** Each of its values makes a series. */
  split?: number;
  /** For the rows of a bar or a line that share their x. */
  aggregate: (typeof AGGREGATES)[number];
}

const KEY_NAME = /(^|[_ ])(id|key|no|nr|code|zip)$/i;
const isKeyName = (name: string): boolean => KEY_NAME.test(name) || /[a-z](Id|ID)$/.test(name);

/** Dates make a line, names make bars, and two measures a scatter plot. Keys are never added up. */
export function guessChart(names: string[], { kinds, rows }: ChartRows, order: number[]): ChartChoice {
  const distinct = (column: number): number => new Set(rows.map((row) => row[column])).size;
  const numbers = order.filter((column) => isNumericKind(kinds[column]!));
  const measures = numbers.filter((column) => !isKeyName(names[column]!));
  const labels = order.filter((column) => kinds[column] === 'text' || kinds[column] === 'boolean');
  const moment = order.find((column) => isTemporal(kinds[column]!) && kinds[column] !== 'time');
  const label = labels.find((column) => distinct(column) > 1 && distinct(column) <= MAX_BARS) ?? labels[0];
  const splitFor = (x: number): number | undefined =>
    distinct(x) < rows.length
      ? labels.find((column) => column !== x && distinct(column) > 1 && distinct(column) <= MAX_SERIES)
      : undefined;
  const aggregate = 'sum';

  const ys = measures.slice(0, 1);
  // One row for each name is a ranking, whatever dates it also has.
  const isRanking =
    label !== undefined &&
    distinct(label) === rows.length &&
    order.indexOf(label) < order.indexOf(moment ?? label) + 1;
  if (moment !== undefined && ys.length > 0 && !isRanking)
    return { kind: 'line', x: moment, ys, split: splitFor(moment), aggregate };
  if (label !== undefined) return { kind: 'bar', x: label, ys, split: splitFor(label), aggregate };
  const [first = order[0]!] = numbers;
  const others = measures.filter((column) => column !== first);
  if (others.length === 0)
    return { kind: moment === undefined ? 'bar' : 'line', x: moment ?? first, ys: [], aggregate };
  const rises = rows.every((row, at) => at === 0 || Number(row[first]) > Number(rows[at - 1]![first]));
  if (measures.length > 1 && (!rises || isKeyName(names[first]!)))
    return { kind: 'scatter', x: measures[0]!, ys: [measures[1]!], aggregate };
  return {
    kind: rows.length <= MAX_BARS / 3 || !rises ? 'bar' : 'line',
    x: first,
    ys: others.slice(0, 1),
    aggregate,
  };
}
