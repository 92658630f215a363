// Most numbers and dates have one usual spelling. These read it straight from a block's bytes, with no string for each
// value. What they do not take is left to the full grammars in decimal.ts and temporal.ts.
import { isCalendarDay } from './temporal';

const [BLANK, MINUS, POINT, ZERO, COLON] = [0x20, 0x2d, 0x2e, 0x30, 0x3a];

/** A double holds every whole number of so many digits. */
export const PLAIN_DIGITS = 15;
export const POWERS_OF_TEN: readonly number[] = Array.from({ length: PLAIN_DIGITS + 1 }, (_, power) =>
  Number(`1e${power}`),
);

/** A test of the bytes from `start` up to `end`. */
export type BytesTest = (bytes: Uint8Array, start: number, end: number) => boolean;

/** `-12.50`: no plus, no exponent, no leading zero, no negative zero, and at most 15 digits. */
export class PlainNumber {
  /** The number without its point. */
  units = 0;
  /** None for a number below one. */
  wholeDigits = 0;
  /** The digits after the point, as written. */
  scale = 0;
  /** Those of them before the zeros at the end. */
  fractionDigits = 0;

  read(bytes: Uint8Array, start: number, end: number): boolean {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (end <= first || end - first > PLAIN_DIGITS + 1) return false;
    let units = 0;
    let point = end;
    for (let at = first; at < end; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >= 0 && digit <= 9) units = units * 10 + digit;
      else if (bytes[at] === POINT && point === end && at > first && at < end - 1) point = at;
      else return false;
    }
    const isBelowOne = bytes[first] === ZERO;
    if ((isBelowOne && point > first + 1) || point - first > PLAIN_DIGITS || (units === 0 && first > start))
      return false;
    let last = end;
    while (last > point + 1 && bytes[last - 1] === ZERO) last--;
    this.units = first > start ? -units : units;
    this.wholeDigits = isBelowOne ? 0 : point - first;
    this.scale = point === end ? 0 : end - point - 1;
    this.fractionDigits = point === end ? 0 : last - point - 1;
    return true;
  }
}

/** Far below zero if either is no digit. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at]! - ZERO;
  const ones = bytes[at + 1]! - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -10_000;
}

/** Counts in years that start in March, so that a leap day is the last of its year. */
function dayNumber(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
  return years * 365 + leapDays + (((153 * months + 2) / 5) | 0) + day;
}

const DAY_OF_1970 = dayNumber(1970, 1, 1);

/** `2024-02-29`, `2024-02-29 13:30:00`, or that with up to six digits after the seconds. */
export class PlainMoment {
  /** Since 1970. */
  days = 0;
  hasTime = false;
  /** Since midnight. */
  seconds = 0;
  microseconds = 0;
  /** Those after the seconds, before the zeros at the end. */
  fractionDigits = 0;

  read(bytes: Uint8Array, start: number, end: number): boolean {
    const length = end - start;
    if (length !== 10 && length !== 19 && (length < 21 || length > 26)) return false;
    if (bytes[start + 4] !== MINUS || bytes[start + 7] !== MINUS) return false;
    const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
    const month = twoDigits(bytes, start + 5);
    const day = twoDigits(bytes, start + 8);
    if (!isCalendarDay(year, month, day)) return false;
    this.days = dayNumber(year, month, day) - DAY_OF_1970;
    this.hasTime = length > 10;
    this.seconds = this.microseconds = this.fractionDigits = 0;
    return length === 10 || this.readTime(bytes, start + 11, end);
  }

  private readTime(bytes: Uint8Array, start: number, end: number): boolean {
    if (bytes[start - 1] !== BLANK || bytes[start + 2] !== COLON || bytes[start + 5] !== COLON) return false;
    const hour = twoDigits(bytes, start);
    const minute = twoDigits(bytes, start + 3);
    const second = twoDigits(bytes, start + 6);
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) return false;
    this.seconds = hour * 3600 + minute * 60 + second;
    if (end > start + 8 && bytes[start + 8] !== POINT) return false;
    for (let at = start + 9, place = 1; at < end; at++, place++) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0 || digit > 9) return false;
      this.microseconds += digit * POWERS_OF_TEN[6 - place]!;
      if (digit > 0) this.fractionDigits = place;
    }
    return true;
  }
}

/** Marks the printable ASCII characters with 1, but for these. */
export function printableBut(characters: string): Uint8Array {
  const set = new Uint8Array(256).fill(1, BLANK, 0x7f);
  for (const character of characters) set[character.charCodeAt(0)] = 0;
  return set;
}

export function isAllIn(set: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  let all = 1;
  for (let at = start; at < end; at++) all &= set[bytes[at]!]!;
  return all === 1;
}
