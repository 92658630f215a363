import type { WorkbenchError } from '../../../shared/base/errors';
import type { CallOutcome, TracedCall } from '../../../shared/contract/trace/traced-call';
import {
  CALL_RETURNED,
  CALL_STARTED,
  type CallReturned,
  type CallStarted,
} from '../../base/wire/trace-events';
import type { HostProcess } from '../connections/host-process';

/** Follows the calls of one host, from its next operation on. It keeps only the latest. */
export class HostTrace {
  /** Settles once the host has started and is being traced, or is gone. */
  readonly ready: Promise<void>;
  private latest: TracedCall | undefined;
  private loss: WorkbenchError | undefined;

  /** @param onCall Hears of each call twice: as it starts, and with its outcome. */
  constructor(
    private readonly host: HostProcess,
    private readonly onCall: (call: TracedCall) => void = () => {},
  ) {
    host.on('event', (name, payload) => {
      if (name === CALL_STARTED) this.begin(payload as CallStarted);
      else if (name === CALL_RETURNED) this.finish(payload as CallReturned);
    });
    host.on('lost', (error) => (this.loss = error));
    void host.exited.then(() => this.abandon());
    this.ready = this.setEnabled(true);
  }

  /** The call that the driver is in, or was in when its process ended. */
  get unfinished(): TracedCall | undefined {
    const outcome = this.latest?.outcome;
    return !outcome || outcome.kind === 'lost' ? this.latest : undefined;
  }

  setEnabled(on: boolean): Promise<void> {
    // If the host is gone, whoever uses it hears why.
    return this.host.call('trace', on ? 'start' : 'stop').catch(() => {});
  }

  private begin(started: CallStarted): void {
    this.latest = { number: (this.latest?.number ?? 0) + 1, ...started };
    this.onCall(this.latest);
  }

  private finish(outcome: CallOutcome): void {
    if (!this.latest || this.latest.outcome) return;
    this.latest = { ...this.latest, outcome };
    this.onCall(this.latest);
  }

  private abandon(): void {
    this.finish({
      kind: 'lost',
      result: `never returned. ${this.loss?.message ?? 'The connection was ended.'}`,
      outputs: '',
      milliseconds: Date.now() - (this.latest?.time ?? 0),
    });
  }
}
