export interface RowCounts {
  rows: number;
  /** Left out when the source does not say. */
  totalRows?: number;
}

export interface Progress extends RowCounts {
  elapsedMs: number;
}

export function countOf(count: number, noun: string): string {
  // A long script asks this for each statement, and the locale's formatting costs more than the statement.
  const isShort = Number.isInteger(count) && count < 1000 && count >= 0;
  return `${isShort ? count : count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

function clock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** "120,000 of 500,000 rows, 40,000 rows/s, 0:03" */
export function describeProgress({ rows, totalRows, elapsedMs }: Progress): string {
  const done =
    totalRows === undefined
      ? countOf(rows, 'row')
      : `${rows.toLocaleString('en-US')} of ${countOf(totalRows, 'row')}`;
  const rate =
    rows > 0 && elapsedMs > 0 ? [`${countOf(Math.round((rows * 1000) / elapsedMs), 'row')}/s`] : [];
  return [done, ...rate, clock(elapsedMs)].join(', ');
}
