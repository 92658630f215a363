const MOST_STEPS = 4;

/** Round numbers from 0 up to the first that is no less than `maximum`. */
export function axisTicks(maximum: number): number[] {
  const least = Math.max(maximum / MOST_STEPS, 0.001);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least)!;
  const steps = Math.max(1, Math.ceil(maximum / step));
  return Array.from({ length: steps + 1 }, (_, index) => Number((index * step).toPrecision(3)));
}
