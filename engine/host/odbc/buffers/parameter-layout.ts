import type { Quirks } from '../../../../shared/dialects/drivers/quirks';
import { cellEnd, cellStart, type RowBlock } from '../../../../shared/values/block';
import { isWideType, SqlType, valueKind, type ValueKind } from '../../../../shared/values/types';
import type { ParameterType } from '../../../base/wire/session';
import { CType } from '../constants';

const [MINUS, DOT, ZERO, NINE] = [0x2d, 0x2e, 0x30, 0x39];

export interface ParameterEncoding {
  textCType: number;
  quirks: Quirks;
}

/** How one `?` is bound, so that each value of its column in a block fits. */
export interface ParameterLayout extends Required<ParameterType> {
  kind: ValueKind;
  cType: number;
  isRecoded: boolean;
  slotBytes: number;
}

interface Extent {
  longest: number;
  wholeDigits: number;
  fractionDigits: number;
}

function measure(rows: RowBlock, column: number, countsDigits: boolean): Extent {
  const { bytes } = rows;
  const extent = { longest: 0, wholeDigits: 0, fractionDigits: 0 };
  for (let index = column; index < rows.ends.length; index += rows.columnCount) {
    const start = cellStart(rows, index);
    const end = cellEnd(rows, index);
    extent.longest = Math.max(extent.longest, end - start);
    if (!countsDigits || end === start) continue;
    let dot = start;
    while (dot < end && bytes[dot] !== DOT) dot++;
    let fractionEnd = dot + 1;
    while (fractionEnd < end && bytes[fractionEnd]! >= ZERO && bytes[fractionEnd]! <= NINE) fractionEnd++;
    extent.wholeDigits = Math.max(extent.wholeDigits, dot - start - (bytes[start] === MINUS ? 1 : 0));
    extent.fractionDigits = Math.max(extent.fractionDigits, fractionEnd - dot - 1);
  }
  return extent;
}

function variableLengthType(kind: ValueKind, textCType: number, isLong: boolean): number {
  const [short, long] =
    kind === 'binary'
      ? [SqlType.VARBINARY, SqlType.LONGVARBINARY]
      : textCType === CType.WCHAR
        ? [SqlType.WVARCHAR, SqlType.WLONGVARCHAR]
        : [SqlType.VARCHAR, SqlType.LONGVARCHAR];
  return isLong ? long : short;
}

function sizeOf(kind: ValueKind, { longest, wholeDigits }: Extent, decimalDigits: number): number {
  const fraction = decimalDigits > 0 ? decimalDigits + 1 : 0;
  if (kind === 'decimal') return wholeDigits + decimalDigits;
  if (kind === 'date') return 10;
  if (kind === 'time') return 8 + fraction;
  if (kind === 'timestamp') return 19 + fraction;
  return kind === 'float' ? 15 : longest;
}

export function layOutParameter(
  rows: RowBlock,
  column: number,
  given: ParameterType,
  { textCType: usualCType, quirks }: ParameterEncoding,
): ParameterLayout {
  const type =
    given.sqlType === SqlType.BIGINT && quirks.bigIntegerAs ? { sqlType: quirks.bigIntegerAs } : given;
  const textCType = quirks.widensBytes && !isWideType(type.sqlType) ? CType.CHAR : usualCType;
  const kind = valueKind(type.sqlType);
  const hasClock = kind === 'time' || kind === 'timestamp';
  const extent = measure(rows, column, hasClock || kind === 'decimal');
  const cType = kind === 'binary' ? CType.BINARY : kind === 'text' ? textCType : CType.CHAR;
  const isRecoded = kind === 'text' && quirks.recoding !== undefined && textCType === usualCType;
  // UTF-16 takes at most twice the bytes of UTF-8. The rest is room for a terminator, and alignment.
  const slotBytes = Math.ceil((extent.longest * (isRecoded ? 4 : cType === CType.WCHAR ? 2 : 1) + 4) / 8) * 8;
  const isVariable =
    kind === 'binary' ||
    (kind === 'text' && type.sqlType !== SqlType.GUID) ||
    (quirks.textTemporalParameters && (hasClock || kind === 'date'));
  if (isVariable) {
    const isLong = extent.longest > quirks.longestShortParameter;
    const isUnbounded = isLong && quirks.unboundsLongParameters;
    const sqlType = variableLengthType(kind, textCType, isLong && !isUnbounded);
    return {
      kind,
      cType,
      isRecoded,
      slotBytes,
      sqlType,
      size: isUnbounded ? 0 : Math.max(1, extent.longest),
      decimalDigits: 0,
    };
  }
  const decimalDigits = Math.max(type.decimalDigits ?? 0, extent.fractionDigits);
  const size = Math.max(1, type.size ?? 0, sizeOf(kind, extent, decimalDigits));
  return { kind, cType, isRecoded, slotBytes, sqlType: type.sqlType, size, decimalDigits };
}
