import { countOf } from '../../../../shared/base/progress';
import type { ChartRows } from '../../../../shared/contract/services/pictures';
import { isTemporal } from '../../../../shared/values/column-type';
import { isNumber } from '../../../../shared/values/decimal';
import { ExactSum } from '../../../../shared/values/exact-sum';
import { daysSince1970, parseTemporal, secondOfDay } from '../../../../shared/values/temporal';
import { isNumericKind } from '../../../../shared/values/types';
import { formatCount } from '../../../document/format';
import { MAX_BARS, MAX_SERIES, type ChartChoice } from './guess';

export interface Point {
  /** A number, milliseconds for a moment, or the position of a category. */
  x: number;
  y: number;
  series: number;
  /** The exact values, in words. */
  text: string;
}

export interface ChartPoints {
  points: Point[];
  series: string[];
  /** Present where x is the position of one of these. */
  categories?: string[];
  isOverTime: boolean;
  yLabel: string;
  /** What is left out, and why. */
  notes: string[];
}

/** The columns that a chart needs, in the order in which `chartPoints` takes them. */
export function chartColumns({ x, split = x, ys }: ChartChoice): number[] {
  return [x, split, ...ys];
}

/** Only the drawing goes through doubles. The clock is kept as the grid shows it. */
function position(text: string, isOverTime: boolean): number {
  if (!isOverTime) return isNumber(text) ? Number(text) : NaN;
  const { date, time } = parseTemporal(text) ?? {};
  return date
    ? (daysSince1970(date) * 86_400 + secondOfDay(time) + Number(`0.${time?.fraction ?? ''}`)) * 1000
    : NaN;
}

/** Gives each name a number, up to a limit. */
class Numbering {
  readonly all = new Map<string | null, number>();

  numberOf(name: string | null): number {
    if (!this.all.has(name)) this.all.set(name, this.all.size);
    return this.all.get(name)!;
  }

  labels(limit: number): string[] {
    return [...this.all.keys()].slice(0, limit).map((name) => name ?? 'NULL');
  }
}

export function chartPoints(
  choice: ChartChoice,
  names: string[],
  { kinds: [xKind], rows }: ChartRows,
): ChartPoints {
  const { kind, ys, split, aggregate } = choice;
  const isOverTime = kind !== 'bar' && isTemporal(xKind!) && xKind !== 'time';
  const hasCategories = kind === 'bar' || !(isOverTime || isNumericKind(xKind!));
  const maxCategories = kind === 'bar' ? MAX_BARS : Infinity;
  const measures = ys.length > 0 ? ys.map((column) => names[column]!) : ['Rows'];
  const [categories, series] = [new Numbering(), new Numbering()];
  const groups = new Map<string | number, { x: number; label: string; series: number; sum: ExactSum }>();
  let undrawable = 0;

  for (const [label = null, part = null, ...values] of rows) {
    const x = hasCategories ? categories.numberOf(label) : position(label ?? '', isOverTime);
    measures.forEach((measure, at) => {
      const value = ys.length > 0 ? (values[at] ?? '') : '1';

      const own = series.numberOf(
        split === undefined ? measure : measures.length > 1 ? `${part ?? 'NULL'}, ${measure}` : part,
      );
      if (!Number.isFinite(x) || !Number.isFinite(position(value, false))) return void undrawable++;
      if (own >= MAX_SERIES || (hasCategories && x >= maxCategories)) return undefined;
      const key = kind === 'scatter' && ys.length > 0 ? groups.size : `${own} ${hasCategories ? x : label}`;
      if (!groups.has(key)) groups.set(key, { x, label: label ?? 'NULL', series: own, sum: new ExactSum() });
      return groups.get(key)!.sum.add(value);
    });
  }

  const seriesNames = series.labels(MAX_SERIES);
  const isAverage = aggregate === 'average' && ys.length > 0;
  const points = [...groups.values()].map(({ x, label, series: own, sum }): Point => {
    const figures = sum.figures();
    const value = isAverage ? figures.average : figures.sum;
    const of =
      figures.count > 1 && ys.length > 0 ? ` (${aggregate} of ${countOf(figures.count, 'row')})` : '';
    const text = `${label}, ${seriesNames[own]}: ${isAverage && figures.isAverageRounded ? '≈ ' : ''}${value}${of}`;
    return { x, y: Number(value), series: own, text };
  });
  const isAggregated = ys.length > 0 && [...groups.values()].some(({ sum }) => sum.count > 1);
  const notes = [
    categories.all.size > maxCategories &&
      `Only the first ${maxCategories} of ${formatCount(categories.all.size)} values of ${names[choice.x]} have a bar.`,
    series.all.size > MAX_SERIES &&
      `Only the first ${MAX_SERIES} of ${formatCount(series.all.size)} series are drawn.`,
    undrawable > 0 && `Left out for being NULL, or not a number or a date: ${countOf(undrawable, 'value')}.`,
  ];
  return {
    points: points.sort((a, b) => a.x - b.x || a.series - b.series),
    series: seriesNames,
    categories: hasCategories ? categories.labels(maxCategories) : undefined,
    isOverTime,
    yLabel: `${isAggregated ? `${isAverage ? 'Average' : 'Sum'} of ` : ''}${measures.join(', ')}`,
    notes: notes.filter((note) => note !== false),
  };
}
