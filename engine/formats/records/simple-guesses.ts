import { fileColumn } from '../file-table';
import { readTime } from './dates';
import type { Guess } from './guess';

const TRUE_WORDS =
  /^(true|t|yes|y|on|-?1(\.0+)?|\.t\.|j|ja|oui|s[iíì]|sim|wahr|vrai|verdadero|vero|waar|sand|sant)$/i;
const FALSE_WORDS =
  /^(false|f|no|n|off|0(\.0+)?|\.f\.|nein|nee|nej|nei|non|não|falsch|faux|falso|onwaar|falskt?)$/i;

/** `1` or `0`. Other words than true and false count only in a column of known type. */
export function readTruth(text: string, isDeclared: boolean): string | undefined {
  if ((isDeclared ? TRUE_WORDS : /^true$/i).test(text)) return '1';
  return (isDeclared ? FALSE_WORDS : /^false$/i).test(text) ? '0' : undefined;
}

export function booleanGuess(isDeclared: boolean): Guess {
  const convert = (text: string): string | undefined => readTruth(text, isDeclared);
  return {
    noun: 'truth values',
    accepts: (text) => convert(text) !== undefined,
    conclude: (name) => ({ column: fileColumn(name, 'BOOLEAN', 1), convert }),
  };
}

export function timeGuess(isDeclared: boolean): Guess {
  const convert = (text: string): string | undefined => readTime(text, isDeclared);
  let longest = 'hh:mm:ss'.length;
  return {
    noun: 'times',
    accepts(text) {
      const time = convert(text);
      longest = Math.max(longest, time?.length ?? 0);
      return time !== undefined;
    },
    conclude: (name) => ({
      column: fileColumn(name, 'TIME', longest, Math.max(longest - 'hh:mm:ss.'.length, 0)),
      convert,
    }),
  };
}
