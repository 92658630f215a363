import { fileColumn } from '../file-table';
import { readTime } from './dates';
import type { Guess } from './guess';

/** Other words than true and false count only in a column of known type. */
export function booleanGuess(isDeclared: boolean): Guess {
  const [yes, no] = isDeclared
    ? [/^(true|t|yes|y|on|-?1)$/i, /^(false|f|no|n|off|0)$/i]
    : [/^true$/i, /^false$/i];
  const convert = (text: string): string | undefined =>
    yes.test(text) ? '1' : no.test(text) ? '0' : undefined;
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
