import { SqlType, valueKind } from '../../../shared/odbc/types';
import { cellBytes, type RowBlock } from '../../../shared/rows/block';
import type { ParameterType } from '../../host/session';
import { CType, Indicator } from '../constants';
import { allocate, POINTER_BYTES, writeLength } from '../handles/memory';
import type { Quirks } from '../quirks';

/** Above this, SQL Server and Access want the long types. */
const LONGEST_SHORT_VALUE = 4000;

/** The values of one `?` for some rows, laid out for SQLBindParameter. */
export interface ParameterColumn {
  cType: number;
  sqlType: number;
  size: number;
  decimalDigits: number;
  slotBytes: number;
  values: Buffer;
  indicators: Buffer;
}

export interface ParameterEncoding {
  textCType: number;
  quirks: Quirks;
}

type Value = Uint8Array | null;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
const DOT = 0x2e;

function fractionDigits(value: Value): number {
  const dot = value?.indexOf(DOT) ?? -1;
  if (!value || dot < 0) return 0;
  let end = dot + 1;
  while (end < value.length && value[end]! >= 0x30 && value[end]! <= 0x39) end++;
  return end - dot - 1;
}

/** A declaration that every one of the values fits in. */
function declare(
  type: ParameterType,
  values: Value[],
  longest: number,
  { quirks, textCType }: ParameterEncoding,
): Required<ParameterType> {
  const kind = valueKind(type.sqlType);
  const isTemporal = kind === 'date' || kind === 'time' || kind === 'timestamp';
  const size = Math.max(1, longest);
  if (kind === 'binary') {
    return {
      sqlType: longest > LONGEST_SHORT_VALUE ? SqlType.LONGVARBINARY : SqlType.VARBINARY,
      size,
      decimalDigits: 0,
    };
  }
  if ((kind === 'text' && type.sqlType !== SqlType.GUID) || (isTemporal && quirks.textTemporalParameters)) {
    const [short, long] =
      textCType === CType.WCHAR
        ? [SqlType.WVARCHAR, SqlType.WLONGVARCHAR]
        : [SqlType.VARCHAR, SqlType.LONGVARCHAR];
    const units = textCType === CType.WCHAR && !isTemporal ? Math.ceil(size / 2) : size;
    return { sqlType: units > LONGEST_SHORT_VALUE ? long : short, size: units, decimalDigits: 0 };
  }
  const hasFraction = kind === 'decimal' || kind === 'time' || kind === 'timestamp';
  const digits = hasFraction ? values.reduce((most, value) => Math.max(most, fractionDigits(value)), 0) : 0;
  const sizes: Partial<Record<typeof kind, number>> = {
    decimal: values.reduce((most, value) => Math.max(most, wholeDigits(value)), 0) + digits || 1,
    date: 10,
    time: digits > 0 ? 9 + digits : 8,
    timestamp: digits > 0 ? 20 + digits : 19,
    float: 15,
    text: 36,
  };
  return {
    sqlType: type.sqlType,
    size: Math.max(type.size ?? 0, sizes[kind] ?? size),
    decimalDigits: Math.max(type.decimalDigits ?? 0, digits),
  };
}

function wholeDigits(value: Value): number {
  if (!value) return 0;
  const dot = value.indexOf(DOT);
  return (dot < 0 ? value.length : dot) - (value[0] === 0x2d ? 1 : 0);
}

/** A number as its C type, if the database would then hold exactly the same. */
function nativeNumber(value: Uint8Array, sqlType: number): [cType: number, bytes: Buffer] | undefined {
  const kind = valueKind(sqlType);
  if (kind !== 'integer' && kind !== 'decimal' && kind !== 'float' && kind !== 'boolean') return undefined;
  const text = asBuffer(value).toString('latin1');
  const bytes = Buffer.allocUnsafe(8);
  if (
    kind !== 'float' &&
    /^(0|-?[1-9]\d{0,18})$/.test(text) &&
    BigInt.asIntN(64, BigInt(text)) === BigInt(text)
  ) {
    bytes.writeBigInt64LE(BigInt(text));
    return [CType.SBIGINT, bytes];
  }
  const isExact =
    kind === 'float'
      ? /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
      : /^-?(0|[1-9]\d*)\.\d*[1-9]$/.test(text) && text.length <= 16 && Math.abs(Number(text)) >= 1e-4;
  if (!isExact) return undefined;
  bytes.writeDoubleLE(Number(text));
  return [CType.DOUBLE, bytes];
}

/** Lays out one column of the rows from `first` up to, not including, `last`. */
export function encodeParameterColumn(
  rows: RowBlock,
  column: number,
  [first, last]: [number, number],
  type: ParameterType,
  encoding: ParameterEncoding,
): ParameterColumn {
  const kind = valueKind(type.sqlType);
  let cType: number = kind === 'binary' ? CType.BINARY : kind === 'text' ? encoding.textCType : CType.CHAR;
  let cells: Value[] = [];
  for (let row = first; row < last; row++) cells.push(cellBytes(rows, row, column));
  if (cType === CType.WCHAR)
    cells = cells.map((cell) => cell && Buffer.from(asBuffer(cell).toString(), 'utf16le'));
  const longest = cells.reduce((most, cell) => Math.max(most, cell?.length ?? 0), 0);
  const declaration = declare(type, cells, longest, encoding);
  if (encoding.quirks.nativeNumberParameters && cells.length === 1 && cells[0]) {
    [cType, cells[0]] = nativeNumber(cells[0], type.sqlType) ?? [cType, cells[0]];
  }

  const slotBytes = Math.max(8, longest + 2 + (longest % 2));
  const values = allocate(slotBytes * cells.length);
  const indicators = allocate(POINTER_BYTES * cells.length);
  cells.forEach((cell, row) => {
    if (cell) values.set(cell, row * slotBytes);
    writeLength(indicators, cell ? cell.length : Indicator.NULL_DATA, row * POINTER_BYTES);
  });
  return { ...declaration, cType, slotBytes, values, indicators };
}
