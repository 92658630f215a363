import { once } from 'node:events';
import {
  type CallBatch,
  type LoggedCall,
  MAX_LOGGED_CALLS,
  mergeCalls,
  noCalls,
} from '../../../shared/contract/trace/call-log';
import type { HostProcess } from '../../database/connections/host-process';
import { HostTrace } from '../../database/trace/host-trace';
import { pool } from '../pool/pool';

const BATCH_MS = 100;

// Several windows may watch at once, while each host has one trace.
const watchers = new Set<(call: LoggedCall) => void>();
const traces = new Map<HostProcess, HostTrace>();
let lastId = 0;

function follow(host: HostProcess, connection: string): void {
  if (traces.has(host)) return;
  let id = 0;
  const trace = new HostTrace(host, (call) => {
    if (!call.outcome) id = ++lastId;
    for (const watcher of watchers) watcher({ ...call, id, connection });
  });
  traces.set(host, trace);
  void host.exited.then(() => traces.delete(host));
}

/** Traces the pool's connections, present and future, until `signal` fires. */
export async function watchCalls(onBatch: (batch: CallBatch) => void, signal: AbortSignal): Promise<void> {
  if (signal.aborted) return;
  let waiting = noCalls;
  let fresh: LoggedCall[] = [];
  const gather = (): void => {
    waiting = mergeCalls(waiting, { calls: fresh, dropped: 0 });
    fresh = [];
  };
  const watcher = (call: LoggedCall): void => {
    // An outcome replaces its own start, which mostly came just before.
    if (fresh.at(-1)?.id === call.id) fresh.pop();
    if (fresh.push(call) > MAX_LOGGED_CALLS && call.outcome) gather();
  };
  const timer = setInterval(() => {
    gather();
    if (waiting.calls.length > 0) onBatch(waiting);
    waiting = noCalls;
  }, BATCH_MS);

  if (watchers.size === 0) for (const trace of traces.values()) void trace.setEnabled(true);
  watchers.add(watcher);
  for (const { connection, profile } of pool.list()) follow(connection.host, profile.name);
  const unhook = pool.onHost((host, { profile, role }) =>
    follow(host, role === 'document' ? profile.name : `${profile.name} (second)`),
  );
  await once(signal, 'abort');
  unhook();
  clearInterval(timer);
  watchers.delete(watcher);
  if (watchers.size === 0) for (const trace of traces.values()) void trace.setEnabled(false);
}
