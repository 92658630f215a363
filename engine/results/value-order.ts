import { isNumericKind, type ValueKind } from '../../shared/odbc/types';
import { parseDecimal } from '../../shared/rows/decimal';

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

export function orderOf(kind: ValueKind): ValueOrder {
  if (isNumericKind(kind)) return { key: numberKey, compare: comparePlainly };
  const compareText = (a: string, b: string): number => collator.compare(a, b) || comparePlainly(a, b);
  return { key: (text) => text, compare: kind === 'text' ? compareText : comparePlainly };
}
