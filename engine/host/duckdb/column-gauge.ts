// DuckDB's casts round and cut without a word. So each value is looked at, and a column gets a type that holds them all.
import { integerBits, type SourceColumn } from '../../../shared/values/column-type';
import { fractionDigits, parseDecimal, wholeDigits } from '../../../shared/values/decimal';
import { isCalendarDay, parseTemporal } from '../../../shared/values/temporal';
import { SqlType, ZONED_TIMESTAMP } from '../../../shared/values/types';
import { excerpt } from '../../../shared/values/value-error';
import { specialNumber } from '../../../shared/values/value-shapes';
import type { LocalType } from '../../base/wire/local-sql';

export interface Gauge {
  add?(bytes: Buffer, start: number, end: number): void;
  /** @param column The SQL for the fetched text. */
  type(column: string): LocalType;
}

const MAX_DIGITS = 38;
const [MINUS, POINT, ZERO, COLON, BLANK] = [45, 46, 48, 58, 32];
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

const cast = (column: string, type: string): LocalType => ({
  type,
  expression: `CAST(${column} AS ${type})`,
});
const asText = (expression: string, note?: string): LocalType => ({ type: 'VARCHAR', expression, note });
const misfit = (value: string, what: string): string => `it holds ${excerpt(value)}, which is no ${what}`;

class NumberGauge implements Gauge {
  private whole = 0;
  /** Without zeros at the end. */
  private fraction = 0;
  private writtenFraction = 0;
  private bits = 32;
  private isFlag = true;
  private special: string | undefined;
  private stranger: string | undefined;

  constructor(private readonly declared: SourceColumn) {}

  add(bytes: Buffer, start: number, end: number): void {
    this.isFlag &&= end === start + 1 && (bytes[start]! | 1) === ZERO + 1;
    const first = bytes[start] === MINUS ? start + 1 : start;
    let at = first;
    while (at < end && isDigit(bytes[at]!)) at++;
    const point = at;
    if (at < end && bytes[at] === POINT) for (at++; at < end && isDigit(bytes[at]!);) at++;
    if (at !== end || point === first) return this.addUnusual(bytes.toString('utf8', start, end));

    const whole = point - first - (bytes[first] === ZERO ? 1 : 0);
    if (whole > this.whole) this.whole = whole;
    if (point === end) {
      if (whole >= (this.bits === 32 ? 10 : 19) && this.bits < 128)
        this.widen(bytes.toString('latin1', start, end));
      return;
    }
    if (end - point - 1 > this.writtenFraction) this.writtenFraction = end - point - 1;
    while (bytes[at - 1] === ZERO) at--;
    if (at - point - 1 > this.fraction) this.fraction = at - point - 1;
  }

  type(column: string): LocalType {
    const { kind, sqlType, size, decimalDigits } = this.declared;
    if (this.stranger !== undefined) return asText(column, misfit(this.stranger, 'number'));
    if (kind === 'float') return cast(column, sqlType === SqlType.REAL ? 'FLOAT' : 'DOUBLE');
    if (this.special) return asText(column, misfit(this.special, 'exact number'));
    if (kind === 'boolean' && this.isFlag) return cast(column, 'BOOLEAN');
    const needed = this.whole + this.fraction;
    if (needed > MAX_DIGITS)
      return asText(column, `its numbers need ${needed} digits, and a decimal has at most ${MAX_DIGITS}`);
    if (kind !== 'decimal' && this.writtenFraction === 0) {
      const bits = Math.max(this.bits, kind === 'integer' ? integerBits(sqlType) : 0);
      return cast(column, bits > 64 ? 'HUGEINT' : bits > 32 ? 'BIGINT' : 'INTEGER');
    }
    const wanted =
      kind === 'decimal' && size > 0 ? Math.max(decimalDigits, this.fraction) : this.writtenFraction;
    const scale = Math.min(wanted, MAX_DIGITS - this.whole);
    const whole = Math.max(this.whole, kind === 'decimal' ? size - decimalDigits : 0, 1);
    return cast(column, `DECIMAL(${Math.min(whole + scale, MAX_DIGITS)},${scale})`);
  }

  private widen(text: string): void {
    const value = BigInt(text);
    while (this.bits < 128 && BigInt.asIntN(this.bits, value) !== value) this.bits *= 2;
  }

  private addUnusual(text: string): void {
    const number = parseDecimal(text);
    if (number) {
      this.whole = Math.max(this.whole, wholeDigits(number));
      this.fraction = Math.max(this.fraction, fractionDigits(number));
      this.writtenFraction = Math.max(this.writtenFraction, this.fraction);
      if (this.whole > 9) this.bits = Math.max(this.bits, this.whole > 18 ? 128 : 64);
    } else if (specialNumber(text)) this.special ??= text;
    else this.stranger ??= text;
  }
}

/** The number of two digits, or NaN. */
function pair(bytes: Buffer, at: number): number {
  return isDigit(bytes[at]!) && isDigit(bytes[at + 1]!) ? bytes[at]! * 10 + bytes[at + 1]! - 11 * ZERO : NaN;
}

class ClockGauge implements Gauge {
  private digits = 0;
  private hasTime = false;
  private zoned: string | undefined;
  private hasLocal = false;
  private hasEra = false;
  /** Nanoseconds since 1970 reach only from 1678 to 2261. */
  private isFar = false;
  private stranger: string | undefined;

  constructor(private readonly declared: SourceColumn) {}

  add(bytes: Buffer, start: number, end: number): void {
    const isUsual =
      this.declared.kind === 'time' ? this.addTime(bytes, start, end) : this.addDay(bytes, start, end);
    if (isUsual) this.hasLocal = true;
    else this.addUnusual(bytes.toString('utf8', start, end));
  }

  type(column: string): LocalType {
    const { kind, sqlType } = this.declared;
    const { digits, zoned } = this;
    if (this.stranger !== undefined)
      return asText(column, misfit(this.stranger, kind === 'date' || kind === 'time' ? kind : 'timestamp'));
    if (zoned && this.hasLocal) return asText(column, 'only some of its values have a time zone');
    if (digits > 9 || (digits > 6 && (this.isFar || zoned)))
      return asText(column, `its values have ${digits} digits after the seconds`);
    const text = this.hasEra ? String.raw`regexp_replace(${column}, '^(\S+)(.*) BC$', '\1 (BC)\2')` : column;
    if (kind === 'time') return cast(column, zoned ? 'TIMETZ' : digits > 6 ? 'TIME_NS' : 'TIME');
    if (zoned || (sqlType === ZONED_TIMESTAMP && !this.hasLocal))
      return cast(`replace(replace(${text}, ' +', '+'), ' -', '-')`, 'TIMESTAMPTZ');
    if (kind === 'date' && !this.hasTime) return cast(text, 'DATE');
    return cast(text, digits > 6 ? 'TIMESTAMP_NS' : 'TIMESTAMP');
  }

  private addDay(bytes: Buffer, start: number, end: number): boolean {
    if (end - start < 10 || bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
    const year = pair(bytes, start) * 100 + pair(bytes, start + 2);
    if (!isCalendarDay(year, pair(bytes, start + 5), pair(bytes, start + 8))) return false;
    this.isFar ||= year < 1678 || year > 2261;
    if (end === start + 10) return true;
    const hasTime = bytes[start + 10] === BLANK && this.addTime(bytes, start + 11, end);
    this.hasTime ||= hasTime;
    return hasTime;
  }

  private addTime(bytes: Buffer, start: number, end: number): boolean {
    if (end - start < 8 || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return false;
    if (!(pair(bytes, start) < 24 && pair(bytes, start + 3) < 60 && pair(bytes, start + 6) < 60))
      return false;
    if (end === start + 8) return true;
    if (bytes[start + 8] !== POINT || end === start + 9) return false;
    for (let at = start + 9; at < end; at++) {
      if (!isDigit(bytes[at]!)) return false;
      if (bytes[at] !== ZERO && at - start - 8 > this.digits) this.digits = at - start - 8;
    }
    return true;
  }

  private addUnusual(text: string): void {
    const isTime = this.declared.kind === 'time';
    if (isTime ? text === '24:00:00' : /^-?infinity$/.test(text)) return;
    // Such years come from a database that has checked them, so a leap year stands in.
    const isFar = !isTime && /^[12]?\d{5}-| BC$/.test(text);
    const value = parseTemporal(isFar ? text.replace(/^\d+/, '2000').replace(/ BC$/, '') : text);
    if (!value || isTime === !!value.date) return void (this.stranger ??= text);
    this.isFar ||= isFar;
    this.hasEra ||= text.endsWith(' BC');
    this.hasTime ||= !!value.time;
    this.digits = Math.max(this.digits, value.time?.fraction.length ?? 0);
    if (value.zone) this.zoned ??= text;
    else this.hasLocal = true;
  }
}

function guidGauge(): Gauge {
  let fits = true;
  return {
    add(bytes, start, end) {
      fits &&= /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(bytes.toString('latin1', start, end));
    },
    type: (column) => (fits ? cast(column, 'UUID') : asText(column)),
  };
}

export function gaugeFor(column: SourceColumn): Gauge {
  if (column.sqlType === ZONED_TIMESTAMP) return new ClockGauge(column);
  if (column.sqlType === SqlType.GUID) return guidGauge();
  switch (column.kind) {
    case 'text':
      return { type: (expression) => asText(expression) };
    case 'binary':
      return { type: (expression) => ({ type: 'BLOB', expression }) };
    case 'date':
    case 'time':
    case 'timestamp':
      return new ClockGauge(column);
    default:
      return new NumberGauge(column);
  }
}
