import { isPlainMoment, readClearMoment, readOrderedMoment, readTime } from '../records/dates';
import { type DecimalSymbol, readNumber } from '../records/numbers';
import type { FieldType } from './job';

/** Why a field cannot be read. Completes a sentence that starts with the field's text. */
export class FieldProblem extends Error {}

/** Turns the trimmed, non-empty text of a field into the spelling that drivers take. */
export type FieldReader = (text: string) => string;

function refuse(problem: string): never {
  throw new FieldProblem(problem);
}

function readMoment(text: string, what: string): string {
  const clear = isPlainMoment(text) ? text : readClearMoment(text);
  if (clear) return clear;
  const dayFirst = readOrderedMoment(text, 'day-first');
  // Nobody writes the month first with points.
  const monthFirst = /^\d+\./.test(text) ? undefined : readOrderedMoment(text, 'month-first');
  if (dayFirst && monthFirst && dayFirst !== monthFirst) {
    refuse(`is ambiguous: it may be ${dayFirst} or ${monthFirst}. Write the year first.`);
  }
  return dayFirst ?? monthFirst ?? refuse(`is not ${what}.`);
}

function readDate(text: string): string {
  const moment = readMoment(text, 'a date, such as 1998-12-04');
  if (/[1-9]/.test(moment.slice(10)))
    refuse('has a time of day, which a date would lose. Give it the type s.');
  return moment.slice(0, 10);
}

function readTimestamp(text: string): string {
  const moment = readMoment(text, 'a timestamp, such as 1998-12-04 13:30:00');
  return moment.length === 10 ? `${moment} 00:00:00` : moment;
}

/** Reads one column's numbers. `1.234` and `1,234` can each be read in two ways, so its other lines count too. */
class NumberReader {
  private proven: DecimalSymbol | undefined;
  private assumed: { symbol: DecimalSymbol; text: string } | undefined;

  constructor(private readonly delimiter: string) {}

  read(text: string): string {
    if (/^-?(0|[1-9]\d*)$/.test(text)) return text;
    if (this.proven === '.' && /^-?(0|[1-9]\d*)\.\d+$/.test(text)) return text;
    if (/^[-+]?(nan|inf|infinity)$/i.test(text)) return text;
    const withPoint = readNumber(text, { decimalSymbol: '.', isDeclared: true });
    const withComma = readNumber(text, { decimalSymbol: ',', isDeclared: true });
    if (withPoint === withComma) return withPoint ?? refuse('is not a number.');
    if (withPoint && withComma) return this.settle(text) === '.' ? withPoint : withComma;
    this.proven = withPoint ? '.' : ',';
    if (this.assumed && this.assumed.symbol !== this.proven) {
      refuse(`has another decimal symbol than the earlier "${this.assumed.text}", which is then ambiguous.`);
    }
    return (withPoint ?? withComma)!;
  }

  private settle(text: string): DecimalSymbol {
    const symbol = text.includes(',') ? ',' : '.';
    if (this.proven === symbol) return symbol;
    const contradicts = this.proven !== undefined || (this.assumed && this.assumed.symbol !== symbol);
    if (contradicts || (symbol === ',' && this.delimiter !== ';')) {
      refuse(`is ambiguous: the "${symbol}" may mark decimals or thousands. Write numbers as in 1234.5.`);
    }
    this.assumed ??= { symbol, text };
    return symbol;
  }
}

function readInteger(text: string): string {
  if (/^-?(0|[1-9]\d*)$/.test(text)) return text;
  const readings = (['.', ','] as const).map((decimalSymbol) =>
    readNumber(text, { decimalSymbol, isDeclared: true }),
  );
  const [number, other] = [...new Set(readings.filter(Boolean))];
  if (other) refuse(`is not a plain integer: it may be ${number} or ${other}.`);
  return /^(-?\d+)(\.0+)?$/.exec(number ?? '')?.[1] ?? refuse('is not an integer.');
}

export function createFieldReader(type: Exclude<FieldType, 'c'>, delimiter: string): FieldReader {
  if (type === 'i') return readInteger;
  if (type === 'd') return readDate;
  if (type === 's') return readTimestamp;
  if (type === 't') return (text) => readTime(text, true) ?? refuse('is not a time, such as 13:30:00.');
  const numbers = new NumberReader(delimiter);
  return (text) => numbers.read(text);
}
