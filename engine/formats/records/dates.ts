import { WorkbenchError } from '../../../shared/base/errors';
import { isCalendarDay } from '../../../shared/values/temporal';

export type DateOrder = 'day-first' | 'month-first';

type Parts = Partial<
  Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'half', string>
>;

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

const CLOCK =
  '(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?(?:\\s?(?<half>[ap])\\.?m\\.?)?';

const withClock = (date: string): RegExp => new RegExp(`^${date}(?:(?:T|,?\\s+)${CLOCK})?$`, 'i');

const clockAlone = new RegExp(`^${CLOCK}$`, 'i');
const clearSpellings = [
  withClock('(?<year>\\d{4})(?<gap>[-/.])(?<month>\\d{1,2})\\k<gap>(?<day>\\d{1,2})'),
  withClock('(?<day>\\d{1,2})\\.?[- /]?(?<month>[a-z]{3,9})\\.?[- /]?(?<year>\\d{4})'),
  withClock('(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})'),
];
const orderedSpellings: Record<DateOrder, RegExp> = {
  'day-first': withClock('(?<day>\\d{1,2})(?<gap>[-/]|\\. ?)(?<month>\\d{1,2})\\k<gap>(?<year>\\d{4})'),
  'month-first': withClock('(?<month>\\d{1,2})(?<gap>[-/]|\\. ?)(?<day>\\d{1,2})\\k<gap>(?<year>\\d{4})'),
};

const padded = (number: number, width = 2): string => String(number).padStart(width, '0');

/** `YYYY-MM-DD`, or undefined for a day that the calendar lacks. */
export function calendarDate(year: number, month: number, day: number): string | undefined {
  const exists = year <= 9999 && isCalendarDay(year, month, day);
  return exists ? `${padded(year, 4)}-${padded(month)}-${padded(day)}` : undefined;
}

function clockOf({ hour, minute = '0', second = '0', fraction, half }: Parts): string | undefined {
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return `${padded(hours)}:${padded(Number(minute))}:${padded(Number(second))}${fraction ? `.${fraction}` : ''}`;
}

function momentOf(parts: Parts | undefined): string | undefined {
  if (!parts?.year || !parts.month) return undefined;
  const word = parts.month.toLowerCase();
  const month = Number(word) || MONTHS.findIndex((name) => name.startsWith(word)) + 1;
  // Two digits mean 1930 to 2029, as in Access and Excel.
  const century = parts.year.length > 2 ? 0 : Number(parts.year) < 30 ? 2000 : 1900;
  const date = calendarDate(century + Number(parts.year), month, Number(parts.day));
  if (!date || parts.hour === undefined) return date;
  const clock = clockOf(parts);
  return clock && `${date} ${clock}`;
}

const isoMoment =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])(?: (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?)?$/;

/** Quick for the common case. A false answer only means that the slower readers must look. */
export function isPlainMoment(text: string): boolean {
  return (
    isoMoment.test(text) &&
    !text.startsWith('0000') &&
    (text.charCodeAt(8) - 48) * 10 + text.charCodeAt(9) - 48 <= 28
  );
}

/** A date, with or without a time, in a spelling that can be read in only one way. */
export function readClearMoment(text: string): string | undefined {
  for (const spelling of clearSpellings) {
    const match = spelling.exec(text);
    if (match) return momentOf(match.groups);
  }
  return undefined;
}

export function readOrderedMoment(text: string, order: DateOrder): string | undefined {
  return momentOf(orderedSpellings[order].exec(text)?.groups);
}

/** `hh:mm:ss`. A bare `1:30` may be a score or a duration, so it counts only in a column of known type. */
export function readTime(text: string, isDeclared: boolean): string | undefined {
  const parts: Parts | undefined = clockAlone.exec(text)?.groups;
  const isClock = parts && (isDeclared || (!parts.fraction && (parts.second ?? parts.half)));
  return isClock ? clockOf(parts) : undefined;
}

/** Reads the formats of schema.ini (`dd.mm.yy hh:nn`) and of templates (`YYYY-MM-DD hh:mm:ss.999`) alike. */
export function compileDateFormat(format: string): (text: string) => string | undefined {
  const tokens = format.trim().match(/am\/pm|tt|[.,][9f]+|y+|m+|d+|h+|n+|s+|[^]/gi) ?? [];
  const used = new Set<string>();
  const part = (name: keyof Parts, source: string): string => {
    if (used.has(name))
      throw new WorkbenchError('data', `The date format "${format}" has the ${name} twice.`);
    used.add(name);
    return `(?<${name}>${source})`;
  };
  const pieces = tokens.map((token, index) => {
    // Where nothing separates two numbers, only their widths do.
    const isPacked = [tokens[index - 1], tokens[index + 1]].some((other) =>
      /^(y+|m{1,2}|[dhns]+)$/i.test(other ?? ''),
    );
    const number = isPacked ? '\\d\\d' : '\\d{1,2}';
    if (/^(am\/pm|tt)$/i.test(token)) return `${part('half', '[ap]')}m`;
    if (/^[.,][9f]/i.test(token)) return `(?:[.,]${part('fraction', '\\d{1,9}')})?`;
    if (/^y/i.test(token))
      return part('year', token.length > 2 ? '\\d{4}' : isPacked ? '\\d\\d' : '\\d{4}|\\d\\d');
    if (/^n/i.test(token) || (/^m/i.test(token) && used.has('hour') && !used.has('minute')))
      return part('minute', number);
    if (/^m/i.test(token)) return part('month', token.length > 2 ? '[a-z]{3,9}' : number);
    if (/^d/i.test(token)) return part('day', number);
    if (/^h/i.test(token)) return part('hour', number);
    if (/^s/i.test(token)) return part('second', number);
    // One format serves columns with and without a time, whatever stands between the numbers.
    return /[-/.]/.test(token) ? '[-/.]' : token.replace(/[^\w\s]/, '\\$&');
  });
  if (!['year', 'month', 'day'].every((name) => used.has(name))) {
    throw new WorkbenchError(
      'data',
      `The date format "${format}" needs a day, a month and a year, as in DD/MM/YYYY.`,
    );
  }
  const dateEnd = pieces.findLastIndex((piece) => /<(year|month|day)>/.test(piece)) + 1;
  const date = pieces.slice(0, dateEnd).join('');
  const spellings = [
    new RegExp(`^${pieces.join('')}$`, 'i'),
    ...(date.includes('<hour>') ? [] : [withClock(date)]),
  ];
  return (text) => momentOf(spellings.map((spelling) => spelling.exec(text)).find(Boolean)?.groups);
}
