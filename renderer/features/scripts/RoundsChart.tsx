import type { ReactNode } from 'react';
import type { Timings } from '../../../shared/sql/scripts/events';
import { describeTimings, formatMs } from '../../../shared/sql/scripts/timings';
import { formatCount } from '../../document/format';
import { axisTicks } from './chart-scale';
import type { Series } from './script-view';

/** More dots than this would run together. */
const MOST_DOTS = 120;

/** Drawn in a 100 × 100 box that stretches with the pane; strokes and labels keep their size. */
export function RoundsChart({ series, timings }: { series: Series; timings: Timings }): ReactNode {
  const { times, rounds } = series;
  const ticks = axisTicks(Math.max(...times, timings.percentile95Ms));
  const firstRound = rounds - times.length + 1;
  const x = (index: number): number => (times.length === 1 ? 50 : (100 * index) / (times.length - 1));
  const y = (milliseconds: number): number => 100 - (100 * milliseconds) / ticks.at(-1)!;
  const level = (milliseconds: number): string => `M0 ${y(milliseconds)}H100`;
  return (
    <div className="rounds-chart" role="img" aria-label={describeTimings(timings)}>
      <div className="rounds-ticks">
        {ticks.map((tick) => (
          <span key={tick}>{formatCount(tick)} ms</span>
        ))}
      </div>
      <div className="rounds-plot">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden>
          <path className="rounds-grid" d={ticks.map(level).join('')} />
          <path className="rounds-median" d={level(timings.medianMs)} />
          <path className="rounds-percentile" d={level(timings.percentile95Ms)} />
          <polyline
            className="rounds-line"
            points={times.map((time, index) => `${x(index)},${y(time)}`).join(' ')}
          />
          {times.length <= MOST_DOTS &&
            times.map((time, index) => (
              <path key={index} className="rounds-dot" d={`M${x(index)} ${y(time)}h0.001`}>
                <title>{`Round ${firstRound + index}: ${formatMs(time)}`}</title>
              </path>
            ))}
        </svg>
      </div>
      <div className="rounds-range">
        <span>Round {formatCount(firstRound)}</span>
        {times.length > 1 && <span>Round {formatCount(rounds)}</span>}
      </div>
    </div>
  );
}
