import type { TracedCall } from './traced-call';

/** The calls that the live trace keeps. */
export const MAX_LOGGED_CALLS = 5000;

export interface LoggedCall extends TracedCall {
  /** Counts up across all connections. A call that has ended comes again under the same id. */
  id: number;
  connection: string;
}

export interface CallBatch {
  calls: LoggedCall[];
  /** Earlier calls that were let go. */
  dropped: number;
}

export const noCalls: CallBatch = { calls: [], dropped: 0 };

/** The latest calls of both, in the order in which they started. */
export function mergeCalls(log: CallBatch, batch: CallBatch): CallBatch {
  const byId = new Map([...log.calls, ...batch.calls].map((call) => [call.id, call]));
  const all = [...byId.values()].sort((a, b) => a.id - b.id);
  const excess = all.length - MAX_LOGGED_CALLS;
  // A call that hangs is the one to see, however many others have come since.
  const calls = all.filter((call, at) => at >= excess || !call.outcome);
  return { calls, dropped: log.dropped + batch.dropped + all.length - calls.length };
}

export function filterCalls(
  calls: readonly LoggedCall[],
  search: string,
  problemsOnly: boolean,
): LoggedCall[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return calls.filter(({ connection, function: name, arguments: args, outcome }) => {
    const holdsMessage = name.startsWith('SQLGetDiagRec') && outcome?.outputs;
    if (problemsOnly && outcome?.kind === 'success' && !holdsMessage) return false;
    if (words.length === 0) return true;
    const text = [connection, name, args, outcome?.result, outcome?.outputs].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
