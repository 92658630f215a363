import { ChartLine } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf } from '../../../shared/base/progress';
import type { Timings } from '../../../shared/sql/scripts/events';
import { formatMs, summarizeTimings } from '../../../shared/sql/scripts/timings';
import { formatCount } from '../../document/format';
import { EmptyState, Spinner } from '../../kit/ui';
import { RoundsChart } from './RoundsChart';
import type { Series } from './script-view';
import { useScriptView } from './store';
import './scripts.css';

function Figures({ timings }: { timings: Timings }): ReactNode {
  const figures = [
    ['Minimum', timings.minimumMs, undefined],
    ['Median', timings.medianMs, 'rounds-median'],
    ['95th percentile', timings.percentile95Ms, 'rounds-percentile'],
    ['Maximum', timings.maximumMs, undefined],
  ] as const;
  return (
    <dl className="timings-figures">
      {figures.map(([name, milliseconds, line]) => (
        <div key={name}>
          <dt className={line}>{name}</dt>
          <dd>{formatMs(milliseconds)}</dd>
        </div>
      ))}
    </dl>
  );
}

function describeCount({ rounds, times, schedule, isRunning }: Series): string {
  const planned = schedule.times ?? rounds;
  const done =
    planned > rounds ? `${formatCount(rounds)} of ${countOf(planned, 'round')}` : countOf(rounds, 'round');
  const interval = schedule.seconds > 0 ? `, every ${schedule.seconds} s` : '';
  const latest = `; ${isRunning ? 'figures and chart' : 'chart'} of the latest ${formatCount(times.length)}`;
  return done + interval + (times.length < rounds ? latest : '');
}

function SeriesView({ series }: { series: Series }): ReactNode {
  const timings = series.timings ?? summarizeTimings(series.times);
  const title = `:repeat in line ${series.line}`;
  const waiting = series.schedule.wholeMinutes
    ? 'The first round starts on the minute'
    : 'The first round is running';
  return (
    <section className="timings-series" aria-label={title}>
      <header>
        <div className="row">
          <h3>{title}</h3>
          <span className="muted">{describeCount(series)}</span>
          {series.isRunning && <Spinner label="Running" />}
        </div>
        {timings && <Figures timings={timings} />}
      </header>
      {timings ? (
        <RoundsChart series={series} timings={timings} />
      ) : (
        <EmptyState title={series.isRunning ? waiting : 'No round was finished'} />
      )}
    </section>
  );
}

export default function TimingsPane({ documentId }: { documentId: string }): ReactNode {
  const { series } = useScriptView(documentId);
  if (series.length === 0) {
    return (
      <EmptyState icon={ChartLine} title="No timings">
        This run has reached no :repeat.
      </EmptyState>
    );
  }
  return (
    <div className="timings-pane grow scroll" role="group" aria-label="Timings" tabIndex={0}>
      {series.map((one) => (
        <SeriesView key={one.start} series={one} />
      ))}
    </div>
  );
}
