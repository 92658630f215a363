import { ReturnCode, type CallDiagnostics } from '../../../shared/base/diagnostics';
import { cancelledError, hasKind, WorkbenchError } from '../../../shared/base/errors';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { shortestDoubleText, shortestRealText } from '../../../shared/values/real';
import { odbc } from './api';
import { BlockBuilder } from './buffers/block-builder';
import { planFetch, type FetchPlan } from './buffers/fetch-plan';
import { interruptible, isCancelled, throwIfCancelled } from './cancellation';
import { CType, FreeOption, Indicator, ROW_ERROR, StatementAttribute } from './constants';
import { allocate, readLength } from './handles/memory';
import type { StatementHandle } from './handles/statement';
import { readWholeValue } from './long-value';
import { refuseMisreadValue } from './misread-text';

const BLOCK_ROWS = 4000;
const BLOCK_BYTES = 1 << 18;
/** A slow source hands over what it has after this long, so that the first rows show early. */
const BLOCK_MILLISECONDS = 40;
const SHORT_VALUE_BYTES = 128;
const POSITION = 0;
const LOCK_NO_CHANGE = 0;

/** One block is sent before the next is built, so all cursors share the builder. */
const builder = new BlockBuilder();

/** MDB Tools gives a single as one even when asked for a double, and only the length shows it. */
function floatText(source: Buffer, start: number, length: number, cType: number): string {
  return cType === CType.FLOAT || length === 4
    ? shortestRealText(source.readFloatLE(start))
    : shortestDoubleText(source.readDoubleLE(start));
}

/** Reads one result set into blocks, with every value whole. */
export class Cursor {
  private readonly plan: FetchPlan;
  private readonly buffer: Buffer;
  private readonly view: DataView;
  private readonly fetchedCount = allocate(8);
  private readonly rowStatus: Buffer;
  private rowsInBuffer = 0;
  private nextRow = 0;
  private rowsInBlock = 0;
  private isExhausted = false;
  /** Repeated to every later fetch, so that a broken result never looks complete. */
  private failure: unknown;
  /** That of a row in the buffer, which waits until the rows before it are out. */
  private failureAhead: WorkbenchError | undefined;
  private rowsBeforeBuffer = 0;

  constructor(
    private readonly statement: StatementHandle,
    private readonly columns: Column[],
    textCType: number,
    private readonly quirks: Quirks,
  ) {
    this.plan = planFetch(columns, textCType, quirks);
    this.rowStatus = allocate(this.plan.rowsPerFetch * 2);
    if (this.plan.rowsPerFetch > 1 && !this.requestRowArray()) {
      statement.trySetAttribute(StatementAttribute.ROW_ARRAY_SIZE, 1);
      this.plan = planFetch(columns, textCType, { ...quirks, rowArrays: false });
    }
    this.buffer = allocate(this.plan.rowBytes * this.plan.rowsPerFetch);
    this.view = new DataView(this.buffer.buffer);
    statement.retained.set('columns', this.buffer);
    this.plan.slots.forEach(({ cType, valueOffset, bytes, indicatorOffset }, index) => {
      const [value, indicator] = [this.buffer.subarray(valueOffset), this.buffer.subarray(indicatorOffset)];
      statement.call('SQLBindCol', index + 1, cType, value, bytes, indicator);
    });
  }

  /** The next rows, valid until any cursor fetches again; null after the last. */
  fetch(wantedRows: number = BLOCK_ROWS): RowBlock | null {
    if (this.failure) throw this.failure;
    if (this.isExhausted) return null;
    throwIfCancelled();
    builder.reset();
    this.rowsInBlock = 0;
    try {
      const fill = (): void => this.fill(Math.max(1, wantedRows));
      if (this.quirks.cancelsFetch) interruptible(this.statement.pointer, fill);
      else fill();
      // After SQLCancel, some drivers report the end of the rows as if they had all been read.
      if (this.quirks.cancelsFetch && isCancelled()) throw cancelledError();
    } catch (error) {
      this.failure = error;
      if (this.rowsInBlock === 0) throw error;
    }
    return this.rowsInBlock > 0 ? builder.block(this.rowsInBlock, this.columns.length) : null;
  }

  /** The statement has run again and gives more rows of the same shape, for which the bound buffers still serve. */
  resume(): void {
    this.isExhausted = false;
  }

  /** Leaves the statement ready for a result of another shape. */
  release(): void {
    if (this.plan.slots.length > 0) this.statement.attempt('SQLFreeStmt', FreeOption.UNBIND);
    if (this.plan.rowsPerFetch > 1) this.statement.trySetAttribute(StatementAttribute.ROW_ARRAY_SIZE, 1);
  }

  private requestRowArray(): boolean {
    const { statement, plan } = this;
    return (
      statement.trySetAttribute(StatementAttribute.ROW_BIND_TYPE, plan.rowBytes) &&
      statement.trySetAttribute(StatementAttribute.ROWS_FETCHED_PTR, this.fetchedCount) &&
      statement.trySetAttribute(StatementAttribute.ROW_STATUS_PTR, this.rowStatus) &&
      statement.trySetAttribute(StatementAttribute.ROW_ARRAY_SIZE, plan.rowsPerFetch)
    );
  }

  private fill(wantedRows: number): void {
    const deadline = Date.now() + BLOCK_MILLISECONDS;
    for (let fetches = 0; this.rowsInBlock < wantedRows && builder.byteCount < BLOCK_BYTES;) {
      if (this.nextRow === this.rowsInBuffer) {
        if (this.failureAhead) throw this.failureAhead;
        // Reading the clock for every single row would cost a few percent.
        const looksAtClock = fetches > 0 && (fetches < 16 || fetches % 16 === 0);
        if (looksAtClock && Date.now() > deadline) return;
        fetches++;
        if (!this.fetchIntoBuffer()) return;
      }
      this.packRow(this.nextRow++);
      this.rowsInBlock++;
    }
  }

  private fetchIntoBuffer(): boolean {
    this.rowsBeforeBuffer += this.rowsInBuffer;
    this.nextRow = this.rowsInBuffer = 0;
    const code = odbc.SQLFetch(this.statement.pointer);
    if (code !== ReturnCode.SUCCESS && !this.checkFetch(code)) return true;
    this.rowsInBuffer =
      code === ReturnCode.NO_DATA ? 0 : this.plan.rowsPerFetch > 1 ? readLength(this.fetchedCount) : 1;
    this.isExhausted = code === ReturnCode.NO_DATA;
    if (!this.isExhausted && (this.rowsInBuffer < 1 || this.rowsInBuffer > this.plan.rowsPerFetch)) {
      throw new WorkbenchError(
        'odbc',
        `The driver fetched rows, but gave their count as ${this.rowsInBuffer}.`,
      );
    }
    return !this.isExhausted;
  }

  /** False when one row of an array has failed, which comes as a mere warning, and good rows stand before it. */
  private checkFetch(code: number): boolean {
    const { rowsPerFetch } = this.plan;
    const count = rowsPerFetch > 1 ? Math.max(0, Math.min(readLength(this.fetchedCount), rowsPerFetch)) : 1;
    const badRow =
      rowsPerFetch > 1 && code === ReturnCode.SUCCESS_WITH_INFO
        ? new Uint16Array(this.rowStatus.buffer, 0, count).indexOf(ROW_ERROR)
        : -1;
    if (badRow >= 0) {
      const number = (this.rowsBeforeBuffer + badRow + 1).toLocaleString('en');
      this.failureAhead = new WorkbenchError('odbc', `Row ${number} could not be read.`, [
        this.statement.diagnose('SQLFetch', code),
      ]);
      this.rowsInBuffer = badRow;
      if (badRow === 0) throw this.failureAhead;
      return false;
    }
    try {
      this.statement.check('SQLFetch', code, () => this.countOverflows(count));
    } catch (error) {
      // An error that comes as a warning may come with rows that were fetched before it.
      if (code !== ReturnCode.SUCCESS_WITH_INFO || rowsPerFetch === 1 || count === 0) throw error;
      [this.failureAhead, this.rowsInBuffer] = [error as WorkbenchError, count];
      return false;
    }
    return true;
  }

  private countOverflows(rowCount: number): number {
    const { slots, rowBytes } = this.plan;
    let count = 0;
    for (let row = 0; row < rowCount; row++) {
      for (const { indicatorOffset, longestValue } of slots) {
        const length = this.view.getInt32(row * rowBytes + indicatorOffset, true);
        if (length > longestValue || length < Indicator.NULL_DATA) count++;
      }
    }
    return count;
  }

  private packRow(row: number): void {
    const { view, buffer } = this;
    const { slots, rowBytes, cTypes } = this.plan;
    const base = row * rowBytes;
    builder.reserve(cTypes.length, rowBytes * 2);
    for (let column = 0; column < slots.length; column++) {
      const slot = slots[column]!;
      const length = view.getInt32(base + slot.indicatorOffset, true);
      const start = base + slot.valueOffset;
      // Only the indicator is proof of an overflow: MariaDB may return plain success.
      if (length === Indicator.NULL_DATA) builder.addNull();
      else if (length < 0 || length > slot.longestValue) this.packOverflow(row, column);
      else if (slot.isRecoded) this.packRecoded(buffer.subarray(start, start + length), column);
      else if (slot.cType === CType.SSHORT) builder.addAscii(String(view.getInt16(start, true)));
      else if (slot.cType === CType.WCHAR) this.packWide(buffer, start, length);
      else if (slot.cType === CType.FLOAT || slot.cType === CType.DOUBLE)
        builder.addAscii(floatText(buffer, start, length, slot.cType));
      else if (slot.isRawBit) builder.addAscii(buffer[start] ? '1' : '0');
      else if (length <= SHORT_VALUE_BYTES) builder.addWords(view, start, length);
      else builder.addBytes(buffer.subarray(start, start + length));
    }
    for (let column = slots.length; column < cTypes.length; column++)
      this.packValue(this.readWhole(column), column);
  }

  private packWide(source: Buffer, start: number, length: number): void {
    if (this.quirks.misreadsWideData) refuseMisreadValue(source.subarray(start, start + length));
    builder.addUtf16(source, start, length);
  }

  private packRecoded(bytes: Buffer, column: number): void {
    const utf8 = Buffer.from(this.quirks.recoding!.decode(bytes, this.columns[column]!));
    builder.reserve(0, utf8.length + this.plan.rowBytes * 2);
    builder.addBytes(utf8);
  }

  private packOverflow(row: number, column: number): void {
    const inArray = this.plan.rowsPerFetch > 1;
    const allows = (where: Quirks['rereadsOverflow']): boolean =>
      where === 'in-row-arrays' || (where === 'in-single-rows' && !inArray);
    const isTrusted = allows(this.quirks.rereadsOverflow);
    const { name, size } = this.columns[column]!;
    const refusal = (diagnostics?: CallDiagnostics[]): WorkbenchError =>
      new WorkbenchError(
        'data',
        `Column "${name}" holds a value far longer than its declared size of ${size}, and the driver cannot ` +
          'deliver it whole. Cast the column to a long type in the query, or try --driver-option row-arrays=off.',
        diagnostics,
      );
    if (!isTrusted && !allows(this.quirks.claimsReread)) throw refusal();
    const { indicatorOffset, valueOffset, longestValue } = this.plan.slots[column]!;
    const base = row * this.plan.rowBytes;
    const length = this.view.getInt32(base + indicatorOffset, true);
    // The last bytes may be those of a character that did not fit.
    const start = isTrusted
      ? undefined
      : Buffer.from(this.buffer.subarray(base + valueOffset, base + valueOffset + longestValue - 8));
    let value: Buffer | null;
    try {
      if (inArray) this.statement.call('SQLSetPos', row + 1, POSITION, LOCK_NO_CHANGE);
      value = this.readWhole(column);
    } catch (error) {
      throw start && hasKind(error, 'odbc') ? refusal(error.diagnostics) : error;
    }
    // One driver that claims this gives another row's value.
    if (
      start &&
      (!value?.subarray(0, start.length).equals(start) || (length >= 0 && value.length !== length))
    )
      throw refusal();
    this.packValue(value, column);
  }

  private readWhole(column: number): Buffer | null {
    const recoding = this.columns[column]!.kind === 'text' ? this.quirks.recoding : undefined;
    return readWholeValue(this.statement, column + 1, this.plan.cTypes[column]!, recoding?.terminatorBytes);
  }

  private packValue(value: Buffer | null, column: number): void {
    const cType = this.plan.cTypes[column]!;
    if (value === null) return builder.addNull();
    if (this.quirks.recoding && this.columns[column]!.kind === 'text') return this.packRecoded(value, column);
    if (cType === CType.SSHORT) {
      builder.reserve(0, 8 + this.plan.rowBytes * 2);
      return builder.addAscii(String(value.readInt16LE()));
    }
    if (cType === CType.FLOAT || cType === CType.DOUBLE) {
      builder.reserve(0, 32 + this.plan.rowBytes * 2);
      // For a type of a fixed size, not every driver sets the length.
      return builder.addAscii(
        floatText(Buffer.from(value.buffer, value.byteOffset, 8), 0, value.length, cType),
      );
    }
    const isWide = cType === CType.WCHAR;
    builder.reserve(0, Math.ceil(value.length * (isWide ? 1.5 : 1)) + this.plan.rowBytes * 2);
    if (isWide) this.packWide(value, 0, value.length);
    else builder.addBytes(value);
  }
}
