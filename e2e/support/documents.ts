// One document of a window, driven through the service as the interface drives it.
import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import type { ResultSummary } from '../../shared/contract/results/result';
import type { DiagnosticEntry, OutputLine, RunStatus } from '../../shared/contract/run';
import type { RunRequest } from '../../shared/contract/services/documents';
import { type ConnectionProfile, newProfile } from '../../shared/sources/connections/profile';
import type { ConnectionState } from '../../shared/sources/connections/state';
import { readRows } from '../../shared/values/block';
import { startService } from './service';

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 60_000, interval: 10 });

export function profileOf(source: string, fields: Partial<ConnectionProfile> = {}): ConnectionProfile {
  return newProfile(randomUUID(), {
    name: 'test',
    kind: source.includes('=') ? 'string' : 'dsn',
    source,
    ...fields,
  });
}

export class TestDocument {
  readonly documentId = randomUUID();
  readonly service;
  state: ConnectionState | null = null;
  status!: RunStatus;
  results: ResultSummary[] = [];
  output: OutputLine[] = [];
  diagnostics: DiagnosticEntry[] = [];
  updateCount = 0;
  /** Otherwise the test answers the questions before writes. */
  agreesToWrites = true;

  constructor(readonly window = startService()) {
    this.service = window.service.documents;
    const isMine = ({ documentId }: { documentId: string }) => documentId === this.documentId;
    window.on('documents', 'connection', (event) => isMine(event) && (this.state = event.state));
    window.on(
      'documents',
      'diagnostics',
      (event) => isMine(event) && this.diagnostics.push(...event.entries),
    );
    window.on('documents', 'resultProgress', ({ resultId, ...progress }) => {
      Object.assign(this.results.find(({ id }) => id === resultId) ?? {}, progress);
    });
    window.on('documents', 'run', (update) => {
      if (!isMine(update) || update.runId !== this.runId) return;
      this.updateCount++;
      this.status = update.status;
      if (update.status.question?.kind === 'write' && this.agreesToWrites)
        void this.service.answer({ documentId: this.documentId, answer: 'continue' });
      this.output.push(...update.output);
      this.results = [
        ...this.results.filter(({ id }) => !update.droppedResults.includes(id)),
        ...update.results,
      ];
    });
  }

  private runId = '';

  get errors(): string[] {
    return this.output.flatMap(({ error }) => (error ? [error.message] : []));
  }

  get printed(): string {
    return this.diagnostics.map((entry) => (entry.kind === 'printed' ? entry.text : '')).join('');
  }

  async connect(source: string, fields: Partial<ConnectionProfile> = {}): Promise<this> {
    await this.service.connect({
      documentId: this.documentId,
      profile: profileOf(source, fields),
      secrets: {},
      keeping: {},
    });
    return this;
  }

  run(text: string, request: Partial<RunRequest> = {}): Promise<void> {
    Object.assign(this, { runId: randomUUID(), status: undefined, output: [], results: [], updateCount: 0 });
    const { documentId, runId } = this;
    return this.service.run({
      documentId,
      runId,
      text,
      splitMode: 'standard',
      timeoutSeconds: 0,
      keptResults: [],
      ...request,
    });
  }

  async rows(first = 0, rowCount = 1000, result = this.results.at(-1)!) {
    const { block } = await this.service.page({ resultId: result.id, first, rowCount });
    return readRows(block, result.columns);
  }

  async query(sql: string) {
    await this.run(sql);
    expect(this.errors).toEqual([]);
    return this.rows();
  }
}
