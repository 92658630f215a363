import type { RowBlock } from '../../../shared/values/block';

import { FreeOption } from './constants';
import type { Cursor } from './cursor';
import type { StatementHandle } from './handles/statement';
import type { ResultReader } from './result-reader';

/** Small, since nothing is known yet of how long the rows are. */
const FIRST_PAGE_ROWS = 100;
const MAX_GROWTH = 16;
const PAGE_BYTES = 2 << 20;
/** What a driver spends on a value that it holds, beside its bytes. */
const CELL_BYTES = 8;

const fetchStatement = (cursor: string, rows: number): string => `FETCH FORWARD ${rows} FROM ${cursor}`;

export function fetchFirstPage(statement: StatementHandle, cursor: string): void {
  statement.executeDirect(fetchStatement(cursor, FIRST_PAGE_ROWS));
}

/** Reads a cursor that was declared in SQL as one result, while the driver holds only a page of it. */
export class PagedReader implements ResultReader {
  private askedRows = FIRST_PAGE_ROWS;
  private rows = 0;
  private bytes = 0;
  /** Repeated to every later fetch, so that a broken result never looks complete. */
  private failure: unknown;

  constructor(
    private readonly statement: StatementHandle,
    private readonly cursor: string,
    private readonly page: Cursor,
  ) {}

  fetch(wantedRows?: number): RowBlock | null {
    if (this.failure) throw this.failure;
    let block = this.page.fetch(wantedRows);
    if (!block && this.rows === this.askedRows) {
      this.turnPage();
      block = this.page.fetch(wantedRows);
    }
    this.rows += block?.rowCount ?? 0;
    this.bytes += block ? block.bytes.length + block.ends.length * CELL_BYTES : 0;
    return block;
  }

  release(): void {
    this.page.release();
  }

  private turnPage(): void {
    const { statement } = this;
    this.askedRows = Math.ceil(this.rows * Math.min(MAX_GROWTH, PAGE_BYTES / this.bytes));
    this.rows = this.bytes = 0;
    try {
      statement.call('SQLFreeStmt', FreeOption.CLOSE);
      statement.executeDirect(fetchStatement(this.cursor, this.askedRows));
      this.page.resume();
    } catch (error) {
      throw (this.failure = error);
    }
  }
}
