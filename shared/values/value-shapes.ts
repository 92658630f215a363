// What the text of a value looks like, judged without passing it through a number or a Date.
import { isCalendarDay } from './temporal';

export type SpecialNumber = 'NaN' | 'Infinity' | '-Infinity';

export function specialNumber(text: string): SpecialNumber | undefined {
  if (/^[+-]?nan$/i.test(text)) return 'NaN';
  if (!/^[+-]?inf(inity)?$/i.test(text)) return undefined;
  return text.startsWith('-') ? '-Infinity' : 'Infinity';
}

/** A day that the calendar has, as `YYYY-MM-DD`. */
export function isDate(text: string): boolean {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return false;
  return isCalendarDay(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));
}

/** The digits that a time of day needs after the seconds, or undefined if it is none. */
export function timeDigits(text: string): number | undefined {
  const match = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.(\d{1,12}))?$/.exec(text);
  return match ? (match[1] ?? '').replace(/0+$/, '').length : undefined;
}

/** As `timeDigits`. A bare date counts as its midnight. */
export function timestampDigits(text: string): number | undefined {
  if (!isDate(text.slice(0, 10))) return undefined;
  if (text.length === 10) return 0;
  return text[10] === ' ' ? timeDigits(text.slice(11)) : undefined;
}
