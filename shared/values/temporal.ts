interface CalendarDate {
  year: number;
  month: number;
  day: number;
}

interface TimeOfDay {
  hour: number;
  minute: number;
  second: number;
  /** The digits after the point, without zeros at the end. */
  fraction: string;
}

/** A date, a time or both. */
export interface Temporal {
  date?: CalendarDate;
  time?: TimeOfDay;
  /** As written: `Z`, `+02` or `-03:30`. */
  zone?: string;
}

const pattern =
  /^(?:(\d{4})-(\d\d)-(\d\d)(?:[ T](?=\d)|$))?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,12}))?)? ?(Z|[+-]\d\d(?::?\d\d){0,2})?)?$/;

function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function isCalendarDay(year: number, month: number, day: number): boolean {
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Undefined for what no calendar or clock shows, such as `0000-00-00`, `infinity` and `838:59:59`. */
export function parseTemporal(text: string): Temporal | undefined {
  const match = text === '' ? null : pattern.exec(text);
  if (!match) return undefined;
  const value: Temporal = { zone: match[8] };
  if (match[1]) {
    const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
    if (!isCalendarDay(year, month, day)) return undefined;
    value.date = { year, month, day };
  }
  if (match[4]) {
    const [hour, minute, second] = [Number(match[4]), Number(match[5]), Number(match[6] ?? 0)];
    if (hour > 23 || minute > 59 || second > 59) return undefined;
    value.time = { hour, minute, second, fraction: match[7]?.replace(/0+$/, '') ?? '' };
  }
  return value;
}

export function secondOfDay(time: TimeOfDay | undefined): number {
  return time ? time.hour * 3600 + time.minute * 60 + time.second : 0;
}

export function isMidnight(time: TimeOfDay | undefined): boolean {
  return secondOfDay(time) === 0 && !time?.fraction;
}

const DAYS_IN_400_YEARS = 146_097;

export function daysSince1970({ year, month, day }: CalendarDate): number {
  // Date.UTC takes the years below 100 for 19xx; the calendar repeats after 400 years.
  return Date.UTC(year + 400, month - 1, day) / 86_400_000 - DAYS_IN_400_YEARS;
}
