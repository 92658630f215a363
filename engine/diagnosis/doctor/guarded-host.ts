import { cancelledError, hasKind } from '../../../shared/base/errors';
import type { Bits } from '../../../shared/sources/bits';
import { HostProcess } from '../../database/connections/host-process';
import { HostTrace } from '../../database/trace/host-trace';
import { failure } from './outcome';

export interface Patience {
  /** 0 waits for ever. */
  timeoutSeconds: number;
  signal?: AbortSignal;
  onOutput?: (text: string) => void;
}

/** Lets a driver that honours the time-out itself give its own message first. */
const GRACE_SECONDS = 3;

/** A host in which a crash or a hang is a finding. */
export class GuardedHost {
  readonly host: HostProcess;
  private readonly trace: HostTrace;

  constructor(
    private readonly patience: Patience,
    bits?: Bits,
  ) {
    this.host = new HostProcess(undefined, { bits });
    this.trace = new HostTrace(this.host);
    if (patience.onOutput) this.host.on('output', patience.onOutput);
  }

  /** @param during Such as "while logging in". */
  async guard<T>(during: string, hangAdvice: string, work: () => Promise<T>): Promise<T> {
    // The time that the process needs to start is not the driver's.
    await this.trace.ready;
    const { timeoutSeconds, signal } = this.patience;
    const seconds = timeoutSeconds + GRACE_SECONDS;
    let isHung = false;
    const giveUp = (): void => {
      isHung = true;
      void this.host.kill();
    };
    const timer = timeoutSeconds > 0 ? setTimeout(giveUp, seconds * 1000) : undefined;
    const interrupt = (): void => void this.host.kill(cancelledError());
    if (signal?.aborted) interrupt();
    signal?.addEventListener('abort', interrupt);
    try {
      return await work();
    } catch (error) {
      if (!hasKind(error, 'connection-lost')) throw error;
      const call = this.trace.unfinished?.function;
      const when = call ? `${during}, in ${call}` : during;
      if (isHung)
        throw failure('driver-hung', `The driver gave no answer for ${seconds} s ${when}.`, hangAdvice);
      throw failure(
        'driver-crashed',
        `The driver crashed ${when}. ${error.message}`,
        "Try the newest version of the driver, and check that it is built for this driver manager. If it still crashes, tell the driver's maker.",
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', interrupt);
    }
  }
}
