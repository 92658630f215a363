import { isCalendarDay } from '../../values/temporal';
import { INTERVAL_FIELDS, type Layout } from './types';

type IntervalLayout = Extract<Layout, { kind: 'interval' }>;

/** A date, time or interval, field by field. */
export interface Fields {
  /** In the order of `INTERVAL_FIELDS`, and 0 where the type has none. */
  fields: number[];
  nanoseconds: number;
  negative: boolean;
}

const SECOND = INTERVAL_FIELDS.indexOf('SECOND');
/** What comes before each field. */
const separators = ['', '-', '-', ' ', ':', ':'];
const intervalLimits = [0, 11, 0, 23, 59, 59];
export const MAX_LEADING_FIELD = 0xffffffff;

const DATE = String.raw`(\d{4})-(\d\d?)-(\d\d?)`;
const TIME = String.raw`(\d\d?):(\d\d?)(?::(\d\d?)(?:\.(\d+))?)?`;
const momentPattern = new RegExp(`^(?:${DATE}(?:[ T]+(?=\\d)|$))?(?:${TIME})?$`);

function nanosecondsOf(fraction = ''): number | undefined {
  return /[1-9]/.test(fraction.slice(9)) ? undefined : Number(fraction.slice(0, 9).padEnd(9, '0'));
}

/** The digits after the point, without zeros at the end. */
export function fractionText(nanoseconds: number): string {
  return String(nanoseconds).padStart(9, '0').replace(/0+$/, '');
}

/** A date, a time or both, if it exists in the calendar and on the clock. */
export function parseMoment(text: string): (Fields & { hasDate: boolean; hasTime: boolean }) | undefined {
  const match = text === '' ? null : momentPattern.exec(text);
  const nanoseconds = nanosecondsOf(match?.[7]);
  if (!match || nanoseconds === undefined) return undefined;
  const fields = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = fields;
  const hasDate = match[1] !== undefined;
  if (hasDate && !isCalendarDay(year, month, day)) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return { fields, nanoseconds, negative: false, hasDate, hasTime: match[4] !== undefined };
}

export function parseInterval(text: string, { first, last }: IntervalLayout): Fields | undefined {
  const trailing = separators.slice(first + 1, last + 1).map((separator) => `${separator}(\\d\\d?)`);
  const fraction = last === SECOND ? String.raw`(?:\.(?<fraction>\d+))?` : '';
  const match = new RegExp(`^[+-]?(\\d+)${trailing.join('')}${fraction}$`).exec(text);
  const nanoseconds = nanosecondsOf(match?.groups?.fraction);
  if (!match || nanoseconds === undefined) return undefined;
  const fields = INTERVAL_FIELDS.map((_, at) =>
    at < first || at > last ? 0 : Number(match[at - first + 1]),
  );
  if (fields.some((field, at) => field > (at === first ? MAX_LEADING_FIELD : intervalLimits[at]!)))
    return undefined;
  return { fields, nanoseconds, negative: text.startsWith('-') && (nanoseconds > 0 || fields.some(Boolean)) };
}

/** The fields from `first` to `last`, as in `2026-12-20`, `03:04:05.5` or `-2 03:04`. */
function formatFields(value: Fields, first: number, last: number, leadingDigits: number): string {
  let text = (value.negative ? '-' : '') + String(value.fields[first]).padStart(leadingDigits, '0');
  for (let at = first + 1; at <= last; at++)
    text += separators[at] + String(value.fields[at]).padStart(2, '0');
  return last === SECOND && value.nanoseconds > 0 ? `${text}.${fractionText(value.nanoseconds)}` : text;
}

export function formatMoment(value: Fields, kind: 'date' | 'time' | 'timestamp'): string {
  return kind === 'time'
    ? formatFields(value, 3, SECOND, 2)
    : formatFields(value, 0, kind === 'date' ? 2 : SECOND, 4);
}

export function formatInterval(value: Fields, { first, last }: IntervalLayout): string {
  // Months are written 1-6, not 1-06.
  return formatFields(value, first, last, 1).replace(/(?<=\d-)0(?=\d$)/, '');
}

export function compareFields(a: Fields, b: Fields): number {
  if (a.negative !== b.negative) return a.negative ? -1 : 1;
  const differences = [...a.fields.map((field, at) => field - b.fields[at]!), a.nanoseconds - b.nanoseconds];
  return (differences.find(Boolean) ?? 0) * (a.negative ? -1 : 1);
}
