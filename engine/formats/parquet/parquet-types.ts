import type { SchemaElement } from 'hyparquet-writer';
import type { Column } from '../../../shared/values/column';
import { isNumber, isSpelledAs, parseDecimal, scaledInteger } from '../../../shared/values/decimal';
import { offsetSeconds } from '../../../shared/values/instant';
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
  convert(text: string): unknown;
}

export const textType: ParquetType = {
  element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  convert: (text) => text,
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
    },
  ];
}

function integerType({ sqlType, unsigned }: Column): ParquetType {
  if (sqlType !== SqlType.BIGINT && !unsigned) return { element: { type: 'INT32' }, convert: Number };
  const isUnsigned64 = sqlType === SqlType.BIGINT && unsigned;
  return {
    element: { type: 'INT64', converted_type: isUnsigned64 ? 'UINT_64' : undefined },
    convert: BigInt,
  };
}

const doubleType: ParquetType = {
  element: { type: 'DOUBLE' },
  // SQLite keeps 64-bit integers in any column.
  holds: (text) => !/^-?\d{16,}$/.test(text) || isSpelledAs(parseDecimal(text)!, Number(text)),
  convert: (text) => Number(specialNumber(text) ?? text),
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
      return [{ element: { type: 'BYTE_ARRAY' }, convert: (text) => text }];
    case 'boolean':
      return [{ element: { type: 'BOOLEAN' }, convert: (text) => text === '1' }];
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
        },
      ];
    case 'time':
      return clockTypes('TIME', column);
    case 'timestamp':
    case 'instant':
      return clockTypes('TIMESTAMP', column);
  }
}
