import type { HostProcess } from '../../database/connections/host-process';
import type { OpenOptions } from '../../database/open';

export interface BatchObserver extends OpenOptions {
  host: HostProcess;
  signal: AbortSignal;
  /** Remarks of our own. */
  onNotice(message: string): void;
  onProgress?(rows: number): void;
}
