import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { isTemporal } from '../../../shared/values/column-type';
import { isNumber, parseDecimal } from '../../../shared/values/decimal';
import { plainNumber } from '../../../shared/values/plain-number';
import { daysSince1970, parseTemporal, secondOfDay } from '../../../shared/values/temporal';
import { isNumericKind, type ValueKind } from '../../../shared/values/types';

const EXPONENT_BIAS = 5e9;
const specialNumbers = new Map([
  ['-infinity', '0'],
  ['-inf', '0'],
  ['infinity', '4'],
  ['inf', '4'],
  ['nan', '5'],
]);

/** Text whose plain order is the exact order of the numbers. What is no number comes last. */
function numberKey(text: string): string {
  const number = parseDecimal(text);
  if (!number) return specialNumbers.get(text.toLowerCase()) ?? `6${text}`;
  const { negative, digits, point } = number;
  if (digits === '') return '2';
  if (!negative) return `3${EXPONENT_BIAS + point}${digits}`;
  let mirrored = '';
  for (let i = 0; i < digits.length; i++) mirrored += String.fromCharCode(105 - digits.charCodeAt(i));
  // The closing mark sorts after every digit, which puts -1.5 before -1.
  return `1${EXPONENT_BIAS - point}${mirrored}~`;
}

/**
 * Reads the values of a column of numbers. Under a German locale some drivers give `21,45` and `,5`.
 * From a driver that never does, such a comma is someone's text and may as well mark thousands.
 */
export function deliveredNumber({ driver }: Origin): (text: string) => string {
  return driverOf(driver).plainNumbers ? (text) => text : plainNumber;
}

/** Keeps every count of seconds positive and of one length. */
const SECONDS_BIAS = 5e11;

function offsetSeconds(zone = 'Z'): number {
  const [hours = 0, minutes = 0, seconds = 0] = zone.match(/\d\d/g)?.map(Number) ?? [];
  return (zone.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** Text whose plain order is that of the instants, with the values that only some databases have in their places. */
function momentKey(text: string): string {
  const moment = parseTemporal(text);
  if (moment) {
    const { date, time, zone } = moment;
    const seconds = (date ? daysSince1970(date) * 86_400 : 0) + secondOfDay(time) - offsetSeconds(zone);
    return `3${SECONDS_BIAS + seconds}${time?.fraction ?? ''}`;
  }
  const duration = /^(-?)(\d+):(\d\d):(\d\d)(?:\.(\d*?)0*)?$/.exec(text);
  if (duration) {
    const [, sign, hours, minutes, rest, fraction = ''] = duration;
    const seconds = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
    return sign ? `2${numberKey(`-${seconds}.${fraction}`)}` : `3${SECONDS_BIAS + seconds}${fraction}`;
  }
  if (text === '-infinity') return '0';
  if (text.endsWith(' BC')) return `1${SECONDS_BIAS - parseInt(text)}${text}`;
  if (text.startsWith('0000-')) return `2${text}`;
  return /^\d{5,}-/.test(text) ? `4${SECONDS_BIAS + parseInt(text)}${text}` : `5${text}`;
}

const comparePlainly = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const collator = new Intl.Collator();

/** How the values of a column are ordered. Two values are equal only if they are the same value. */
export interface ValueOrder {
  key(text: string): string;
  compare(a: string, b: string): number;
}

const compareText = (a: string, b: string): number => collator.compare(a, b) || comparePlainly(a, b);

/** Numbers by their value, then all other text. */
const mixedOrder: ValueOrder = {
  key: (text) => (isNumber(text) ? `0${numberKey(text)} ${text}` : `1${text}`),
  compare: (a, b) => (a[0] === '0' || b[0] === '0' ? comparePlainly(a, b) : compareText(a, b)),
};

export function orderOf(kind: ValueKind, origin: Origin): ValueOrder {
  if (isNumericKind(kind)) {
    const read = deliveredNumber(origin);
    return { key: (text) => numberKey(read(text)), compare: comparePlainly };
  }
  if (isTemporal(kind)) return { key: momentKey, compare: comparePlainly };
  if (kind === 'text' && driverOf(origin.driver).computesAsText) return mixedOrder;
  return { key: (text) => text, compare: kind === 'text' ? compareText : comparePlainly };
}
