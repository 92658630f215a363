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

let side: { label: string; rows: number; started: number; timer: NodeJS.Timeout } | undefined;

/** For work within other work, whose line it replaces until it is called with undefined. */
export function showSideProgress(now: { label: string; rows: number } | undefined): void {
  if (!now || !process.stderr.isTTY) {
    clearInterval(side?.timer);
    if (side) clearProgressLine();
    side = undefined;
    return;
  }
  const redraw = (): void => {
    const { label, rows, started } = side!;
    draw(`${label}: ${describeProgress({ rows, elapsedMs: performance.now() - started })}`);
  };
  side = { ...(side ?? { started: performance.now(), timer: setInterval(redraw, REDRAW_MS) }), ...now };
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
    if (elapsedMs >= FIRST_DRAW_MS && !side) draw(`${label}: ${describeProgress({ ...counts, elapsedMs })}`);
  }, REDRAW_MS);
  try {
    return await work((rows, totalRows) => (counts = { rows, totalRows }));
  } finally {
    clearInterval(timer);
    clearProgressLine();
  }
}
