import type { OpenOptions } from '../engine/connections/connection';
import { formatCall } from '../shared/odbc/diagnostics';

export function warn(message: string): void {
  process.stderr.write(`odbcwb: ${message}\n`);
}

/** Sends a connection's warnings, and whatever its driver prints, to standard error. */
export const driverMessagesToStderr: OpenOptions = {
  onWarning: (call) => process.stderr.write(`${formatCall(call)}\n`),
  onOutput: (text) => process.stderr.write(text),
};
