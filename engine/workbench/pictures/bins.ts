// Where the bins of a histogram start: round numbers and dates, worked out without rounding any value.
import { parseDecimal, scaledInteger, toFixed, type Decimal } from '../../../shared/values/decimal';
import { daysSince1970 } from '../../../shared/values/temporal';

const MAX_BINS = 24;

/** The starts of the bins that cover both numbers. No bin is narrower than the last of `scale` decimals. */
export function numberBins(minimum: Decimal, maximum: Decimal, scale: number): string[] {
  const [low, high] = [scaledInteger(minimum, scale), scaledInteger(maximum, scale)];
  for (let power = 1n; ; power *= 10n) {
    for (const step of [power, 2n * power, 5n * power]) {
      const first = low - (((low % step) + step) % step);
      const count = (high - first) / step + 1n;
      if (count > MAX_BINS) continue;
      const starts = Array.from({ length: Number(count) }, (_, bin) => first + BigInt(bin) * step);
      return starts.map((start) => toFixed(parseDecimal(`${start}e-${scale}`)!));
    }
  }
}

const DAY = 86_400;
const SECOND_STEPS = [1, 5, 15, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, DAY, 2 * DAY, 7 * DAY];
const MONTH_STEPS = [1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000];

export interface MomentBin {
  /** Since 1970, or for a time of day since midnight. */
  seconds: number;
  label: string;
}

/** @param shortest The narrowest bin in seconds, which for dates is a day. */
export function momentBins(low: number, high: number, shortest: number, isTimeOfDay: boolean): MomentBin[] {
  const text = (seconds: number): string => new Date(seconds * 1000).toISOString().replace('T', ' ');
  for (const step of SECOND_STEPS.filter((seconds) => seconds >= shortest)) {
    const first = Math.floor(low / step);
    const length = Math.floor(high / step) - first + 1;
    if (length > MAX_BINS && !(isTimeOfDay && step === DAY)) continue;
    const part = [isTimeOfDay ? 11 : 0, step >= DAY ? 10 : step >= 60 ? 16 : 19];
    return Array.from({ length }, (_, bin) => ({
      seconds: (first + bin) * step,
      label: text((first + bin) * step).slice(...part),
    }));
  }
  const [from, to] = [low, high].map((seconds) => {
    const date = new Date(seconds * 1000);
    return date.getUTCFullYear() * 12 + date.getUTCMonth();
  }) as [number, number];
  const count = (months: number): number => Math.floor(to / months) - Math.floor(from / months) + 1;
  const step = MONTH_STEPS.find((months) => count(months) <= MAX_BINS);
  return Array.from({ length: step ? count(step) : 0 }, (_, bin) => {
    const months = (Math.floor(from / step!) + bin) * step!;
    const seconds = daysSince1970({ year: Math.floor(months / 12), month: (months % 12) + 1, day: 1 }) * DAY;
    return { seconds, label: text(seconds).slice(0, step! >= 12 ? 4 : 7) };
  });
}
