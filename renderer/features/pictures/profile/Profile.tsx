import { barX, barY, ruleY, text, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { ColumnProfile, Frequency } from '../../../../shared/contract/services/pictures';
import { formatCount } from '../../../document/format';
import type { FigureSize } from '../Figure';
import { PlotPart } from '../PlotPart';
import { fitted, textWidth } from '../text-width';

const HEADING_HEIGHT = 30;
const LINE_HEIGHT = 22;
const FACT_NAME_WIDTH = 72;
const FILL = 'var(--series-1)';

const shownValue = (value: string | null): string => (value === null ? 'none' : value === '' ? "''" : value);

export function factsOf({
  rowCount,
  nulls,
  distinct,
  empty,
  minimum,
  maximum,
}: ColumnProfile): [name: string, value: string][] {
  const withShare = (count: number): string =>
    count === 0
      ? '0'
      : `${formatCount(count)} (${(count / rowCount).toLocaleString('en', { style: 'percent', maximumSignificantDigits: count * 2 > rowCount ? 6 : 2 })})`;
  return [
    ['Rows', formatCount(rowCount)],
    ['NULL', withShare(nulls)],
    ...(empty > 0 ? [['Empty', withShare(empty)] as [string, string]] : []),
    ['Distinct', formatCount(distinct)],
    ['Minimum', shownValue(minimum)],
    ['Maximum', shownValue(maximum)],
  ];
}

/** The commonest values, and then the bins. */
export function describeMark({ commonest, histogram: { bins, of } }: ColumnProfile, mark: number): string {
  const common = commonest[mark];
  if (common) return `${shownValue(common.label)}: ${countOf(common.count, 'row')}`;
  const [bin, next] = bins.slice(mark - commonest.length) as [Frequency, Frequency?];
  return `${of === 'lengths' ? 'Length from' : 'From'} ${bin.label}${next ? ` to before ${next.label}` : ''}: ${countOf(bin.count, 'row')}`;
}

function commonestOptions(values: Frequency[], width: number, height: number): PlotOptions {
  const labels = values.map(({ label }) => fitted(shownValue(label), width * 0.5, 11));
  const bars = { x: 'count', y: (_: Frequency, at: number) => at };
  return {
    width,
    height: Math.min(height, values.length * 28 + 8),
    margin: 4,
    marginLeft: Math.max(0, ...labels.map((label) => textWidth(label, 11))) + 12,
    marginRight: textWidth(formatCount(values[0]?.count ?? 0), 11) + 24,
    x: { axis: null },
    y: { type: 'band', label: null, tickSize: 0, padding: 0.25, tickFormat: (at: number) => labels[at]! },
    marks: [
      barX(values, { ...bars, fill: FILL }),
      text(values, {
        ...bars,
        text: ({ count }: Frequency) => formatCount(count),
        textAnchor: 'start',
        dx: 5,
      }),
    ],
  };
}

function histogramOptions(bins: Frequency[], width: number, height: number): PlotOptions {
  const highest = Math.max(1, ...bins.map(({ count }) => count));
  const widest = Math.max(0, ...bins.map(({ label }) => textWidth(label, 11)));
  const marginLeft = Math.max(textWidth(formatCount(highest), 11) + 20, widest / 2);
  const stride = Math.ceil(((widest + 14) * bins.length) / (width - marginLeft));
  return {
    width,
    height,
    marginLeft,
    marginRight: Math.max(16, widest / 2),
    marginTop: 10,
    marginBottom: 26,
    x: {
      type: 'band',
      label: null,
      padding: 0.08,
      ticks: [...bins.keys()].filter((at) => at % stride === 0),
      tickFormat: (at: number) => bins[at]!.label,
    },
    y: { label: null, grid: true, nice: true, ticks: Math.min(highest, 5), tickFormat: ',d' },
    marks: [barY(bins, { x: (_: Frequency, at: number) => at, y: 'count', fill: FILL }), ruleY([0])],
  };
}

interface ProfileProps {
  name: string;
  profile: ColumnProfile;
  size: FigureSize;
  mark: number | undefined;
}

/** Three panels side by side: the figures, the commonest values and the histogram. */
export function Profile({ name, profile, size: { width, height }, mark = -1 }: ProfileProps): ReactNode {
  const { commonest, histogram } = profile;
  const facts = factsOf(profile);
  const factsWidth = Math.min(
    width * 0.36,
    FACT_NAME_WIDTH + 44 + Math.max(60, ...facts.map(([, value]) => textWidth(value))),
  );
  const commonWidth = (width - factsWidth) * 0.42;
  const [histogramLeft, plotHeight] = [factsWidth + commonWidth, height - HEADING_HEIGHT];
  const common = useMemo(
    () => commonestOptions(commonest, commonWidth, plotHeight),
    [commonest, commonWidth, plotHeight],
  );
  const bins = useMemo(
    () => histogramOptions(histogram.bins, width - histogramLeft, plotHeight),
    [histogram, width, histogramLeft, plotHeight],
  );
  const bin = mark - commonest.length;
  const heading = (left: number, words: string): ReactNode => (
    <text className="picture-heading" x={left} y={22}>
      {words}
    </text>
  );
  return (
    <>
      {heading(12, fitted(name, factsWidth - 24, 12, true))}
      {facts.map(([fact, value], line) => (
        <text key={fact} y={HEADING_HEIGHT + 18 + line * LINE_HEIGHT}>
          <tspan className="picture-muted" x={12}>
            {fact}{' '}
          </tspan>
          <tspan x={12 + FACT_NAME_WIDTH}>{fitted(value, factsWidth - FACT_NAME_WIDTH - 24)}</tspan>
        </text>
      ))}
      {commonest.length > 0 && (
        <>
          {heading(
            factsWidth,
            commonest[0]!.count > 1 ? 'Commonest values' : 'First values (none comes twice)',
          )}
          <PlotPart
            options={common}
            left={factsWidth}
            top={HEADING_HEIGHT}
            marked={commonest[mark] && { x: commonest[mark].count, y: mark }}
          />
        </>
      )}
      {histogram.bins.length > 0 && (
        <>
          {heading(histogramLeft + 8, `Histogram of the ${histogram.of}`)}
          <PlotPart
            options={bins}
            left={histogramLeft}
            top={HEADING_HEIGHT}
            marked={histogram.bins[bin] && { x: bin, y: histogram.bins[bin].count }}
          />
        </>
      )}
    </>
  );
}
