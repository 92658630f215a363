import { describeProgress, type RowCounts } from '../shared/base/progress';

const REDRAW_MS = 250;
/** Quick work shows nothing. */
const FIRST_DRAW_MS = 500;

let shownLength = 0;

/** Call before writing anything else to the terminal. The line comes back by itself. */
export function clearProgressLine(): void {
  if (shownLength > 0) process.stderr.write(`\r${' '.repeat(shownLength)}\r`);
  shownLength = 0;
}

function draw(text: string): void {
  // A line that wraps could not be taken back with a carriage return.
  const line = text.padEnd(shownLength).slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`\r${line}`);
  shownLength = line.length;
}

/** While `work` runs, shows the rows it reports, their rate and the time, if standard error is a terminal. */
export async function withProgressLine<T>(
  label: string,
  work: (report: (rows: number, totalRows?: number) => void) => Promise<T>,
): Promise<T> {
  if (!process.stderr.isTTY) return work(() => {});
  const started = performance.now();
  let counts: RowCounts = { rows: 0 };
  const timer = setInterval(() => {
    const elapsedMs = performance.now() - started;
    if (elapsedMs >= FIRST_DRAW_MS) draw(`${label}: ${describeProgress({ ...counts, elapsedMs })}`);
  }, REDRAW_MS);
  try {
    return await work((rows, totalRows) => (counts = { rows, totalRows }));
  } finally {
    clearInterval(timer);
    clearProgressLine();
  }
}
