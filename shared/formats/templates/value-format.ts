import type { Column } from '../../values/column';
import { fractionDigits, parseDecimal, toFixed } from '../../values/decimal';
import { parseTemporal, type Temporal } from '../../values/temporal';
import { isNumericKind, SqlType } from '../../values/types';

/** A value that is not of its column's type, as SQLite allows, comes out unchanged. */
export type ValueFormat = (text: string) => string;

function numberFormat(format: string, column: Column): ValueFormat | undefined {
  const match = /^%(-?)(0?)(\d{0,4})(?:([di])|(?:([.,])(\d{0,4}))?f)$/.exec(format);
  if (!match) return undefined;
  const [, left, zeros, width, integer, mark = '.', decimals = '6'] = match;
  // Oracle's integers, and sums of integers elsewhere, are decimals without a scale.
  const holdsFractions =
    column.kind === 'float' || (column.kind === 'decimal' && (column.decimalDigits > 0 || column.size === 0));
  if (integer && holdsFractions) return undefined;
  return (text) => {
    const number = parseDecimal(text);
    const shown = number
      ? toFixed(number, integer ? fractionDigits(number) : Number(decimals)).replace('.', mark)
      : text;
    if (left) return shown.padEnd(Number(width));
    if (!zeros || !number) return shown.padStart(Number(width));
    const sign = shown.startsWith('-') ? '-' : '';
    return sign + shown.slice(sign.length).padStart(Number(width) - sign.length, '0');
  };
}

function textFormat(format: string): ValueFormat | undefined {
  const match = /^%(?:-?(\d{1,6})(?:,(\d{1,6}))?)?s$/.exec(format);
  if (!match) return undefined;
  if (match[1] === undefined) return (text) => text;
  const [longest, shortest] = [Number(match[1]), Number(match[2] ?? match[1])];
  if (shortest > longest) return undefined;
  return (text) => {
    const characters = [...text.slice(0, longest * 2)].slice(0, longest);
    return characters.join('') + ' '.repeat(Math.max(shortest - characters.length, 0));
  };
}

const temporalFields = /YYYY|YY|MM|DD|hh|mm|ss|\.9+/g;

function temporalField(field: string, { date, time }: Temporal): string {
  if (field.startsWith('.'))
    return `.${time?.fraction ?? ''}`.padEnd(field.length, '0').slice(0, field.length);
  const numbers = {
    Y: date?.year,
    M: date?.month,
    D: date?.day,
    h: time?.hour,
    m: time?.minute,
    s: time?.second,
  };
  const number = numbers[field[0] as keyof typeof numbers] ?? 0;
  return String(number).padStart(field.length, '0').slice(-field.length);
}

function temporalFormat(format: string, { kind }: Column): ValueFormat | undefined {
  const fields = format.match(temporalFields) ?? [];
  const needsDate = fields.some((field) => /[YMD]/.test(field));
  const isWrong =
    fields.length === 0 || fields.some(({ length }) => length > 10) || /yy|dd|HH|SS/.test(format);
  if (isWrong || (needsDate && kind === 'time')) return undefined;
  return (text) => {
    const value = parseTemporal(text);
    if (!value || (needsDate && !value.date)) return text;
    return format.replace(temporalFields, (field) => temporalField(field, value));
  };
}

/** Undefined when the format does not fit the column. */
export function valueFormat(format: string, column: Column): ValueFormat | undefined {
  const { kind, sqlType } = column;
  if (sqlType === SqlType.UNKNOWN_TYPE)
    return numberFormat(format, column) ?? textFormat(format) ?? temporalFormat(format, column);
  if (isNumericKind(kind) || kind === 'boolean') return numberFormat(format, column);
  return kind === 'text' || kind === 'binary' ? textFormat(format) : temporalFormat(format, column);
}

export const formatExamples: Record<Column['kind'], string> = {
  integer: '%d, %5d or %05d',
  boolean: '%d',
  decimal: '%f, %8.2f or %8,2f',
  float: '%f, %8.2f or %8,2f',
  text: '%s, %10s or %20,10s',
  instant: 'YYYY-MM-DD hh:mm:ss',
  binary: '%s, %10s or %20,10s',
  date: 'YYYY-MM-DD',
  time: 'hh:mm:ss.999',
  timestamp: 'YYYY-MM-DD hh:mm:ss.999',
};
