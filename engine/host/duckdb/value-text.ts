// DuckDB's values, spelled as every other source's are.
import {
  type DuckDBDecimalValue,
  type DuckDBDateValue,
  type DuckDBTimestampValue,
  DuckDBTypeId,
  type DuckDBValue,
} from '@duckdb/node-api';
import { shortestRealText } from '../../../shared/values/real';

const MICROS_A_DAY = 86_400_000_000n;
const DAYS_IN_400_YEARS = 146_097;
const INFINITE_DAYS = 2 ** 31 - 1;
const INFINITE_MICROS = 2n ** 63n - 1n;
const two = (number: number): string => (number < 10 ? `0${number}` : String(number));

/** Rows that follow each other mostly share a few days. */
const knownDays = new Map<number, [day: string, era: string]>();
const MAX_KNOWN_DAYS = 20_000;

/** @param rest Stands between the day and the era. */
function dayText(days: number, rest = ''): string {
  if (knownDays.size > MAX_KNOWN_DAYS) knownDays.clear();
  let known = knownDays.get(days);
  if (!known) knownDays.set(days, (known = dayAndEra(days)));
  return known[0] + rest + known[1];
}

function dayAndEra(days: number): [day: string, era: string] {
  // The calendar repeats after 400 years, which keeps the date within the range of a Date.
  const cycles = Math.floor(days / DAYS_IN_400_YEARS);
  const date = new Date((days - cycles * DAYS_IN_400_YEARS) * 86_400_000);
  const year = date.getUTCFullYear() + cycles * 400;
  const yearText = String(year > 0 ? year : 1 - year).padStart(4, '0');
  return [`${yearText}-${two(date.getUTCMonth() + 1)}-${two(date.getUTCDate())}`, year > 0 ? '' : ' BC'];
}

function timestampText(value: DuckDBValue, zone: string): string {
  const { micros } = value as DuckDBTimestampValue;
  if (micros >= INFINITE_MICROS || micros <= -INFINITE_MICROS) return micros > 0n ? 'infinity' : '-infinity';
  const ofDay = ((micros % MICROS_A_DAY) + MICROS_A_DAY) % MICROS_A_DAY;
  const [seconds, fraction] = [Math.floor(Number(ofDay) / 1e6), Number(ofDay) % 1e6];
  const clock = `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
  const decimals = fraction === 0 ? '' : `.${String(fraction).padStart(6, '0').replace(/0+$/, '')}`;
  return dayText(Number((micros - ofDay) / MICROS_A_DAY), ` ${clock}${decimals}${zone}`);
}

function dateText(value: DuckDBValue): string {
  const { days } = value as DuckDBDateValue;
  return Math.abs(days) < INFINITE_DAYS ? dayText(days) : days > 0 ? 'infinity' : '-infinity';
}

function decimalText(decimal: DuckDBValue): string {
  const { value, scale } = decimal as DuckDBDecimalValue;
  if (scale === 0) return String(value);
  const digits = String(value < 0n ? -value : value).padStart(scale + 1, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

type Spelling = (value: DuckDBValue) => string;

const spellings: Partial<Record<DuckDBTypeId, Spelling>> = {
  [DuckDBTypeId.BOOLEAN]: (value) => (value ? '1' : '0'),
  [DuckDBTypeId.FLOAT]: (value) =>
    Number.isFinite(value) ? shortestRealText(value as number) : String(value),
  [DuckDBTypeId.DOUBLE]: (value) => (Object.is(value, -0) ? '-0' : String(value)),
  [DuckDBTypeId.INTEGER]: String,
  [DuckDBTypeId.BIGINT]: String,
  [DuckDBTypeId.DECIMAL]: decimalText,
  [DuckDBTypeId.DATE]: dateText,
  [DuckDBTypeId.TIMESTAMP]: (value) => timestampText(value, ''),
  [DuckDBTypeId.TIMESTAMP_TZ]: (value) => timestampText(value, '+00'),
};

export function spellingOf(type: DuckDBTypeId): { spell: Spelling; isAscii: boolean } {
  return { spell: spellings[type] ?? String, isAscii: type in spellings };
}
