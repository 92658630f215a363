import { driverOf, type Origin } from '../../../shared/dialects/drivers';
import { isNumber, parseDecimal } from '../../../shared/values/decimal';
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

export function orderOf(kind: ValueKind, { driver }: Origin): ValueOrder {
  if (isNumericKind(kind)) return { key: numberKey, compare: comparePlainly };
  if (kind === 'text' && driverOf(driver).computesAsText) return mixedOrder;
  return { key: (text) => text, compare: kind === 'text' ? compareText : comparePlainly };
}
