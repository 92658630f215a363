import { ReturnCode, type CallDiagnostics, type DiagnosticRecord } from '../../../../shared/base/diagnostics';
import {
  formatError,
  hasKind,
  hasState,
  joinedFailure,
  WorkbenchError,
} from '../../../../shared/base/errors';
import type { DialectName } from '../../../../shared/dialects';
import { isOneBody } from '../../../../shared/sql/analysis/statement-kind';
import type { Column } from '../../../../shared/values/column';
import { isNumericKind, valueKind } from '../../../../shared/values/types';
import type { DescribedColumn } from '../../../base/wire/session';
import { odbc, type Argument, type FunctionName } from '../api';
import { interruptible } from '../cancellation';
import { ColumnField, CursorType, HandleType, StatementAttribute } from '../constants';
import { textForDriver } from '../statement-text';
import type { ConnectionHandle } from './connection';
import { Handle } from './handle';
import { allocate, POINTER_BYTES } from './memory';
import { encodeText, readText } from './text';

const NO_NULLS = 0;
const FIRST_SERVER_ERROR = 1000;
const MAX_ERRORS_IN_A_ROW = 10_000;
const MAX_REPEATS = 100;

/** For the calls that follow every statement, where new memory would cost more than the call. */
const answer = allocate(8);

/** Classes 00, 01 and 02 are success, warning and no data. A server's notice may have any state, but says what it is. */
function isErrorRecord({ sqlState, message }: DiagnosticRecord): boolean {
  return /^(?!0[012])\w{5}$/.test(sqlState) && !/(^|\])(NOTICE|WARNING|INFO|LOG|DEBUG): /.test(message);
}

/** A broken link, a cancel or a time-out. */
const endsStatement = (error: WorkbenchError): boolean => hasState(error, /^08|^(HY|S1)(008|T0)/);

export class StatementHandle extends Handle {
  /** Memory whose address the driver holds. It lives as long as the statement, or until its key is reused. */
  readonly retained = new Map<string, unknown>();

  private mayHaveMoreResults = true;

  constructor(private readonly connection: ConnectionHandle) {
    super(HandleType.STMT, connection, connection.codec);
    if (connection.streamsOnRequest) this.trySetAttribute(StatementAttribute.CURSOR_TYPE, CursorType.STATIC);
  }

  get dialect(): DialectName {
    return this.connection.dialect;
  }

  allowStreaming(): void {
    if (this.connection.streamsOnRequest)
      this.trySetAttribute(StatementAttribute.CURSOR_TYPE, CursorType.FORWARD_ONLY);
  }

  /** A call that may take long, and that a cancel reaches. */
  run(name: FunctionName, ...args: Argument[]): number {
    return interruptible(this.pointer, () => this.call(name, ...args));
  }

  executeDirect(sql: string): number {
    return this.run(`SQLExecDirect${this.codec.suffix}`, ...this.takeSql(sql));
  }

  prepare(sql: string): void {
    this.run(`SQLPrepare${this.codec.suffix}`, ...this.takeSql(sql));
  }

  /** True only if the driver took the value as it is. */
  trySetAttribute(attribute: number, value: number | Buffer | null): boolean {
    this.retained.set(`attribute ${attribute}`, value);
    const pointer = typeof value === 'number' ? BigInt(value) : value;
    return (
      odbc[`SQLSetStmtAttr${this.codec.suffix}`](this.pointer, attribute, pointer, 0) === ReturnCode.SUCCESS
    );
  }

  parameterCount(): number | null {
    const count = allocate(2);
    return this.attempt('SQLNumParams', count) ? count.readInt16LE() : null;
  }

  /** Undefined if the driver cannot tell. */
  parameterType(number: number): number | undefined {
    const type = allocate(2);
    return this.attempt('SQLDescribeParam', number, type, allocate(8), allocate(2), allocate(2))
      ? type.readInt16LE()
      : undefined;
  }

  columnCount(): number {
    this.call('SQLNumResultCols', answer.fill(0));
    return answer.readInt16LE();
  }

  rowCount(): number | null {
    if (!this.attempt('SQLRowCount', answer.fill(0)) || answer.readInt32LE() === -1) return null;
    const count =
      POINTER_BYTES === 8 ? answer.readInt32LE(4) * 2 ** 32 + answer.readUInt32LE() : answer.readInt32LE();
    return count < 0 ? null : count;
  }

  describeColumns(): Column[] {
    const columns: Column[] = [];
    for (let number = 1, count = this.columnCount(); number <= count; number++)
      columns.push(this.describeColumn(number));
    return columns;
  }

  /** Those of another query on this connection, which is only prepared. None if it is refused. */
  columnsOfQuery(sql: string): Column[] {
    const other = new StatementHandle(this.connection);
    try {
      return other.attempt(`SQLPrepare${this.codec.suffix}`, ...other.takeSql(sql))
        ? other.describeColumns()
        : [];
    } finally {
      other.free();
    }
  }

  /** The table's column that a result's column shows, if the driver knows one. */
  baseOf(column: number): DescribedColumn['base'] {
    const table = this.columnText(column, ColumnField.BASE_TABLE_NAME);
    if (!table) return undefined;
    const [catalog, schema] = [ColumnField.CATALOG_NAME, ColumnField.SCHEMA_NAME].map(
      (field) => this.columnText(column, field) || undefined,
    );
    return {
      table: { catalog, schema, name: table },
      column: this.columnText(column, ColumnField.BASE_COLUMN_NAME) ?? '',
    };
  }

  /** False when the statement has no further result. */
  moreResults(): boolean {
    return (
      this.mayHaveMoreResults &&
      this.connection.hasMoreResultsCall &&
      this.run('SQLMoreResults') !== ReturnCode.NO_DATA
    );
  }

  /**
   * Moves on to the next result that is no error. A batch or a procedure may go on after one.
   * @param failures Gets those that come first. With one in it, a driver that stops there is not asked.
   */
  nextSoundResult(failures: WorkbenchError[]): boolean {
    for (let inARow = 0; ; inARow++) {
      const last = failures.at(-1);
      if (
        last &&
        (this.connection.quirks.endsAtError || endsStatement(last) || inARow >= MAX_ERRORS_IN_A_ROW)
      )
        return false;
      try {
        return this.moreResults();
      } catch (error) {
        if (!hasKind(error, 'odbc')) throw error;
        // After a statement that failed outright, the driver may find the question itself out of place.
        if (last && hasState(error, /^(HY|S1)010|^24000|^IM001|^HYC00/)) return false;
        // One that repeats its last error has nothing more to say.
        if (last && inARow > MAX_REPEATS && formatError(last) === formatError(error)) return false;
        failures.push(error);
      }
    }
  }

  /** Reads an execution to its last result, where a trigger's or a procedure's error may wait. */
  finish(): void {
    const failures: WorkbenchError[] = [];
    while (this.nextSoundResult(failures));
    if (failures.length > 0) throw joinedFailure(failures);
  }

  protected override isRefusal({ function: name, records }: CallDiagnostics): boolean {
    const { refusalsAsWarnings, trueReturnCodes } = this.connection.quirks;
    if (refusalsAsWarnings && records.some(({ nativeCode }) => nativeCode >= FIRST_SERVER_ERROR)) return true;
    return (
      !trueReturnCodes &&
      /^SQL(Exec|Fetch|GetData|MoreResults|ParamData)/.test(name) &&
      records.some(isErrorRecord)
    );
  }

  private describeColumn(column: number): Column {
    const { codec } = this;
    const [length, type, size, digits, nullable] = [
      allocate(2),
      allocate(2),
      allocate(8),
      allocate(2),
      allocate(2),
    ];
    const describe = `SQLDescribeCol${codec.suffix}` as const;
    const name = readText(codec, (buffer) => {
      const units = buffer.length / codec.unitBytes;
      const code = odbc[describe](this.pointer, column, buffer, units, length, type, size, digits, nullable);
      return this.check(describe, code, () => 1) >= 0;
    });
    const attribute = `SQLColAttribute${codec.suffix}` as const;
    const number = allocate(8);
    const typeName = this.columnText(column, ColumnField.TYPE_NAME);
    const sqlType = type.readInt16LE();
    const kind = this.connection.ownTypes?.[sqlType]?.kind ?? valueKind(sqlType);
    const unsigned =
      isNumericKind(kind) &&
      this.attempt(attribute, column, ColumnField.UNSIGNED, null, 0, length, number.fill(0)) &&
      number.readInt32LE() === 1;
    return {
      name: name ?? '',
      sqlType,
      typeName: typeName ?? '',
      // A negative size is SQL_NO_TOTAL, except that MariaDB's longtext really has 2^32 - 1.
      size: size.readInt32LE(4) !== 0 || size.readInt32LE() < -1 ? 0 : size.readUInt32LE(),
      decimalDigits: digits.readInt16LE(),
      nullable: nullable.readInt16LE() !== NO_NULLS,
      unsigned,
      kind,
    };
  }

  private columnText(column: number, field: number): string | undefined {
    const name = `SQLColAttribute${this.codec.suffix}` as const;
    return readText(this.codec, (buffer) =>
      this.attempt(name, column, field, buffer, buffer.length, allocate(2), allocate(8)),
    );
  }

  private takeSql(written: string): [Buffer | null, number] {
    const sql = textForDriver(written, this.connection.quirks, this.connection.dialect);
    this.mayHaveMoreResults = !(
      this.connection.quirks.mistakesBodyForBatch && isOneBody(sql, this.connection.dialect)
    );
    return encodeText(this.codec, sql);
  }
}
