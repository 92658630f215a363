import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { cancelledError, hasKind, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { FetchStatus, ResultProgress, ResultSummary } from '../../../shared/contract/results/result';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import type { Rows } from '../../../shared/values/rows';
import { SpillFile } from '../../base/spill/spill-file';
import { StoredRows } from '../../base/spill/stored-rows';
import { Turns } from '../../base/turns';

/** Rows can be huge, so a fetch of so many rows ends early at this size. */
const MAX_BYTES_PER_FETCH = 32 * 1024 * 1024;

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
export class StoredResult extends EventEmitter<ResultEvents> implements Rows {
  readonly id: string = randomUUID();
  readonly columns: Column[];
  rows: StoredRows;
  /** The numbers of the stored rows that the grid shows, while it is sorted or filtered. */
  view: Int32Array | undefined;
  private readonly fetches = new Turns();
  private readonly readers = new Set<Promise<void>>();
  private cursor: Cursor | undefined;
  /** Fetched only to learn that there is more. */
  private peeked: RowBlock | undefined;
  private bytesFetched = 0;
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
    const isAll = rowCount === Infinity;
    const byteLimit = isAll ? Infinity : this.bytesFetched + MAX_BYTES_PER_FETCH;
    const mayFetch = (): boolean => this.isOpen && !signal?.aborted;
    const wantsMore = (): boolean =>
      mayFetch() && this.rows.rowCount < rowCount && this.bytesFetched < byteLimit;
    this.fetchers++;
    this.emit('progress');
    try {
      while (wantsMore()) {
        await this.fetches.run(async () => {
          if (wantsMore()) await this.fetchBlock(isAll ? undefined : rowCount - this.rows.rowCount);
        });
      }
      // Otherwise a result of exactly `rowCount` rows would claim to have more.
      if (mayFetch()) await this.fetches.run(() => this.settleOnFailure(() => this.peek(1)));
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

  /** For a result that is complete: another page of a table, or the same one with edits. */
  async replaceRows(block: RowBlock): Promise<void> {
    const [former, rows] = [this.rows, new StoredRows(this.columns.length, new SpillFile())];
    await rows.append(block);
    this.rows = rows;
    await Promise.all(this.readers);
    await former.close();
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

  private async peek(wantedRows?: number): Promise<RowBlock | undefined> {
    this.peeked ??= (await this.cursor?.fetch(wantedRows)) ?? undefined;
    if (!this.peeked) this.settle(null);
    return this.peeked;
  }

  private fetchBlock(wantedRows?: number): Promise<void> {
    return this.settleOnFailure(async () => {
      const block = await this.peek(wantedRows);
      if (!block) return;
      this.peeked = undefined;
      await this.rows.append(block);
      this.bytesFetched += block.bytes.length;
      this.emit('progress');
    });
  }

  private async settleOnFailure(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.settle(hasKind(error, 'cancelled') ? 'The fetch was stopped.' : toErrorData(error).message, error);
      throw error;
    }
  }

  private settle(cutReason: string | null, error?: unknown): void {
    if (!this.cursor) return;
    this.cursor = undefined;
    this.peeked = undefined;
    this.cutReason = cutReason;
    this.emit('progress');
    this.emit('settled', error);
  }
}
