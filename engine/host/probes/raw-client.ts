import { ReturnCode } from '../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../shared/base/errors';
import { buildConnectionString } from '../../../shared/sources/connection-string';
import type { CatalogRequest, ConnectOptions } from '../../../shared/sources/source';
import type { Cell } from '../../../shared/values/column';
import { SqlType } from '../../../shared/values/types';
import { odbc } from '../odbc/api';
import { runCatalogCall } from '../odbc/catalog';
import { ConnectionAttribute, CType, Indicator, PARAM_INPUT, StatementAttribute } from '../odbc/constants';
import { ConnectionHandle } from '../odbc/handles/connection';
import { takeWarnings } from '../odbc/handles/handle';
import { allocate, POINTER_BYTES, readLength, writeLength } from '../odbc/handles/memory';
import { StatementHandle } from '../odbc/handles/statement';
import { decodeText, narrow, type TextCodec } from '../odbc/handles/text';
import { readWholeValue } from '../odbc/long-value';
import type { Answer, CellRows, ProbeClient } from './client';

const LEN_DATA_AT_EXEC_OFFSET = -100;
const PIECE_BYTES = 32_000;

/** The first column of a result, bound as an array of narrow text. */
export class BoundColumn {
  private readonly data: Buffer;
  private readonly indicators: Buffer;
  private readonly fetched = allocate(8);

  constructor(
    readonly statement: StatementHandle,
    rows: number,
    private readonly slotBytes: number,
  ) {
    this.data = allocate(rows * slotBytes);
    this.indicators = allocate(rows * POINTER_BYTES);
    statement.retained.set('column', this);
    if (rows > 1) setAttribute(statement, StatementAttribute.ROW_ARRAY_SIZE, rows, 'a row array');
    // A driver that ignores this shows in the count.
    statement.trySetAttribute(StatementAttribute.ROWS_FETCHED_PTR, this.fetched);
  }

  open(sql: string): void {
    this.statement.executeDirect(sql);
    this.statement.call('SQLBindCol', 1, CType.CHAR, this.data, this.slotBytes, this.indicators);
  }

  get rowsFetched(): number {
    return readLength(this.fetched);
  }

  indicator(row: number): number {
    return readLength(this.indicators, row * POINTER_BYTES);
  }

  cell(row: number): Cell {
    if (this.indicator(row) === Indicator.NULL_DATA) return null;
    return decodeText(narrow, this.data.subarray(row * this.slotBytes, (row + 1) * this.slotBytes));
  }
}

/** Fails as `unsupported` unless the driver takes the value as it is. */
export function setAttribute(
  statement: StatementHandle,
  attribute: number,
  value: number | Buffer,
  what: string,
): void {
  statement.retained.set(`attribute ${attribute}`, value);
  const name = `SQLSetStmtAttr${statement.codec.suffix}` as const;
  const code = odbc[name](statement.pointer, attribute, typeof value === 'number' ? BigInt(value) : value, 0);
  if (code === ReturnCode.SUCCESS) return;
  throw new WorkbenchError('unsupported', `The driver refuses ${what}.`, [statement.diagnose(name, code)]);
}

/** Plain ODBC calls, as the reference describes them. The quirks table plays no part. */
export class RawClient implements ProbeClient {
  readonly connection: ConnectionHandle;
  /** Left open, with the memory that the driver points to, until the process ends. */
  private readonly statements: StatementHandle[] = [];

  /** @param dataCodec How text values are fetched. */
  constructor(
    options: ConnectOptions,
    callCodec: TextCodec,
    private readonly dataCodec = callCodec,
  ) {
    this.connection = new ConnectionHandle(callCodec);
    this.connection.connect(buildConnectionString(options));
  }

  newStatement(): StatementHandle {
    const statement = new StatementHandle(this.connection);
    this.statements.push(statement);
    return statement;
  }

  query(sql: string): Answer {
    takeWarnings();
    const results = this.withStatement((statement) => {
      const all: CellRows[] = [];
      statement.executeDirect(sql);
      do if (statement.columnCount() > 0) all.push(readRows(statement, this.dataCodec));
      while (hasMoreResults(statement));
      return all;
    });
    return { results, warnings: takeWarnings() };
  }

  readInBlocks(sql: string, rowsPerBlock: number): Cell[] {
    const column = new BoundColumn(this.newStatement(), rowsPerBlock, 256);
    column.open(sql);
    const cells: Cell[] = [];
    while (column.statement.run('SQLFetch') !== ReturnCode.NO_DATA) {
      for (let row = 0; row < Math.min(column.rowsFetched, rowsPerBlock); row++) cells.push(column.cell(row));
    }
    return cells;
  }

  startReading(sql: string): void {
    const statement = this.newStatement();
    statement.executeDirect(sql);
    statement.run('SQLFetch');
  }

  sendBytes(sql: string, bytes: Buffer): void {
    this.withStatement((statement) => {
      const [token, indicator] = [allocate(8), allocate(8)];
      statement.retained.set('parameter', [token, indicator]);
      writeLength(indicator, LEN_DATA_AT_EXEC_OFFSET - bytes.length);
      statement.prepare(sql);
      const type = [CType.BINARY, SqlType.LONGVARBINARY, bytes.length, 0];
      statement.call('SQLBindParameter', 1, PARAM_INPUT, ...type, token, 0, indicator);
      statement.run('SQLExecute');
      while (statement.run('SQLParamData', allocate(8)) === ReturnCode.NEED_DATA) {
        for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
          const piece = bytes.subarray(at, at + PIECE_BYTES);
          statement.call('SQLPutData', piece, piece.length);
        }
      }
    });
  }

  catalog(request: CatalogRequest): CellRows {
    return this.withStatement((statement) => {
      runCatalogCall(statement, request);
      return readRows(statement, this.dataCodec);
    });
  }

  beginTransaction(): void {
    this.connection.setAttribute(ConnectionAttribute.AUTOCOMMIT, 0);
  }

  endTransaction(commit: boolean): void {
    this.connection.endTransaction(commit);
    this.connection.setAttribute(ConnectionAttribute.AUTOCOMMIT, 1);
  }

  private withStatement<T>(work: (statement: StatementHandle) => T): T {
    const statement = new StatementHandle(this.connection);
    try {
      return work(statement);
    } finally {
      odbc.SQLFreeHandle(statement.type, statement.pointer);
    }
  }
}

/** A driver without SQLMoreResults has one result. */
function hasMoreResults(statement: StatementHandle): boolean {
  const code = odbc.SQLMoreResults(statement.pointer);
  if (code < 0 && statement.diagnose('SQLMoreResults', code).records[0]?.sqlState === 'IM001') return false;
  return statement.check('SQLMoreResults', code) !== ReturnCode.NO_DATA;
}

function readRows(statement: StatementHandle, codec: TextCodec): CellRows {
  const columns = statement.describeColumns();
  const rows: CellRows = [];
  while (statement.run('SQLFetch') !== ReturnCode.NO_DATA) {
    rows.push(
      columns.map(({ kind }, at) => {
        const bytes = readWholeValue(statement, at + 1, kind === 'binary' ? CType.BINARY : codec.cType);
        return bytes && (kind === 'binary' ? Buffer.from(bytes) : bytes.toString(codec.encoding));
      }),
    );
  }
  return rows;
}
