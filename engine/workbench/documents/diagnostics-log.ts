import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { DiagnosticEntry } from '../../../shared/contract/run';
import type { HostProcess } from '../../database/connections/host-process';
import { Batcher } from './batcher';

const OTHER_WORK = 'A catalog read or a tool';
const MAX_PRINTED_LENGTH = 100_000;

/** Passes on everything that one document's drivers say, with what they were doing. */
export class DiagnosticsLog {
  /** Says what the document's own connection is at. A function, because most statements report nothing. */
  activity: (() => string) | undefined;
  private entries: DiagnosticEntry[] = [];
  private readonly batcher: Batcher;

  constructor(send: (entries: DiagnosticEntry[]) => void) {
    this.batcher = new Batcher(() => {
      if (this.entries.length > 0) send(this.entries.splice(0));
    });
  }

  watch(host: HostProcess, isOwn: boolean): void {
    const during = (call?: CallDiagnostics): string => {
      if (call?.function.includes('DriverConnect')) return 'Connecting';
      return (isOwn && this.activity?.()) || OTHER_WORK;
    };
    const addCall = (call: CallDiagnostics): void =>
      this.add({ kind: 'call', call, time: call.time, during: during(call) });
    host.on('warning', addCall);
    host.on('failure', (error) => error.diagnostics.forEach(addCall));
    host.on('output', (text) => {
      const last = this.entries.at(-1);
      if (last?.kind === 'printed' && last.text.length < MAX_PRINTED_LENGTH) last.text += text;
      else this.add({ kind: 'printed', text, time: Date.now(), during: during() });
    });
  }

  note(text: string, isError: boolean): void {
    this.add({ kind: 'note', text, isError, time: Date.now(), during: this.activity?.() ?? '' });
  }

  async during<T>(what: string, work: () => Promise<T>): Promise<T> {
    const activity = (): string => what;
    this.activity = activity;
    try {
      return await work();
    } finally {
      if (this.activity === activity) this.activity = undefined;
      this.flush();
    }
  }

  flush(): void {
    this.batcher.now();
  }

  private add(entry: DiagnosticEntry): void {
    this.entries.push(entry);
    this.batcher.soon();
  }
}
