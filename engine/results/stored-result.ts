import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError, toErrorData, WorkbenchError } from '../../shared/errors';
import type { FetchStatus, ResultProgress, ResultSummary } from '../../shared/results/result';
import type { RowBlock } from '../../shared/rows/block';
import type { Column } from '../../shared/rows/column';
import type { RowSource } from '../../shared/rows/row-source';
import { Turns } from '../pool/turns';
import { SpillFile } from './spill-file';
import { StoredRows } from './stored-rows';

/** The open result that rows come from. */
export interface Cursor {
  readonly columns: Column[];
  fetch(wantedRows?: number): Promise<RowBlock | null>;
}

interface ResultEvents {
  progress: [];
  /** The cursor is no longer needed. The error is that of a fetch or a spill that failed. */
  settled: [error?: unknown];
}

/** A result set: the rows fetched so far and, until the last one, the cursor for the rest. */
export class StoredResult extends EventEmitter<ResultEvents> implements RowSource {
  readonly id: string = randomUUID();
  readonly columns: Column[];
  readonly rows: StoredRows;
  private readonly fetches = new Turns();
  private readonly readers = new Set<Promise<void>>();
  private cursor: Cursor | undefined;
  private cutReason: string | null = null;
  private fetchers = 0;

  constructor(
    readonly documentId: string,
    readonly sql: string,
    cursor: Cursor,
    file = new SpillFile(),
  ) {
    super();
    this.cursor = cursor;
    this.columns = cursor.columns;
    this.rows = new StoredRows(this.columns.length, file);
  }

  get isOpen(): boolean {
    return this.cursor !== undefined;
  }

  get progress(): ResultProgress {
    const whileOpen: FetchStatus = this.fetchers > 0 ? 'fetching' : 'more';
    const afterwards: FetchStatus = this.cutReason === null ? 'complete' : 'cut';
    const status = this.isOpen ? whileOpen : afterwards;
    return { rowCount: this.rows.rowCount, status, cutReason: this.cutReason };
  }

  get summary(): ResultSummary {
    const { id, documentId, sql, columns } = this;
    return { id, documentId, sql, columns, ...this.progress };
  }

  /** Fetches until `rowCount` rows are stored or none is left. `signal` stops it between blocks, losing nothing. */
  async fetchUpTo(rowCount: number, signal?: AbortSignal): Promise<void> {
    const missing = (): number => (this.isOpen && !signal?.aborted ? rowCount - this.rows.rowCount : 0);
    if (missing() <= 0) return;
    this.fetchers++;
    this.emit('progress');
    try {
      while (missing() > 0) {
        await this.fetches.run(async () => {
          if (missing() > 0) await this.fetchBlock(rowCount === Infinity ? undefined : missing());
        });
      }
    } finally {
      this.fetchers--;
      this.emit('progress');
    }
  }

  /** Every row, in the driver's order: those stored, then the rest. Fails if the rest is out of reach. */
  async *blocks(signal?: AbortSignal): AsyncGenerator<RowBlock> {
    const release = this.hold();
    try {
      for (let position = 0; ; position++) {
        while (this.isOpen && position === this.rows.blockCount) {
          await this.fetches.run(() => this.fetchBlock(), signal);
        }
        if (signal?.aborted) throw cancelledError();
        this.refuseIfCut();
        if (position === this.rows.blockCount) return;
        yield this.rows.block(position);
        await nextTurn();
      }
    } finally {
      release();
    }
  }

  /** Keeps the rows, and the cursor, from going away until the answer is called. */
  hold(): () => void {
    let finish!: () => void;
    const reading = new Promise<void>((resolve) => (finish = resolve));
    this.readers.add(reading);
    return () => {
      this.readers.delete(reading);
      finish();
    };
  }

  /** Gives the cursor up. If the result is being exported, the rest is fetched first. */
  async closeCursor(reason: string): Promise<void> {
    // A failure is kept as the reason of the cut, where the reader meets it.
    if (this.readers.size > 0) await this.fetchUpTo(Infinity).catch(() => {});
    await this.fetches.run(async () => this.settle(reason));
  }

  async dispose(): Promise<void> {
    await this.closeCursor('The result was closed.');
    await Promise.all(this.readers);
    await this.rows.close();
  }

  private refuseIfCut(): void {
    if (this.cutReason === null) return;
    const kept = `Only the first ${this.rows.rowCount.toLocaleString('en')} rows of this result were fetched.`;
    throw new WorkbenchError('data', `${kept} ${this.cutReason} Run the statement again to get all of them.`);
  }

  private async fetchBlock(wantedRows?: number): Promise<void> {
    if (!this.cursor) return;
    try {
      const block = await this.cursor.fetch(wantedRows);
      if (!block) return this.settle(null);
      await this.rows.append(block);
      this.emit('progress');
    } catch (error) {
      this.settle(toErrorData(error).message, error);
      throw error;
    }
  }

  private settle(cutReason: string | null, error?: unknown): void {
    if (!this.cursor) return;
    this.cursor = undefined;
    this.cutReason = cutReason;
    this.emit('progress');
    this.emit('settled', error);
  }
}
