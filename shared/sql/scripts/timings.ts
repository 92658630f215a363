import { countOf } from '../../base/progress';
import type { Timings } from './events';

export function summarizeTimings(times: readonly number[]): Timings | undefined {
  if (times.length === 0) return undefined;
  const sorted = Float64Array.from(times).sort();
  const middle = (sorted.length - 1) / 2;
  return {
    rounds: sorted.length,
    minimumMs: sorted[0]!,
    medianMs: (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2,
    // By nearest rank, so that it is a time that was measured.
    percentile95Ms: sorted[Math.ceil((sorted.length * 95) / 100) - 1]!,
    maximumMs: sorted.at(-1)!,
  };
}

export function formatMs(milliseconds: number): string {
  return `${milliseconds.toFixed(3)} ms`;
}

export function describeTimings({ rounds, minimumMs, medianMs, percentile95Ms, maximumMs }: Timings): string {
  return (
    `${countOf(rounds, 'round')}: minimum ${formatMs(minimumMs)}, median ${formatMs(medianMs)}, ` +
    `95th percentile ${formatMs(percentile95Ms)}, maximum ${formatMs(maximumMs)}`
  );
}
