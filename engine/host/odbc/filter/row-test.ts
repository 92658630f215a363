// A condition as Access means it: text compares without regard to case, and NULL is unknown.
import { WorkbenchError } from '../../../../shared/base/errors';
import { didYouMean } from '../../../../shared/base/near-miss';
import { cellText } from '../../../../shared/values/cell-text';
import type { Cell, Column } from '../../../../shared/values/column';
import { isTemporal } from '../../../../shared/values/column-type';
import { isNumber, parseDecimal, scaledInteger } from '../../../../shared/values/decimal';
import { daysSince1970, parseTemporal, secondOfDay } from '../../../../shared/values/temporal';
import { excerpt } from '../../../../shared/values/value-error';
import type { Comparison, Condition, Operand } from './parse-filter';

type Truth = boolean | null;
export type RowTest = (row: Cell[]) => Truth;

const collator = new Intl.Collator('en', { sensitivity: 'accent' });

const outcomes: Record<Exclude<Comparison, 'like'>, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The same place in the order for every spelling of a value. */
function keyOf(text: string, { kind, name }: Column): bigint {
  const number = isTemporal(kind) ? undefined : parseDecimal(text);
  // Access stores Yes as -1, and the driver gives it as 1.
  if (number) return kind === 'boolean' ? BigInt(number.digits !== '') : scaledInteger(number, 350);
  const { date, time } =
    parseTemporal(
      text.replace(
        /^(\d\d?)\/(\d\d?)\/(\d{4})/,
        (_, month: string, day: string, year: string) =>
          `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
      ),
    ) ?? {};
  if (isTemporal(kind) && date) return BigInt(daysSince1970(date) * 86_400 + secondOfDay(time));
  const wanted = isTemporal(kind) ? "a date such as '1996-06-01'" : 'a number';
  throw new WorkbenchError('data', `The condition on ${name} needs ${wanted}, and has met ${excerpt(text)}.`);
}

/** Without a regular expression, whose backtracking a pattern of many % would make endless. */
function isLike(text: string, pattern: string): boolean {
  const [letters, signs] = [[...text.toLowerCase()], [...pattern.toLowerCase()]];
  let [sign, lastPercent, resumeAt] = [0, -1, 0];
  for (let letter = 0; letter < letters.length;) {
    if (signs[sign] === '%') [lastPercent, resumeAt] = [sign++, letter];
    else if (signs[sign] === '_' || signs[sign] === letters[letter]) [sign, letter] = [sign + 1, letter + 1];
    else if (lastPercent < 0) return false;
    else [sign, letter] = [lastPercent + 1, ++resumeAt];
  }
  return signs.slice(sign).every((rest) => rest === '%');
}

export function rowTest(condition: Condition, columns: Column[]): RowTest {
  const indexOf = (name: string): number => {
    const index = columns.findIndex((column) => column.name.toLowerCase() === name);
    if (index >= 0) return index;
    throw new WorkbenchError(
      'data',
      `The table has no column ${name}.${didYouMean(
        name,
        columns.map((column) => column.name),
      )}`,
    );
  };
  const reader = (operand: Operand): ((row: Cell[]) => Cell) => {
    if ('value' in operand) return () => operand.value;
    const index = indexOf(operand.column);
    return (row) => row[index]!;
  };
  if (condition.kind === 'null') {
    const read = reader(condition.of);
    return (row) => read(row) === null;
  }
  if (condition.kind === 'not') {
    const test = rowTest(condition.of, columns);
    return (row) => {
      const truth = test(row);
      return truth === null ? null : !truth;
    };
  }
  if (condition.kind !== 'compare') {
    const tests = condition.parts.map((part) => rowTest(part, columns));
    const decides = condition.kind === 'or';
    return (row) => {
      const truths = tests.map((test) => test(row));
      return truths.includes(decides) ? decides : truths.includes(null) ? null : !decides;
    };
  }
  const { how, left, right } = condition;
  const [readLeft, readRight] = [reader(left), reader(right)];
  const column = [left, right]
    .map((side) => ('column' in side ? columns[indexOf(side.column)] : undefined))
    .find(Boolean);
  return (row) => {
    const [one, other] = [readLeft(row), readRight(row)];
    if (one === null || other === null) return null;
    const [a, b] = [cellText(one), cellText(other)];
    if (how === 'like') return isLike(a, b);
    const isText = column ? column.kind === 'text' || column.kind === 'binary' : !isNumber(a) || !isNumber(b);
    if (isText) return outcomes[how](collator.compare(a, b));
    return outcomes[how](column ? Number(keyOf(a, column) - keyOf(b, column)) : Number(a) - Number(b));
  };
}
