// Fits columns to their values, for sources whose declared types promise nothing.
import { DEFAULT_DIALECT, dialects, type DialectName } from '../../dialects';
import { cellStart, readCell, type RowBlock } from '../../values/block';
import { PlainMoment, PlainNumber, type BytesTest } from '../../values/plain-bytes';
import { columnType, UNBOUNDED_TEXT, type ColumnType, type SourceColumn } from '../../values/column-type';
import { fractionDigits, parseDecimal, wholeDigits } from '../../values/decimal';
import { parseTemporal } from '../../values/temporal';
import { SqlType } from '../../values/types';
import { isDate, specialNumber, timeDigits, timestampDigits } from '../../values/value-shapes';

/** The size that many drivers give text that has no limit. */
const MADE_UP_LENGTH = 255;

/** Watches the values of one column, and then says which type holds them all. */
interface Gauge {
  /** Takes a value of the usual shape from its bytes. False for any other, which `add` then gets. */
  addPlain: BytesTest;
  add(value: string): void;
  /** Undefined when the values are not of the column's kind. */
  type(): ColumnType | undefined;
}

/** True when the columns' types do not say enough, so that a survey gives a better CREATE TABLE. */
export function needsSurvey(columns: readonly SourceColumn[], dialect: DialectName): boolean {
  const { unenforced, timeIsDuration } = dialects[dialect].types;
  return columns.some(
    ({ kind, size }) =>
      unenforced ||
      (kind === 'decimal' && size === 0) ||
      (timeIsDuration && kind === 'time') ||
      (kind === 'text' && size === MADE_UP_LENGTH && dialect === DEFAULT_DIALECT),
  );
}

/**
 * Reads all the rows, and widens each column that would not hold its values.
 * @param onBlock Hears of each block, with the columns that fit all rows so far.
 */
export async function surveyColumns<C extends SourceColumn>(
  columns: readonly C[],
  blocks: AsyncIterable<RowBlock> | Iterable<RowBlock>,
  onBlock?: (block: RowBlock, columns: C[]) => Promise<void>,
): Promise<C[]> {
  const gauges = columns.map(gaugeFor);
  for await (const block of blocks) {
    gauges.forEach((gauge, column) => columns[column]!.kind === 'binary' || measure(block, column, gauge));
    await onBlock?.(block, fitted(columns, gauges));
  }
  return fitted(columns, gauges);
}

function measure(block: RowBlock, column: number, gauge: Gauge): void {
  const { rowCount, columnCount, ends, bytes } = block;
  for (let row = 0, index = column; row < rowCount; row++, index += columnCount) {
    const end = ends[index]!;
    if (end >= 0 && !gauge.addPlain(bytes, cellStart(block, index), end))
      gauge.add(readCell(block, row, column, false) as string);
  }
}

function fitted<C extends SourceColumn>(columns: readonly C[], gauges: Gauge[]): C[] {
  return columns.map((column, index) => {
    const type = gauges[index]!.type();
    if (type) return { ...column, ...type };
    const why = `Not all its values are of the type ${column.typeName || column.kind}, so they are written as text.`;
    const note = column.note ? `${column.note} ${why}` : why;
    return { ...column, ...UNBOUNDED_TEXT, note, unsurveyed: column };
  });
}

function gaugeFor({ sqlType, size, decimalDigits, unsigned }: ColumnType): Gauge {
  const declared = columnType(sqlType, size, decimalDigits, unsigned);
  if (declared.kind === 'text' || declared.kind === 'binary') return lengthGauge(declared);
  if (declared.kind === 'instant') return clockGauge(declared, instantDigits);
  if (declared.kind === 'time') return clockGauge(declared, timeDigits);
  if (declared.kind === 'date' || declared.kind === 'timestamp') return clockGauge(declared, timestampDigits);
  return numberGauge(declared);
}

function instantDigits(text: string): number | undefined {
  const { date, time, zone } = parseTemporal(text) ?? {};
  return date && zone ? time!.fraction.length : undefined;
}

function lengthGauge(declared: ColumnType): Gauge {
  let fits = true;
  const isGuid = declared.sqlType === SqlType.GUID;
  return {
    addPlain: (_, start, end) => !fits || (!isGuid && (declared.size === 0 || end - start <= declared.size)),
    add(value) {
      if (isGuid) fits &&= /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(value);
      else fits &&= declared.size === 0 || value.length <= declared.size;
    },
    type: () => (fits ? declared : UNBOUNDED_TEXT),
  };
}

function clockGauge(declared: ColumnType, digitsIn: (value: string) => number | undefined): Gauge {
  let digits = declared.decimalDigits;
  let onlyDates = declared.kind === 'date';
  const moment = new PlainMoment();
  return {
    addPlain(bytes, start, end) {
      if (digitsIn !== timestampDigits || !moment.read(bytes, start, end)) return false;
      digits = Math.max(digits, moment.fractionDigits);
      onlyDates &&= !moment.hasTime;
      return true;
    },
    add(value) {
      digits = Math.max(digits, digitsIn(value) ?? Infinity);
      onlyDates &&= isDate(value);
    },
    type() {
      if (digits === Infinity) return undefined;
      if (onlyDates) return declared;
      return columnType(declared.kind === 'date' ? SqlType.TYPE_TIMESTAMP : declared.sqlType, 0, digits);
    },
  };
}

function numberGauge(declared: ColumnType): Gauge {
  const isDecimal = declared.kind === 'decimal';
  let whole = isDecimal ? declared.size - declared.decimalDigits : 0;
  let fraction = isDecimal ? declared.decimalDigits : 0;
  let onlyNumbers = true;
  let onlyFlags = true;
  let onlyIntegers = true;
  const plain = new PlainNumber();
  return {
    addPlain(bytes, start, end) {
      if (!plain.read(bytes, start, end)) return false;
      onlyIntegers &&= plain.scale === 0;
      onlyFlags &&= plain.scale === 0 && (plain.units === 0 || plain.units === 1);
      whole = Math.max(whole, plain.wholeDigits);
      fraction = Math.max(fraction, plain.fractionDigits);
      return true;
    },
    add(value) {
      onlyFlags &&= value === '0' || value === '1';
      onlyIntegers &&= /^-?\d+$/.test(value);
      const number = parseDecimal(value);
      if (number) {
        whole = Math.max(whole, wholeDigits(number));
        fraction = Math.max(fraction, fractionDigits(number));
      } else {
        onlyNumbers &&= specialNumber(value) !== undefined;
      }
    },
    type() {
      if (!onlyNumbers) return undefined;
      if (declared.kind === 'float' || (declared.kind === 'boolean' && onlyFlags)) return declared;
      if (!isDecimal && onlyIntegers)
        return declared.kind === 'integer' ? declared : columnType(SqlType.BIGINT);
      // Without a declared size, room is left for larger values than those of today.
      const size = declared.size === 0 || !isDecimal ? Math.max(whole + fraction, 15) : whole + fraction;
      return columnType(isDecimal ? declared.sqlType : SqlType.DECIMAL, size, fraction);
    },
  };
}
