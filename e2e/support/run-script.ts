import type { Connection } from '../../engine/database/connections/connection';
import type { RunListener, RunOptions } from '../../engine/jobs/scripts/listener';
import { runScript } from '../../engine/jobs/scripts/run-script';
import { formatError } from '../../shared/base/errors';
import type { RunEvent, RunSummary } from '../../shared/sql/scripts/events';
import { readRows } from '../../shared/values/block';
import { cellText } from '../../shared/values/cell-text';

export interface Recorded extends RunSummary {
  events: RunEvent[];
  /** Of all results, with bytes as hex. */
  rows: (string | null)[][];
  printed: string[];
  /** Syntax problems, errors and failed assertions, each starting with its line. */
  failures: string[];
}

/** Runs a script in this process, going on after errors unless `listener` says otherwise. */
export async function recordRun(
  connection: Connection,
  script: string,
  options: RunOptions = {},
  listener: Partial<RunListener> = {},
): Promise<Recorded> {
  const seen: Omit<Recorded, keyof RunSummary> = { events: [], rows: [], printed: [], failures: [] };
  const recorder: RunListener = {
    async onRows(live) {
      for await (const block of live.blocks()) {
        for (const row of readRows(block, live.columns))
          seen.rows.push(row.map((cell) => cell && cellText(cell)));
      }
    },
    ...listener,
    onEvent(event) {
      seen.events.push(event);
      if (event.type === 'message' && event.kind === 'print') seen.printed.push(event.text);
      if (event.type === 'assertion' && event.failure)
        seen.failures.push(`${event.at.line}: ${event.failure}`);
      listener.onEvent?.(event);
    },
    onError(failure) {
      seen.failures.push(`${failure.at.line}: ${formatError(failure.error)}`);
      return listener.onError?.(failure) ?? 'continue';
    },
  };
  const summary = await runScript(connection, script, recorder, options);
  seen.failures.push(...summary.problems.map(({ line, message }) => `${line}: ${message}`));
  return { ...summary, ...seen };
}
