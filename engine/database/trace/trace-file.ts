import { openSync, writeFileSync } from 'node:fs';
import { formatTracedCall } from '../../../shared/contract/trace/traced-call';
import { fileError } from '../../base/files/file-errors';
import { refuseDatabaseFile } from '../../base/files/same-file';
import { productName, version } from '../../base/installation';
import type { HostProcess } from '../connections/host-process';
import { HostTrace } from './host-trace';

/** A call that takes this long gets a line before it returns, since it may never do so. */
const SLOW_CALL_MS = 1000;

/**
 * A trace of any number of connections. Lines are written at once: a slow disk then slows the host
 * down instead of filling memory, and the file is complete however the command ends.
 */
export class TraceFile {
  private descriptor: number | undefined;
  private connections = 0;

  /** @param warn Told once if writing fails. The work itself goes on. */
  constructor(
    private readonly file: string,
    private readonly warn: (message: string) => void,
  ) {
    refuseDatabaseFile(file);
    try {
      // Statements hold users' data, so a new file is private.
      this.descriptor = openSync(file, 'w', 0o600);
      writeFileSync(this.descriptor, `# ${productName} ${version} call trace, ${new Date().toISOString()}\n`);
    } catch (error) {
      throw fileError('write', file, error);
    }
  }

  follow(host: HostProcess): void {
    const connection = `c${++this.connections}`;
    const slow = setTimeout(() => {
      const call = trace.unfinished;
      if (call && !call.outcome) this.writeLine(formatTracedCall(call, connection));
    }, SLOW_CALL_MS).unref();
    const trace = new HostTrace(host, (call) => {
      if (call.outcome) this.writeLine(formatTracedCall(call, connection));
      else slow.refresh();
    });
  }

  private writeLine(line: string): void {
    if (this.descriptor === undefined) return;
    try {
      writeFileSync(this.descriptor, `${line}\n`);
    } catch (error) {
      this.descriptor = undefined;
      this.warn(`${fileError('write', this.file, error).message} The trace ends here.`);
    }
  }
}
