import { readRows, type RowBlock } from '../../../shared/values/block';
import type { Cell, Column, Table } from '../../../shared/values/column';
import type { OpenedStatement, ResultDescription } from '../../base/wire/session';
import type { HostProcess } from './host-process';

/** Fetches kept under way, so that the driver fills one block while the reader works on another. */
const READ_AHEAD = 3;

type Wait = <T>(call: () => Promise<T>) => Promise<T>;

/** A statement that has run, positioned on one of its results. Close it when done. */
export class Execution {
  /** Its number within the host. */
  readonly statement: number;
  private result: ResultDescription;
  private readonly fetches: Promise<RowBlock | null>[] = [];
  private isClosed = false;

  constructor(
    private readonly host: HostProcess,
    opened: OpenedStatement,
  ) {
    this.statement = opened.statement;
    this.result = opened.result;
  }

  /** Empty when the current result has no rows. */
  get columns(): Column[] {
    return this.result.columns;
  }

  get rowsAffected(): number | null {
    return this.result.rowsAffected;
  }

  /** The next rows, or null after the last. `wantedRows` is a hint; a block may hold more or fewer. */
  fetch(wantedRows?: number): Promise<RowBlock | null> {
    return this.fetches.shift() ?? this.requestBlock(wantedRows);
  }

  /** All remaining rows of the current result, as fast as the driver gives them. */
  async *blocks(): AsyncGenerator<RowBlock> {
    for (;;) {
      while (this.fetches.length < READ_AHEAD) {
        const fetch = this.requestBlock();
        // The failure reaches whoever takes this fetch; nobody may.
        fetch.catch(() => {});
        this.fetches.push(fetch);
      }
      const block = await this.fetch();
      if (!block) return;
      yield block;
    }
  }

  async readAll(): Promise<Table> {
    const rows: Cell[][] = [];
    for (let block = await this.fetch(); block; block = await this.fetch()) {
      for (const row of readRows(block, this.columns)) rows.push(row);
    }
    return { columns: this.columns, rows };
  }

  /**
   * Stands on each result in turn, dropping the rows that were not read, and then closes the statement.
   * @param wait Wraps each call into the driver.
   */
  async *results(wait: Wait = (call) => call()): AsyncGenerator<ResultDescription> {
    let isRead = false;
    try {
      do yield this.result;
      while (await wait(() => this.advance()));
      isRead = true;
    } finally {
      // Fetches that were asked for in advance would hold up the close.
      if (!isRead && this.fetches.length > 0) this.cancel();
      // The first failure is the one to report.
      await (isRead ? this.close() : this.close().catch(() => {}));
    }
  }

  /** Stops the fetches that are under way. */
  cancel(): void {
    this.host.cancel();
  }

  async close(): Promise<void> {
    if (this.isClosed || !this.host.isAlive) return;
    this.isClosed = true;
    await this.host.call('session', 'closeStatement', { statement: this.statement });
  }

  private async advance(): Promise<boolean> {
    this.fetches.length = 0;
    const next = await this.host.call('session', 'nextResult', { statement: this.statement });
    this.result = next ?? { columns: [], rowsAffected: null };
    return next !== null;
  }

  private requestBlock(wantedRows?: number): Promise<RowBlock | null> {
    return this.host.call('session', 'fetch', { statement: this.statement, wantedRows });
  }
}
