import { integerBits, type ColumnType } from './column-type';
import { fractionDigits, isSpelledAs, parseDecimal, scaledInteger, wholeDigits } from './decimal';
import { shortestRealText } from './real';
import { SqlType } from './types';

/** Says why a column would not hold a value exactly, as words that follow "the value". */
export type TextCheck = (text: string) => string | undefined;

const NOT_A_NUMBER = 'is not a number';
const DOUBLE_DIGITS = 15;
const SINGLE_DIGITS = 6;

export function integerCheck({ sqlType, unsigned }: ColumnType): TextCheck {
  const bits = integerBits(sqlType);
  const wrap = unsigned ? BigInt.asUintN : BigInt.asIntN;
  const surelyFitting = new RegExp(`^\\d{1,${Math.floor((bits - 1) * Math.log10(2))}}$`);
  return (text) => {
    if (surelyFitting.test(text)) return undefined;
    const number = parseDecimal(text);
    if (!number) return NOT_A_NUMBER;
    if (fractionDigits(number) > 0) return 'is not a whole number';
    if (wholeDigits(number) > 20) return 'is out of range';
    const value = scaledInteger(number, 0);
    return wrap(bits, value) === value ? undefined : 'is out of range';
  };
}

export function decimalMisfit(text: string, { size, decimalDigits }: ColumnType): string | undefined {
  const number = parseDecimal(text);
  if (!number) return NOT_A_NUMBER;
  if (size === 0) return undefined;
  if (fractionDigits(number) > decimalDigits) return `has more than ${decimalDigits} digits after the point`;
  const whole = size - decimalDigits;
  if (wholeDigits(number) <= whole) return undefined;
  return whole < 0 ? 'is out of range' : `has more than ${whole} digits before the point`;
}

export function floatMisfit(text: string, source: ColumnType, isSingle: boolean): string | undefined {
  const number = parseDecimal(text);
  if (!number) return NOT_A_NUMBER;
  if (source.kind === 'float' && (!isSingle || source.sqlType === SqlType.REAL)) return undefined;
  const { length } = number.digits;
  const stored = isSingle ? Math.fround(Number(text)) : Number(text);
  if (!Number.isFinite(stored) || (stored === 0 && length > 0)) return 'is out of range';
  // The smallest numbers have fewer digits than the others.
  if (length <= (isSingle ? SINGLE_DIGITS : DOUBLE_DIGITS) && number.point > -30) return undefined;
  const isKept =
    isSpelledAs(number, stored) || (isSingle && isSpelledAs(number, Number(shortestRealText(stored))));
  return isKept ? undefined : 'has more digits than a floating-point number keeps';
}
