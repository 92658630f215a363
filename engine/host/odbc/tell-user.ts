import { writeSync } from 'node:fs';

/** A note of ours about what the driver delivers. It takes the way of the driver's own output, which reaches every route. */
export function tellUser(note: string): void {
  writeSync(2, `odbcwb: ${note}\n`);
}
