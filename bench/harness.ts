import type { Sources } from '../e2e/support/sources';

export interface BenchContext {
  /** Empty databases of this benchmark's own; `process.env` already names their DSNs. */
  sources: Sources;
  /** How many times to repeat a measurement. */
  runs: number;
  /** A benchmark's usual number of rows or statements, scaled by `--size`. */
  sized(count: number): number;
  /** The `bin/odbcwb.js` of another build to compare with, from `--baseline`. */
  baseline?: string;
  /** Prints a Markdown table; the first row is its header. */
  table(title: string, rows: (string | number)[][]): void;
  /** Adds a line to the closing summary. A miss is reported, but only a wrong result (a throw) fails the run. */
  target(description: string, measured: string, isMet: boolean): void;
}

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)]! + sorted[Math.floor(sorted.length / 2)]!) / 2;
}

/** Measures the contenders in turn, `runs` times over, so that a slow spell hits all alike. Gives their medians. */
export async function compare<Name extends string>(
  runs: number,
  contenders: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const samples = names.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, name] of names.entries()) samples[index]!.push(await contenders[name]());
  }
  return Object.fromEntries(names.map((name, index) => [name, median(samples[index]!)])) as Record<
    Name,
    number
  >;
}

/** Records a target that one time is at most so many times another. Gives the ratio as text. */
export function atMost({ target }: BenchContext, description: string, ratio: number, limit: number): string {
  target(`${description}: at most ${+limit.toFixed(2)}×`, `${ratio.toFixed(2)}×`, ratio <= limit);
  return ratio.toFixed(2);
}

export function markdownTable([header = [], ...rows]: (string | number)[][]): string {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => `${row[column] ?? ''}`.length)),
  );
  const line = (cells: (string | number)[]): string =>
    `| ${widths.map((width, column) => `${cells[column] ?? ''}`.padEnd(width)).join(' | ')} |`;
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
