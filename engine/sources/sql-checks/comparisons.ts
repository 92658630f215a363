import { isTemporal } from '../../../shared/values/column-type';
import { isNumber } from '../../../shared/values/decimal';
import { specialNumber } from '../../../shared/values/value-shapes';
import type { FileColumn } from '../../formats/file-table';
import { excerpt } from '../../formats/remarks';

// SQLite compares any two values without complaint: text with text letter by letter, and any number as less than any text.

export interface Literal {
  kind: 'number' | 'string';
  text: string;
}

const typeOption = (name: string, type: string): string =>
  `--column-type ${/^\w+$/.test(name) ? `${name}=${type}` : `"${name}=${type}"`}`;

export function needsTruths({ name }: FileColumn): string {
  return `Column ${excerpt(name)} is text, so it is neither true nor false. Compare it with its own words, or read it with ${typeOption(name, 'boolean')}.`;
}

export function needsNumbers({ name }: FileColumn, use: string): string {
  return `Column ${excerpt(name)} is text, so ${use} would give a wrong answer. If it holds numbers, read it with ${typeOption(name, 'decimal')}, and with --null-text for a word that means none.`;
}

function onText(column: FileColumn, { kind, text }: Literal, isOrdering: boolean): string | undefined {
  if (column.resembles === 'nothing') return undefined;
  if (kind === 'number' && (isOrdering || column.resembles === 'numbers'))
    return `${needsNumbers(column, `comparing it with the number ${text}`)} To compare it as text, write '${text}'.`;
  if (!isOrdering || column.resembles !== 'dates') return undefined;
  return `Column ${excerpt(column.name)} is text, so its dates would be compared letter by letter. Read them with --date-format, such as DD/MM/YY.`;
}

function onMoment({ name, kind }: FileColumn, literal: Literal, isOrdering: boolean): string | undefined {
  const { text } = literal;
  const day = String.raw`\d{4}-\d\d-\d\d`;
  const clock = isOrdering ? String.raw`\d\d:\d\d(:\d\d(\.\d+)?)?` : String.raw`\d\d:\d\d:\d\d(\.\d+)?`;
  const [spelling, example] =
    kind === 'time'
      ? [clock, '08:30:00']
      : kind === 'date'
        ? [day, '2024-04-30']
        : kind === 'timestamp'
          ? [`${day} ${clock}`, '2024-04-30 08:30:00']
          : [
              `${day} ${clock}${isOrdering ? String.raw`(\+00:00)?` : String.raw`\+00:00`}`,
              '2024-04-30 08:30:00+00:00',
            ];
  // The start of a moment sorts just before it, which is right for an order but is never equal.
  const start = isOrdering && kind !== 'time' ? String.raw`|\d{4}-\d\d(-\d\d)?|${day} 23:59:59(\.9+)?` : '';
  if (literal.kind === 'string' && (text === '' || new RegExp(`^(${spelling}${start})$`).test(text)))
    return undefined;
  const byDay = kind !== 'time' && kind !== 'date' ? ` To compare its days, write date("${name}").` : '';
  const shown = literal.kind === 'string' ? `'${text}'` : `the number ${text}`;
  return `Column ${excerpt(name)} holds ${kind}s, which SQL over files spells like '${example}', whatever the file has. Comparing it with ${shown} would give a wrong answer.${byDay}`;
}

/** Why comparing a file's column with a literal would give a wrong answer, if it would. */
export function comparisonFault(
  column: FileColumn,
  literal: Literal,
  isOrdering: boolean,
): string | undefined {
  const { kind, name } = column;
  const { text } = literal;
  if (kind === 'text') return onText(column, literal, isOrdering);
  if (isTemporal(kind)) return onMoment(column, literal, isOrdering);
  if (
    kind === 'binary' ||
    literal.kind === 'number' ||
    text === '' ||
    isNumber(text.trim()) ||
    specialNumber(text)
  )
    return undefined;
  const spelling =
    kind === 'boolean'
      ? 'truth values. Write true or false without quotes'
      : 'numbers. Write one like -1234.5';
  return `Column ${excerpt(name)} holds ${spelling}, in the place of '${text}'.`;
}

/** The same for a pattern of LIKE or GLOB, which sees the values as SQL spells them. */
export function patternFault(column: FileColumn, pattern: string): string | undefined {
  const isForeign =
    column.kind === 'boolean'
      ? /[a-z]/i
      : column.kind === 'date'
        ? /[a-z/.]/i
        : isTemporal(column.kind)
          ? /[a-z/]/i
          : /[,\p{Sc}]/u;
  if (column.kind === 'text' || column.kind === 'binary' || !isForeign.test(pattern)) return undefined;
  return comparisonFault(column, { kind: 'string', text: pattern }, false);
}
