import { hasKind, joinedFailure, toErrorData, type WorkbenchError } from '../../../shared/base/errors';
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
  private readonly failedFetches: WorkbenchError[] = [];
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
    return (this.fetches.shift() ?? this.requestBlock(wantedRows)).catch((error: unknown) => {
      if (hasKind(error, 'odbc') && !this.failedFetches.includes(error)) this.failedFetches.push(error);
      throw error;
    });
  }

  /** Whether the driver failed these rows. The statement may then still have other results. */
  isFetchFailure(error: unknown): boolean {
    return this.failedFetches.includes(error as WorkbenchError);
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
   * Errors are thrown after the last result, all in one.
   * @param wait Wraps each call into the driver.
   */
  async *results(wait: Wait = (call) => call()): AsyncGenerator<ResultDescription> {
    let isLeftEarly = true;
    try {
      do yield this.result;
      while (await wait(() => this.advance()));
      isLeftEarly = false;
    } catch (error) {
      isLeftEarly = false;
      await this.close().catch(() => {});
      throw hasKind(error, 'odbc') ? joinedFailure([...this.failedFetches, error]) : error;
    } finally {
      if (isLeftEarly) await this.leave(wait);
    }
    await this.close();
    if (this.failedFetches.length > 0) throw joinedFailure(this.failedFetches);
  }

  /** @param cancels The rest of the rows is not wanted, and a driver that streams need not read it. */
  async close(cancels = false): Promise<void> {
    if (this.isClosed || !this.host.isAlive) return;
    this.isClosed = true;
    await this.host.call('session', 'closeStatement', { statement: this.statement, cancels });
  }

  /** The reader has given up. If the driver's own error made it, later ones are added to that. */
  private async leave(wait: Wait): Promise<void> {
    const [failure] = this.failedFetches;
    try {
      while (failure && (await wait(() => this.advance())));
      // Fetches that were asked for in advance would hold up the close.
      if (this.fetches.length > 0) this.host.cancel();
      await this.close(true);
    } catch (error) {
      failure?.diagnostics.push(...toErrorData(error).diagnostics);
      await this.close().catch(() => {});
    }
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
