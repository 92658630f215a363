import type { AnnouncedResult, OutputLine, RunStatus, RunUpdate } from '../../../shared/contract/run';
import type { StoredResult } from '../results/stored-result';
import { Batcher } from './batcher';

type Announcement = Pick<AnnouncedResult, 'number' | 'firstPage'>;

/** Gathers what a run does, and passes it to the interface a few times a second. */
export class RunReport {
  readonly status: Omit<RunStatus, 'elapsedMs'> = {
    phase: 'running',
    finishedCount: 0,
    failedCount: 0,
    current: null,
    question: null,
  };
  private readonly output: OutputLine[] = [];
  private readonly results = new Map<StoredResult, Announcement>();
  private readonly droppedResults: string[] = [];
  private readonly batcher: Batcher;
  private elapsedBefore = 0;
  private workingSince: number | null = performance.now();

  constructor(ids: Pick<RunUpdate, 'documentId' | 'runId'>, send: (update: RunUpdate) => void) {
    this.batcher = new Batcher(() => {
      send({
        ...ids,
        status: { ...this.status, elapsedMs: this.elapsedMs },
        output: this.output.splice(0),
        results: [...this.results].map(([{ summary }, announcement]) => ({ ...summary, ...announcement })),
        droppedResults: this.droppedResults.splice(0),
      });
      this.results.clear();
    });
  }

  get elapsedMs(): number {
    return this.elapsedBefore + (this.workingSince === null ? 0 : performance.now() - this.workingSince);
  }

  /** The clock runs only while the run does, and waits for no answer. */
  update(change: Partial<RunReport['status']>, when: 'soon' | 'now'): void {
    const { phase, question } = Object.assign(this.status, change);
    this.elapsedBefore = this.elapsedMs;
    this.workingSince = (phase === 'running' || phase === 'stopping') && !question ? performance.now() : null;
    this.batcher[when]();
  }

  addLine(line: OutputLine): void {
    this.output.push(line);
    if (line.error) this.status.failedCount++;
    this.batcher.soon();
  }

  addResult(result: StoredResult, announcement: Announcement, when: 'soon' | 'now'): void {
    this.results.set(result, announcement);
    this.batcher[when]();
  }

  /** True until the interface has been told of it. */
  isPending(result: StoredResult): boolean {
    return this.results.has(result);
  }

  dropResult(result: StoredResult): void {
    if (!this.results.delete(result)) this.droppedResults.push(result.id);
  }
}
