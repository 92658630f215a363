import { once } from 'node:events';
import { type ResultPage, type ResultProgress, rowsPerPage } from '../../../shared/contract/results/result';
import type { LiveRows } from '../../jobs/scripts/listener';
import type { ShownResults } from '../results/shown-results';
import { StoredResult } from '../results/stored-result';
import { Batcher } from './batcher';
import type { RunReport } from './run-report';

const FIRST_ROWS = 1000;
/** Of a run's result sets, the latest so many are kept. */
const MAX_RESULTS = 50;

type ProgressListener = (result: StoredResult, progress: ResultProgress) => void;

/** Stores the result sets of one run. */
export class RunResults {
  /** The last statement's result, while it waits to be scrolled. */
  waiting: StoredResult | undefined;
  /** By the place in the script that made them, so that each round of `:repeat` replaces the last. */
  private readonly kept = new Map<string, { result: StoredResult; number: number }>();
  private count = 0;

  constructor(
    private readonly documentId: string,
    private readonly shown: ShownResults,
    private readonly report: RunReport,
    private readonly onProgress: ProgressListener,
  ) {}

  /**
   * Settles when the cursor is no longer needed. A result that statements wait behind is fetched
   * whole; the last one only in part, after which `onWait` is called.
   */
  async store(rows: LiveRows, place: string, onWait: (result: StoredResult) => void): Promise<StoredResult> {
    const result = new StoredResult(this.documentId, rows.statement.sql, rows);
    const settled = once(result, 'settled');
    this.publish(result, place);
    await this.shown.fetch(result.id, rows.isLast ? FIRST_ROWS : Infinity);
    if (!rows.isLast) await result.closeCursor('The fetch was stopped, and the script went on.');
    if (result.isOpen) {
      this.waiting = result;
      onWait(result);
    }
    const [error] = (await settled) as [unknown];
    this.waiting = undefined;
    if (error) throw error;
    return result;
  }

  /** A result is announced with its first rows, so that its tab never flashes up empty. */
  private publish(result: StoredResult, place: string): void {
    this.shown.add(result);
    const progress = new Batcher(() => this.onProgress(result, result.progress));
    let isAnnounced = false;
    result.on('progress', () => {
      const { rowCount, status } = result.progress;
      if (isAnnounced) {
        if (!this.report.isPending(result)) progress[status === 'fetching' ? 'soon' : 'now']();
      } else if (rowCount > 0 || status === 'complete' || status === 'more') {
        isAnnounced = true;
        this.announce(result, place);
      } else if (status === 'cut') {
        this.shown.close(result.id);
      }
    });
  }

  private announce(result: StoredResult, place: string): void {
    const isFirst = this.count === 0;
    const number = this.kept.get(place)?.number ?? ++this.count;
    this.drop(place);
    if (this.kept.size === MAX_RESULTS) this.drop(this.kept.keys().next().value!);
    this.kept.set(place, { result, number });
    if (isFirst) this.report.addResult(result, { number, firstPage: this.firstPage(result) }, 'now');
    else this.report.addResult(result, { number }, 'soon');
  }

  private firstPage({ id, columns }: StoredResult): ResultPage | undefined {
    try {
      return this.shown.page(id, 0, rowsPerPage(columns.length));
    } catch {
      // The grid then asks for it, and reports the failure.
      return undefined;
    }
  }

  private drop(place: string): void {
    const { result } = this.kept.get(place) ?? {};
    if (!result) return;
    this.kept.delete(place);
    if (this.report.isPending(result)) this.shown.close(result.id);
    this.report.dropResult(result);
  }
}
