import type { OpenOptions } from '../engine/database/open';
import { formatCall } from '../shared/base/diagnostics';
import { clearProgressLine } from './progress-line';

function writeToStderr(text: string): void {
  clearProgressLine();
  process.stderr.write(text);
}

export function warn(message: string): void {
  writeToStderr(`odbcwb: ${message}\n`);
}

/** Sends a connection's warnings, and whatever its driver prints, to standard error. */
export const driverMessagesToStderr: OpenOptions = {
  onWarning: (call) => writeToStderr(`${formatCall(call)}\n`),
  onOutput: writeToStderr,
};
