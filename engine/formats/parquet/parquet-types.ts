import type { SchemaElement } from 'hyparquet-writer';
import type { Column } from '../../../shared/values/column';
import { isNumber, isSpelledAs, parseDecimal, scaledInteger } from '../../../shared/values/decimal';
import { offsetSeconds } from '../../../shared/values/instant';
import { PlainMoment, PlainNumber, POWERS_OF_TEN } from '../../../shared/values/plain-bytes';
import { daysSince1970, parseTemporal, secondOfDay } from '../../../shared/values/temporal';
import { SqlType } from '../../../shared/values/types';
import { specialNumber } from '../../../shared/values/value-shapes';

/** Most readers turn a longer decimal into a float, or refuse it. */
const MAX_PRECISION = 38;
/** What 64 bits of nanoseconds span. */
const NANOSECOND_YEARS = { first: 1678, last: 2261 };

export interface ParquetType {
  element: Omit<SchemaElement, 'name'>;
  /** Left out when the type holds every value that a surveyed column can have. */
  holds?(text: string): boolean;
  /** The number that is stored. Left out for text and bytes, which are stored as they are. */
  convert?(text: string): number | bigint;
  /** The same from a value's bytes, where it has the usual shape and the type is sure to hold it. Otherwise NaN. */
  convertPlain?(bytes: Uint8Array, start: number, end: number): number;
}

const number = new PlainNumber();
const moment = new PlainMoment();

function plainScaled(scale: number, precision = Infinity): ParquetType['convertPlain'] {
  return (bytes, start, end) => {
    if (!number.read(bytes, start, end) || number.wholeDigits + scale > precision) return NaN;
    const scaled = number.units * (POWERS_OF_TEN[scale - number.scale] ?? NaN);
    return Number.isSafeInteger(scaled) ? scaled : NaN;
  };
}

function plainMicroseconds(bytes: Uint8Array, start: number, end: number): number {
  if (!moment.read(bytes, start, end)) return NaN;
  const whole = (moment.days * 86_400 + moment.seconds) * 1e6;
  return Math.abs(whole) < 9e15 ? whole + moment.microseconds : NaN;
}

export const textType: ParquetType = {
  element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
};

function decimalTypes({ size, decimalDigits: scale }: Column): ParquetType[] {
  const precision = Math.min(size, MAX_PRECISION);
  if (scale > precision) return [];
  const storage =
    precision <= 18
      ? ({ type: 'INT64' } as const)
      : ({ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 } as const);
  return [
    {
      element: {
        ...storage,
        converted_type: 'DECIMAL',
        precision,
        scale,
        logical_type: { type: 'DECIMAL', precision, scale },
      },
      holds:
        size === precision
          ? isNumber
          : (text) => (parseDecimal(text)?.point ?? Infinity) <= precision - scale,
      convert: (text) => scaledInteger(parseDecimal(text)!, scale),
      convertPlain: plainScaled(scale, precision),
    },
  ];
}

function integerType({ sqlType, unsigned }: Column): ParquetType {
  if (sqlType !== SqlType.BIGINT && !unsigned)
    return { element: { type: 'INT32' }, convert: Number, convertPlain: plainScaled(0) };
  const isUnsigned64 = sqlType === SqlType.BIGINT && unsigned;
  return {
    element: { type: 'INT64', converted_type: isUnsigned64 ? 'UINT_64' : undefined },
    convert: BigInt,
    convertPlain: plainScaled(0),
  };
}

const doubleType: ParquetType = {
  element: { type: 'DOUBLE' },
  // SQLite keeps 64-bit integers in any column.
  holds: (text) => !/^-?\d{16,}$/.test(text) || isSpelledAs(parseDecimal(text)!, Number(text)),
  convert: (text) => Number(specialNumber(text) ?? text),
  // Both are exact, so their quotient is the nearest double.
  convertPlain: (bytes, start, end) =>
    number.read(bytes, start, end) ? number.units / POWERS_OF_TEN[number.scale]! : NaN,
};

function clockTypes(type: 'TIME' | 'TIMESTAMP', { kind, decimalDigits }: Column): ParquetType[] {
  const withDigits = (digits: 6 | 9): ParquetType => ({
    element: {
      type: 'INT64',
      logical_type: { type, isAdjustedToUTC: kind === 'instant', unit: digits === 9 ? 'NANOS' : 'MICROS' },
    },
    holds:
      decimalDigits <= 6
        ? undefined
        : (text) => {
            const { date: { year } = { year: 1970 }, time } = parseTemporal(text)!;
            const isInRange =
              digits === 6 || (year >= NANOSECOND_YEARS.first && year <= NANOSECOND_YEARS.last);
            return isInRange && (time?.fraction.length ?? 0) <= digits;
          },
    convertPlain: type === 'TIMESTAMP' && digits === 6 ? plainMicroseconds : undefined,
    convert(text) {
      const { date, time, zone = '' } = parseTemporal(text)!;
      const seconds = (date ? daysSince1970(date) : 0) * 86_400 + secondOfDay(time) - offsetSeconds(zone);
      return BigInt(seconds) * BigInt(10 ** digits) + BigInt((time?.fraction ?? '').padEnd(digits, '0'));
    },
  });
  return [withDigits(6), withDigits(9)];
}

/** The types worth trying for a surveyed column, the best first. */
export function candidateTypes(column: Column): ParquetType[] {
  switch (column.kind) {
    case 'text':
      return [textType];
    case 'binary':
      return [{ element: { type: 'BYTE_ARRAY' } }];
    case 'boolean':
      return [
        {
          element: { type: 'BOOLEAN' },
          convert: (text) => Number(text === '1'),
          convertPlain: plainScaled(0),
        },
      ];
    case 'integer':
      return [integerType(column)];
    case 'decimal':
      return decimalTypes(column);
    case 'float':
      return [doubleType];
    case 'date':
      return [
        {
          element: { type: 'INT32', converted_type: 'DATE' },
          convert: (text) => daysSince1970(parseTemporal(text)!.date!),
          convertPlain: (bytes, start, end) => (moment.read(bytes, start, end) ? moment.days : NaN),
        },
      ];
    case 'time':
      return clockTypes('TIME', column);
    case 'timestamp':
    case 'instant':
      return clockTypes('TIMESTAMP', column);
  }
}
