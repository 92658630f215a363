import type { Connection, Cursor } from 'odbc';
import type { CatalogRequest, SourceInfo } from '../../../shared/sources/source';
import { readRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { callPackage } from '../../base/wire/node-odbc-calls';
import type { OpenedStatement } from '../../base/wire/session';
import { NodeOdbcSession } from '../node-odbc/session';
import { type PackageValue, toCell } from '../node-odbc/values';
import type { Answer, CellRows, ProbeClient } from './client';

/** The same questions through the `odbc` package. */
export class PackageClient implements ProbeClient {
  private readonly session: NodeOdbcSession;
  /** Collecting a cursor would free the memory that is about to be measured. */
  private readonly cursors: Cursor[] = [];

  constructor(
    private readonly connection: Connection,
    info: SourceInfo,
  ) {
    this.session = new NodeOdbcSession(connection, info);
  }

  async query(sql: string): Promise<Answer> {
    const opened = await this.session.execute({ sql });
    return { results: opened.result.columns.length > 0 ? [this.rowsOf(opened)] : [], warnings: [] };
  }

  async readInBlocks(sql: string, rowsPerBlock: number): Promise<Cell[]> {
    const cursor = await this.openCursor(sql, rowsPerBlock);
    const cells: Cell[] = [];
    while (!cursor.noData) {
      const rows = await callPackage('cursor.fetch', [], () => cursor.fetch<PackageValue[]>());
      cells.push(...rows.map(([value]) => toCell(value ?? null)));
    }
    return cells;
  }

  async startReading(sql: string): Promise<void> {
    const cursor = await this.openCursor(sql, 1);
    await callPackage('cursor.fetch', [], () => cursor.fetch());
  }

  async sendBytes(sql: string, bytes: Buffer): Promise<void> {
    await this.session.execute({ sql, parameters: [bytes] });
  }

  async catalog(request: CatalogRequest): Promise<CellRows> {
    return this.rowsOf(await this.session.catalog(request));
  }

  beginTransaction(): Promise<void> {
    return this.session.setAutocommit({ on: false });
  }

  async endTransaction(commit: boolean): Promise<void> {
    await this.session.endTransaction({ commit });
    await this.session.setAutocommit({ on: true });
  }

  private async openCursor(sql: string, fetchSize: number): Promise<Cursor> {
    const options = { cursor: true, fetchSize };
    const cursor = await callPackage('connection.query', [sql], () => this.connection.query(sql, options));
    this.cursors.push(cursor);
    return cursor;
  }

  private rowsOf({ statement, result }: OpenedStatement): CellRows {
    const block = this.session.fetch({ statement, wantedRows: Infinity });
    return block ? readRows(block, result.columns) : [];
  }
}
