import { dot, lineY, pointer, rectY, ruleY, tip, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { FigureSize } from '../Figure';
import { PlotPart } from '../PlotPart';
import { fitted, textWidth } from '../text-width';
import type { ChartChoice } from './guess';
import type { ChartPoints, Point } from './points';

const LEGEND_HEIGHT = 18;
const PADDING = 9;
const MAX_LABEL_WIDTH = 130;
/** Of the room between two categories. */
const BARS_WIDTH = 0.8;
const MAX_DOTTED_POINTS = 80;

const colourOf = (series: number): string => `var(--series-${series + 1})`;

interface ChartProps {
  kind: ChartChoice['kind'];
  xLabel: string;
  chart: ChartPoints;
  size: FigureSize;
  mark: number | undefined;
}

/** The bars of a category stand side by side. */
function middleOf({ x, series }: Point, kind: ChartChoice['kind'], seriesCount: number): number {
  return kind === 'bar' ? x + ((series + 0.5) / seriesCount - 0.5) * BARS_WIDTH : x;
}

/** Labels that do not fit side by side are slanted, and if need be thinned out. */
function categoryAxis(categories: string[], width: number): { x: PlotOptions['x']; marginBottom: number } {
  const stride = Math.ceil((categories.length * 15) / width);
  const ticks = [...categories.keys()].filter((at) => at % stride === 0);
  const labels = new Map(ticks.map((at) => [at, fitted(categories[at]!, MAX_LABEL_WIDTH, 11)]));
  const widest = Math.max(0, ...[...labels.values()].map((label) => textWidth(label, 11)));
  const isSlanted = widest + 8 > width / ticks.length;
  return {
    x: {
      domain: [-0.5, categories.length - 0.5],
      ticks,
      tickFormat: (at: number) => labels.get(at) ?? '',
      tickRotate: isSlanted ? -30 : 0,
    },
    marginBottom: 40 + (isSlanted ? widest / 2 : 0),
  };
}

function plotOptions(
  { kind, xLabel, chart }: Omit<ChartProps, 'size' | 'mark'>,
  width: number,
  height: number,
): PlotOptions {
  const { points, series, categories, isOverTime, yLabel } = chart;
  const x = (point: Point): number => middleOf(point, kind, series.length);
  const half = BARS_WIDTH / series.length / 2;
  const colour = ({ series: own }: Point): string => colourOf(own);
  const dots = dot(points, { x, y: 'y', fill: colour, r: 3, fillOpacity: kind === 'scatter' ? 0.7 : 1 });
  const marks = {
    bar: () => [
      rectY(points, {
        x1: (point: Point) => x(point) - half,
        x2: (point: Point) => x(point) + half,
        y1: 0,
        y2: 'y',
        fill: colour,
      }),
      ruleY([0]),
    ],
    line: () => [
      lineY(points, { x, y: 'y', z: 'series', stroke: colour, strokeWidth: 1.8 }),
      points.length <= MAX_DOTTED_POINTS ? dots : null,
    ],
    scatter: () => [dots],
  };
  const largest = points.reduce((most, { y }) => Math.max(most, Math.abs(y)), 0);
  const marginLeft = Math.max(
    56,
    textWidth(`-${Math.min(largest, 1e15).toLocaleString('en', { maximumFractionDigits: 0 })}`, 11) + 20,
  );
  const axis = categories && categoryAxis(categories, width - marginLeft - 24);
  return {
    width,
    height,
    marginLeft,
    marginRight: 16,
    marginTop: 28,
    marginBottom: axis?.marginBottom ?? 48,
    x: {
      type: isOverTime ? 'utc' : 'linear',
      label: xLabel,
      labelAnchor: 'right',
      labelArrow: 'none',
      nice: kind === 'scatter' && !axis,
      ...axis?.x,
    },
    y: {
      label: yLabel,
      labelArrow: 'none',
      grid: true,
      nice: true,
      tickFormat: largest < 1e15 ? undefined : '.3~e',
    },
    color: { type: 'identity' },
    marks: [
      ...marks[kind](),
      tip(points, pointer({ x, y: 'y', title: 'text', maxRadius: kind === 'scatter' ? 30 : 200 })),
    ],
  };
}

function Legend({ series, width }: { series: string[]; width: number }): ReactNode {
  const labels = series.map((name) => fitted(name, width / series.length - 36));
  const leftOf = (index: number): number =>
    labels.slice(0, index).reduce((left, label) => left + textWidth(label) + 32, 12);
  return labels.map((label, index) => (
    <g key={index} transform={`translate(${leftOf(index)} 8)`}>
      <rect width={11} height={11} rx={2} style={{ fill: colourOf(index) }} />
      <text x={16} y={10}>
        {label}
      </text>
    </g>
  ));
}

export function Chart({ kind, xLabel, chart, size: { width, height }, mark }: ChartProps): ReactNode {
  const top = (chart.series.length > 1 ? LEGEND_HEIGHT : 0) + PADDING;
  const options = useMemo(
    () => plotOptions({ kind, xLabel, chart }, width - 2 * PADDING, height - top),
    [kind, xLabel, chart, width, height, top],
  );
  const point = chart.points[mark ?? -1];
  return (
    <>
      {chart.series.length > 1 && <Legend series={chart.series} width={width} />}
      <PlotPart
        options={options}
        left={PADDING}
        top={top}
        marked={point && { x: middleOf(point, kind, chart.series.length), y: point.y }}
      />
    </>
  );
}
