// One spelling for all values that mean the same, whatever the types of the two columns that are compared.
import type { ColumnType } from './column-type';
import { parseDecimal, toFixed } from './decimal';
import { shortestRealText } from './real';
import { isNumericKind, SqlType } from './types';
import { specialNumber } from './value-shapes';

export interface Meaning {
  /** Most values need at most their end cut off. Answers where they then end, or -1 to ask for `spell`. */
  end(bytes: Uint8Array, start: number, end: number): number;
  spell(text: string): string;
}

const [BLANK, MINUS, POINT, ZERO, COLON] = [32, 45, 46, 48, 58];
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && isDigit(bytes[start]!)) start++;
  return start;
}

/** For what follows whole seconds or a whole number: nothing, or a fraction, which loses the zeros at its end. */
function fractionEnd(bytes: Uint8Array, point: number, end: number): number {
  if (point === end) return end;
  if (bytes[point] !== POINT || skipDigits(bytes, point + 1, end) < end) return -1;
  while (bytes[end - 1] === ZERO) end--;
  return end === point + 1 ? point : end;
}

const exactly: Meaning = { end: (_bytes, _start, end) => end, spell: (text) => text };

const trimmed: Meaning = {
  end(bytes, start, end) {
    while (end > start && bytes[end - 1] === BLANK) end--;
    return end;
  },
  spell: (text) => text.replace(/ +$/, ''),
};

function asNumber({ kind, sqlType }: ColumnType): Meaning {
  const isSingle = sqlType === SqlType.REAL;
  // A longer spelling of a floating-point number may not be its shortest.
  const longest = kind !== 'float' ? Infinity : isSingle ? 7 : 16;
  return {
    end(bytes, start, end) {
      const first = bytes[start] === MINUS ? start + 1 : start;
      const point = skipDigits(bytes, first, end);
      if (point === first || end - start >= longest) return -1;
      const cut = fractionEnd(bytes, point, end);
      const isOdd = bytes[first] === ZERO && (point > first + 1 || (first > start && cut === point));
      return isOdd ? -1 : cut;
    },
    spell(text) {
      if (/^(true|false)$/i.test(text)) return text.length === 4 ? '1' : '0';
      // As text, 007 is a code, which the number 7 does not hold.
      const number = kind === 'text' && /^\+|^-?0\d/.test(text) ? undefined : parseDecimal(text);
      if (!number) return specialNumber(text) ?? text;
      if (kind !== 'float') return toFixed(number);
      const shortest = isSingle ? shortestRealText(Math.fround(Number(text))) : String(Number(text));
      return toFixed(parseDecimal(shortest) ?? number);
    },
  };
}

const asTime: Meaning = {
  end: (bytes, start, end) =>
    end - start >= 8 && bytes[start + 5] === COLON ? fractionEnd(bytes, start + 8, end) : -1,
  spell: (text) => text.replace(/^\d\d:\d\d$/, '$&:00').replace(/(:\d\d)(?:(\.\d*[1-9])|\.)0*(?!\d)/, '$1$2'),
};

const MOMENT =
  /^(\d{4,6})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?: ?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::?(\d\d))?))?)?( BC)?$/;
const MIDNIGHT = [...' 00:00:00'].map((character) => character.charCodeAt(0));

/** In UTC, if it has a zone. A day is its midnight. */
function spellMoment(text: string): string {
  const match = MOMENT.exec(text);
  if (!match) return text;
  const part = (at: number): number => Number(match[at] ?? 0);
  let [year, era] = [match[1]!, match[12] ?? ''];
  let rest = `-${match[2]}-${match[3]} ${match[4] ?? '00'}:${match[5] ?? '00'}:${match[6] ?? '00'}`;
  const offset = (match[8] === '-' ? -1 : 1) * (part(9) * 3600 + part(10) * 60 + part(11));
  if (offset !== 0) {
    // The calendar repeats after 400 years, so any year can be moved to where a Date is safe.
    const counted = era ? 1 - part(1) : part(1);
    const shift = 2000 - Math.floor(counted / 400) * 400;
    const date = new Date(
      Date.UTC(counted + shift, part(2) - 1, part(3), part(4), part(5), part(6) - offset),
    );
    const moved = date.getUTCFullYear() - shift;
    [year, era] = [String(moved > 0 ? moved : 1 - moved).padStart(4, '0'), moved > 0 ? '' : ' BC'];
    rest = date.toISOString().slice(4, 19).replace('T', ' ');
  }
  const fraction = match[7]?.replace(/0+$/, '');
  return year + (fraction ? `${rest}.${fraction}` : rest.replace(' 00:00:00', '')) + era;
}

const asMoment: Meaning = {
  end(bytes, start, end) {
    if (end - start === 10) return end;
    if (end - start < 19 || bytes[start + 10] !== BLANK || bytes[start + 16] !== COLON) return -1;
    const cut = fractionEnd(bytes, start + 19, end);
    if (cut !== start + 19) return cut;
    for (let at = 0; at < MIDNIGHT.length; at++) if (bytes[start + 10 + at] !== MIDNIGHT[at]) return cut;
    return start + 10;
  },
  spell: spellMoment,
};

const asGuid: Meaning = {
  end: () => -1,
  spell: (text) => /^\{?([\da-f-]{36})\}?$/i.exec(text)?.[1]?.toLowerCase() ?? text,
};

function familyOf({ kind, sqlType }: ColumnType): 'number' | 'time' | 'moment' | 'guid' | undefined {
  if (sqlType === SqlType.GUID) return 'guid';
  if (kind === 'instant' || kind === 'date' || kind === 'timestamp') return 'moment';
  if (kind === 'time') return kind;
  return isNumericKind(kind) || kind === 'boolean' ? 'number' : undefined;
}

/**
 * How to read the values of `own` when they are held against those of `other`. Text takes the meaning of a typed
 * column on the other side, since that is how a database keeps what it has no type for.
 * @param trims Blanks at the end of text mean nothing.
 */
export function meaningOf(own: ColumnType, other: ColumnType, trims: boolean): Meaning {
  const [ours, theirs] = [familyOf(own), familyOf(other)];
  if (own.kind === 'binary' || other.kind === 'binary') return exactly;
  const family = ours && theirs && ours !== theirs ? undefined : (ours ?? theirs);
  if (!family) return trims ? trimmed : exactly;
  const meaning =
    family === 'number' ? asNumber(own) : { time: asTime, moment: asMoment, guid: asGuid }[family];
  return trims && !ours ? { end: () => -1, spell: (text) => meaning.spell(trimmed.spell(text)) } : meaning;
}
