import { WorkbenchError } from '../../../shared/base/errors';
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { blockFromRows, cellStart, type RowBlock } from '../../../shared/values/block';
import { holding, withCellsChanged, type CellChange } from '../../../shared/values/changed-cells';
import type { Cell } from '../../../shared/values/column';
import { SqlType, valueKind } from '../../../shared/values/types';
import type { Parameter, ParameterType } from '../../base/wire/session';
import { nativeNumber } from './buffers/native-number';
import { layOutParameter, type ParameterEncoding, type ParameterLayout } from './buffers/parameter-layout';
import { CType, Indicator, PARAM_INPUT } from './constants';
import {
  describedTypes,
  needsDescribing,
  prepareDescribed,
  refuseMisreadNumber,
  warnOfTextAsBytes,
} from './described-parameters';
import { allocate, POINTER_BYTES } from './handles/memory';
import type { StatementHandle } from './handles/statement';
import { refuseMisreadValue } from './misread-text';

const INDICATOR_BYTES = 8;
const SHORT_VALUE_BYTES = 64;

/** Which values of parameter arrays lie next to each other. */
export type ArrayOrder = 'by-column' | 'by-row';

export function rowBytesOf(layouts: ParameterLayout[]): number {
  return layouts.reduce((sum, { slotBytes }) => sum + INDICATOR_BYTES + slotBytes, 0);
}

/** The buffers behind a statement's `?` marks, which take `rowCount` rows of a block at a time. Fill them in one way only. */
export class BoundParameters {
  private readonly buffer: Buffer;
  private readonly view: DataView;
  private readonly source: Buffer;
  private readonly sourceView: DataView;
  private readonly mayHoldNul: boolean;
  /** Binding is a call into the driver, so it is repeated only where it must be. */
  private readonly boundCTypes: number[] = [];

  constructor(
    private readonly statement: StatementHandle,
    private readonly rows: RowBlock,
    private readonly layouts: ParameterLayout[],
    private readonly rowCount: number,
    private readonly quirks: Quirks,
  ) {
    this.buffer = allocate(rowBytesOf(layouts) * rowCount);
    this.source = Buffer.from(rows.bytes.buffer, rows.bytes.byteOffset, rows.bytes.length);
    this.view = new DataView(this.buffer.buffer);
    this.sourceView = new DataView(rows.bytes.buffer, rows.bytes.byteOffset, rows.bytes.length);
    this.mayHoldNul = quirks.cutsTextAtNul && this.source.includes(0);
    statement.retained.set('parameters', this.buffer);
  }

  fill(firstRow: number): void {
    const { layouts, view } = this;
    for (let mark = 0, offset = 0; mark < layouts.length * this.rowCount; mark++) {
      const layout = layouts[mark % layouts.length]!;
      const previousLength = view.getInt32(offset, true);
      const cType =
        this.write(firstRow * layouts.length + mark, layout, offset, offset + INDICATOR_BYTES) ??
        this.boundCTypes[mark] ??
        layout.cType;
      const isStale = this.quirks.bindsEachLength && view.getInt32(offset, true) !== previousLength;
      if (isStale || cType !== this.boundCTypes[mark]) {
        this.bind(mark, layout, cType, offset, offset + INDICATOR_BYTES);
      }
      offset += INDICATOR_BYTES + layout.slotBytes;
    }
  }

  /** For a statement with one row's marks: each gets an array of its column's values. None may be a C number. */
  fillArrays(firstRow: number, order: ArrayOrder): void {
    const { layouts, rowCount } = this;
    const rowBytes = rowBytesOf(layouts);
    const together = order === 'by-column' ? rowCount : 1;
    let indicators = 0;
    layouts.forEach((layout, mark) => {
      const values = indicators + INDICATOR_BYTES * together;
      const [indicatorStep, valueStep] =
        order === 'by-column' ? [POINTER_BYTES, layout.slotBytes] : [rowBytes, rowBytes];
      for (let row = 0; row < rowCount; row++) {
        const cell = (firstRow + row) * layouts.length + mark;
        this.write(cell, layout, indicators + row * indicatorStep, values + row * valueStep);
      }
      this.bind(mark, layout, layout.cType, indicators, values);
      indicators = values + layout.slotBytes * together;
    });
  }

  private bind(
    mark: number,
    layout: ParameterLayout,
    cType: number,
    indicatorAt: number,
    valueAt: number,
  ): void {
    const { size, decimalDigits, slotBytes } = layout;
    const sqlType = cType === CType.SBIGINT ? SqlType.BIGINT : layout.sqlType;
    const [indicator, value] = [this.buffer.subarray(indicatorAt), this.buffer.subarray(valueAt)];
    this.statement.call(
      'SQLBindParameter',
      mark + 1,
      PARAM_INPUT,
      cType,
      sqlType,
      size,
      decimalDigits,
      value,
      slotBytes,
      indicator,
    );
    this.boundCTypes[mark] = cType;
  }

  /** Writes a cell and its indicator. Returns its C type; a null suits any. */
  private write(
    cell: number,
    { kind, cType, isRecoded }: ParameterLayout,
    offset: number,
    at: number,
  ): number | undefined {
    const { buffer, source } = this;
    const end = this.rows.ends[cell]!;
    if (end < 0) return void this.indicate(offset, Indicator.NULL_DATA);
    const start = cellStart(this.rows, cell);

    if (this.quirks.skipsConversions && kind !== 'text' && kind !== 'binary')
      refuseMisreadNumber(source.toString('utf8', start, end), kind, (cell % this.layouts.length) + 1);
    const isNative = this.quirks.nativeParameters.includes(kind);
    const number = isNative ? nativeNumber(source.toString('latin1', start, end), kind) : undefined;
    if (number !== undefined) {
      this.indicate(offset, 8);
      if (typeof number === 'bigint') buffer.writeBigInt64LE(number, at);
      else buffer.writeDoubleLE(number, at);
      return typeof number === 'bigint' ? CType.SBIGINT : CType.DOUBLE;
    }
    if (kind === 'text' && this.mayHoldNul && source.subarray(start, end).includes(0)) {
      const mark = (cell % this.layouts.length) + 1;
      throw new WorkbenchError(
        'data',
        `Value ${mark} holds a NUL character, at which the driver would cut it.`,
      );
    }
    let length = end - start;
    if (isRecoded) {
      const bytes = this.quirks.recoding!.encode(source.toString('utf8', start, end));
      buffer.set(bytes, at);
      length = bytes.length;
    } else if (cType === CType.WCHAR) {
      length = buffer.write(source.toString('utf8', start, end), at, 'utf16le');
      if (this.quirks.misreadsWideData) refuseMisreadValue(buffer.subarray(at, at + length));
    } else if (length > SHORT_VALUE_BYTES) source.copy(buffer, at, start, end);
    else this.copyShort(start, length, at);
    // Some drivers read a number's text up to its terminator, whatever the indicator says.
    this.view.setInt32(at + length, 0);
    this.indicate(offset, length);
    return cType;
  }

  private copyShort(start: number, length: number, at: number): void {
    const { view, sourceView } = this;
    let done = 0;
    for (; done + 4 <= length; done += 4)
      view.setInt32(at + done, sourceView.getInt32(start + done, true), true);
    for (; done < length; done++) view.setUint8(at + done, sourceView.getUint8(start + done));
  }

  /** As `writeLength`, at a fraction of its cost. */
  private indicate(offset: number, length: number): void {
    this.view.setInt32(offset, length, true);
    if (POINTER_BYTES === 8) this.view.setInt32(offset + 4, length >> 31, true);
  }
}

const doubledReturns: CellChange = {
  mayApply: holding('\r'),
  apply: (text) => text.replaceAll('\r\n', '\r\r\n'),
};

/** The values to hand the driver, so that these are the ones that arrive. */
export function forDriver(rows: RowBlock, types: ParameterType[], { dropsReturns }: Quirks): RowBlock {
  if (!dropsReturns) return rows;
  return withCellsChanged(
    rows,
    types.map(({ sqlType }) => (valueKind(sqlType) === 'text' ? doubledReturns : undefined)),
  );
}

function typed(parameter: Parameter): ParameterType & { value: Cell } {
  if (parameter instanceof Uint8Array) return { sqlType: SqlType.VARBINARY, value: parameter };
  if (parameter === null || typeof parameter === 'string')
    return { sqlType: SqlType.VARCHAR, value: parameter };
  return parameter;
}

/** Returns the SQL to execute. */
export function bindParameters(
  statement: StatementHandle,
  sql: string,
  parameters: Parameter[],
  encoding: ParameterEncoding,
): string {
  if (parameters.length === 0) return sql;
  const { quirks } = encoding;
  const given = parameters.map(typed);
  const prepared = needsDescribing(quirks) ? prepareDescribed(statement, sql, quirks) : sql;
  const types = needsDescribing(quirks) ? describedTypes(statement, given, quirks) : given;
  const row = forDriver(blockFromRows([given.map(({ value }) => value)], types.length), types, quirks);
  if (quirks.widensBytes) warnOfTextAsBytes(statement, row, types);
  const layouts = types.map((type, column) => layOutParameter(row, column, type, encoding));
  new BoundParameters(statement, row, layouts, 1, quirks).fill(0);
  return prepared;
}

export const valueOf = (parameter: Parameter): Cell => typed(parameter).value;
