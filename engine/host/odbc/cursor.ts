import { ReturnCode } from '../../../shared/base/diagnostics';
import { cancelledError, WorkbenchError } from '../../../shared/base/errors';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { shortestRealText } from '../../../shared/values/real';
import { odbc } from './api';
import { BlockBuilder } from './buffers/block-builder';
import { type FetchPlan, planFetch } from './buffers/fetch-plan';
import { interruptible, isCancelled, throwIfCancelled } from './cancellation';
import { CType, FreeOption, Indicator, ROW_ERROR, StatementAttribute } from './constants';
import { callFailure } from './handles/handle';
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
    const code = odbc.SQLFetch(this.statement.pointer);
    if (code !== ReturnCode.SUCCESS) this.checkFetch(code);
    this.nextRow = 0;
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

  /** In a row array, an error in one row comes as a mere warning. */
  private checkFetch(code: number): void {
    const statuses = new Uint16Array(
      this.rowStatus.buffer,
      0,
      Math.min(readLength(this.fetchedCount), this.plan.rowsPerFetch),
    );
    if (code === ReturnCode.SUCCESS_WITH_INFO && statuses.includes(ROW_ERROR)) {
      throw callFailure(this.statement.diagnose('SQLFetch', code));
    }
    this.statement.check('SQLFetch', code, '01004');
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
      else if (slot.cType === CType.WCHAR) this.packWide(buffer, start, length);
      else if (slot.cType === CType.FLOAT) builder.addAscii(shortestRealText(view.getFloat32(start, true)));
      else if (slot.isRawBit) builder.addAscii(buffer[start] ? '1' : '0');
      else if (length <= SHORT_VALUE_BYTES) builder.addWords(view, start, length);
      else builder.addBytes(buffer.subarray(start, start + length));
    }
    for (let column = slots.length; column < cTypes.length; column++) this.packWholeValue(column);
  }

  private packWide(source: Buffer, start: number, length: number): void {
    if (this.quirks.misreadsWideData) refuseMisreadValue(source.subarray(start, start + length));
    builder.addUtf16(source, start, length);
  }

  private packOverflow(row: number, column: number): void {
    const inArray = this.plan.rowsPerFetch > 1;
    const { rereadsOverflow } = this.quirks;
    if (rereadsOverflow === 'nowhere' || (inArray && rereadsOverflow !== 'in-row-arrays')) {
      const { name, size } = this.columns[column]!;
      throw new WorkbenchError(
        'data',
        `Column "${name}" holds a value far longer than its declared size of ${size}, and the driver cannot ` +
          'deliver it whole. Cast the column to a long type in the query.',
      );
    }
    if (inArray) this.statement.call('SQLSetPos', row + 1, POSITION, LOCK_NO_CHANGE);
    this.packWholeValue(column);
  }

  private packWholeValue(column: number): void {
    const cType = this.plan.cTypes[column]!;
    const value = readWholeValue(this.statement, column + 1, cType);
    if (value === null) return builder.addNull();
    const isWide = cType === CType.WCHAR;
    builder.reserve(0, Math.ceil(value.length * (isWide ? 1.5 : 1)) + this.plan.rowBytes * 2);
    if (isWide) this.packWide(value, 0, value.length);
    else builder.addBytes(value);
  }
}
