import { cancelledError, hasKind, toErrorData, type WorkbenchError } from '../../../shared/base/errors';
import {
  probeDescriptions,
  probeIds,
  type ProbeDescription,
  type ProbeId,
  type ProbeResult,
  type Verdict,
} from '../../../shared/contract/inspect/probes';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import type { Survey } from '../../base/wire/survey';
import { hostFor, HostProcess } from '../../database/connections/host-process';
import { HostTrace } from '../../database/trace/host-trace';
import { createTableSql, dropAbandonedTables, dropTable, newTableName } from './probe-table';
import { Questioner, surveySource } from './survey';

export const DEFAULT_PROBE_SECONDS = 30;
/** Long enough for the statement to be under way. */
const CANCEL_DELAY_MS = 200;

export interface ProbeSettings {
  allowWrites: boolean;
  only?: readonly ProbeId[];
  /** For each probe, its login included. */
  timeoutSeconds?: number;
  signal?: AbortSignal;
  onStart?: (info: SourceInfo) => void;
  onResult?: (result: ProbeResult) => void;
}

interface Run extends ProbeSettings {
  options: ConnectOptions;
  survey: Survey;
  timeoutMs: number;
}

const verdict = (status: Verdict['status'], detail: string, error?: unknown): Verdict => ({
  status,
  detail,
  diagnostics: error === undefined ? [] : toErrorData(error).diagnostics,
});

function reasonNotToRun(id: ProbeId, { options, allowWrites }: Run): Verdict | undefined {
  const { writes, directOnly }: ProbeDescription = probeDescriptions[id];
  if (directOnly && options.binding === 'node-odbc') {
    return verdict('unsupported', `The node-odbc binding has no ${directOnly}.`);
  }
  if (writes && !allowWrites) return verdict('skipped', 'It writes, and writing is not allowed.');
  if (id === 'unicode-c-locale' && process.platform === 'win32')
    return verdict('skipped', 'Windows has no LC_ALL.');
  return undefined;
}

/** One probe in a host of its own, so that a crash or damaged memory reaches no other. */
class ProbeAttempt {
  /** Set from just before the table is made until it is known to be gone. */
  table: string | undefined;
  private readonly host: HostProcess;
  private readonly trace: HostTrace;
  private isCreating = false;
  private isHung = false;

  constructor(
    private readonly id: ProbeId,
    private readonly run: Run,
  ) {
    this.host = hostFor(run.options, id === 'unicode-c-locale' ? { LC_ALL: 'C' } : {});
    this.trace = new HostTrace(this.host, (call) => {
      if (id !== 'cancel' || call.outcome || !/^(SQLExecDirect|connection\.query)/.test(call.function))
        return;
      setTimeout(() => this.host.cancel(), CANCEL_DELAY_MS);
    });
  }

  async judge(): Promise<Verdict> {
    // The time that the process needs to start is not the driver's.
    await this.trace.ready;
    const { signal, timeoutMs } = this.run;
    // A CREATE that is cut off might complete on the server after the DROP has found nothing.
    const interrupt = (): void => void (this.isCreating || this.host.kill(cancelledError()));
    const timer = setTimeout(() => {
      this.isHung = true;
      void this.host.kill();
    }, timeoutMs);
    signal?.addEventListener('abort', interrupt);
    try {
      signal?.throwIfAborted();
      return await this.probe();
    } catch (error) {
      if (!hasKind(error, 'connection-lost')) throw error;
      const call = this.trace.unfinished?.function;
      const place = call ? ` in ${call}` : '';
      if (this.isHung) return verdict('fail', `The driver hung${place} for ${timeoutMs / 1000} s.`);
      return verdict(
        'crashed',
        `The driver crashed${place} (${/\((.*?)\)/.exec(error.message)?.[1] ?? 'no cause'}).`,
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
      await this.host.kill();
    }
  }

  private async probe(): Promise<Verdict> {
    const { id, host } = this;
    const { options, survey, signal } = this.run;
    const { writes }: ProbeDescription = probeDescriptions[id];
    const noLogin = await rejection(host.call('inspect', 'connectProbe', { id, options, survey }));
    if (noLogin) return verdict('skipped', 'The probe could not log in.', noLogin);
    if (!writes) return host.call('inspect', 'runProbe', '');

    const table = (this.table = newTableName());
    this.isCreating = true;
    const noTable = await rejection(host.call('inspect', 'executeForProbe', createTableSql(table, survey)));
    this.isCreating = false;
    if (noTable) {
      this.table = undefined;
      return verdict('skipped', 'The probe could not create its table.', noTable);
    }
    signal?.throwIfAborted();
    const outcome = await host.call('inspect', 'runProbe', table);
    // After a failure a transaction may be open, which would take the DROP back.
    if (
      outcome.status === 'pass' &&
      !(await rejection(host.call('inspect', 'executeForProbe', `drop table ${table}`)))
    ) {
      this.table = undefined;
    }
    return outcome;
  }
}

/** The driver's refusal, if there is one. Any other failure is thrown. */
async function rejection(call: Promise<unknown>): Promise<WorkbenchError | undefined> {
  try {
    await call;
    return undefined;
  } catch (error) {
    if (hasKind(error, 'odbc')) return error;
    throw error;
  }
}

async function runProbe(id: ProbeId, run: Run): Promise<Verdict> {
  const attempt = new ProbeAttempt(id, run);
  try {
    return await attempt.judge();
  } finally {
    if (attempt.table) await dropTable(run.options, attempt.table, run.timeoutMs);
  }
}

/** Tries what a driver really does. Throws only if it cannot log in at all, or a table stays behind. */
export async function runProbes(options: ConnectOptions, settings: ProbeSettings): Promise<ProbeResult[]> {
  const { signal, only = probeIds, timeoutSeconds = DEFAULT_PROBE_SECONDS } = settings;
  const timeoutMs = timeoutSeconds * 1000;
  const source = await Questioner.open(options, timeoutMs, signal);
  let survey: Survey;
  try {
    if (settings.allowWrites) await dropAbandonedTables(source, signal);
    survey = await surveySource(source, signal);
  } finally {
    // Some file databases admit one process at a time.
    await source.close();
  }
  settings.onStart?.(survey.info);

  const run: Run = { ...settings, options, survey, timeoutMs };
  const results: ProbeResult[] = [];
  for (const id of probeIds.filter((other) => only.includes(other))) {
    signal?.throwIfAborted();
    const { group, title } = probeDescriptions[id];
    const result = { id, group, title, ...(reasonNotToRun(id, run) ?? (await runProbe(id, run))) };
    results.push(result);
    settings.onResult?.(result);
  }
  return results;
}
