import { WorkbenchError } from '../../base/errors';
import { didYouMean } from '../../base/near-miss';
import { cellText } from '../../values/cell-text';
import type { Cell, Column } from '../../values/column';
import { uniqueNames } from '../../values/unique-names';
import { formatExamples, valueFormat, type ValueFormat } from './value-format';

/** Text to write as it is, or what stood between brackets. */
export type TemplatePart = string | { placeholder: string };

/** A placeholder, matched to a result. */
export interface Field {
  index: number;
  column: Column;
  format: ValueFormat;
  nullText?: string;
}

export type RowTemplate = (row: readonly Cell[]) => string;

const escapes = /\\\\(?=[nt[])|\\[nt[]/g;

/** `\\` counts only before n, t and [, so that a path such as `\\server\share` can be written as it is. */
export function expandEscapes(text: string, lineEnd: string): string {
  return text.replace(escapes, (escape) => escapedText(escape, lineEnd));
}

function escapedText(escape: string, lineEnd: string): string {
  return { '\\n': lineEnd, '\\t': '\t' }[escape] ?? escape.slice(1);
}

export function parseTemplate(template: string, lineEnd: string): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let done = 0;
  for (const match of template.matchAll(new RegExp(`${escapes.source}|\\[([^\\]]*)(\\]?)`, 'g'))) {
    const [whole, placeholder, closed] = match;
    if (placeholder !== undefined && !closed) {
      throw new WorkbenchError(
        'usage',
        `In a template, ${whole.slice(0, 30)} has no ]. Write \\[ for a bracket.`,
      );
    }
    parts.push(template.slice(done, match.index));
    parts.push(
      placeholder === undefined
        ? escapedText(whole, lineEnd)
        : { placeholder: expandEscapes(placeholder, lineEnd) },
    );
    done = match.index + whole.length;
  }
  return [...parts, template.slice(done)].filter((part) => part !== '');
}

/** A name may itself hold `:` or `|`, so the longest one that fits is meant; its exact case first. */
function findColumn(placeholder: string, names: string[]): number {
  const ends = [...placeholder.matchAll(/[:|]|$/g)].map(({ index }) => index).reverse();
  for (const name of ends.map((end) => placeholder.slice(0, end))) {
    const index = names.includes(name)
      ? names.indexOf(name)
      : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    if (index >= 0) return index;
  }
  const [name = ''] = placeholder.split(/[:|]/);
  const hint = didYouMean(name, names) || ` Its columns are ${names.join(', ')}. Write \\[ for a bracket.`;
  throw new WorkbenchError(
    'usage',
    `The template names [${name}], but the result has no such column.${hint}`,
  );
}

export function matchField(placeholder: string, columns: readonly Column[]): Field {
  const distinct = uniqueNames(columns);
  // `id` and `ID` need no renaming here.
  const names = columns.map(({ name }, at) =>
    name && columns.findIndex((other) => other.name === name) === at ? name : distinct[at]!,
  );
  const index = findColumn(placeholder, names);
  const column = columns[index]!;
  const [, pattern, nullText] = /^(?::([^|]*))?(?:\|(.*))?$/s.exec(placeholder.slice(names[index]!.length))!;
  const format = pattern ? valueFormat(pattern, column) : (text: string) => text;
  if (format) return { index, column, format, nullText };
  throw new WorkbenchError(
    'usage',
    `The format ${pattern} does not fit the ${column.kind} column ${names[index]}. It takes formats like ${formatExamples[column.kind]}.`,
  );
}

export function joinParts(parts: readonly (string | RowTemplate)[]): RowTemplate {
  return (row) => {
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part(row);
    return text;
  };
}

/** Only values are escaped. The template's own text, that for a null too, is the user's markup. */
export function textTemplate(
  parts: readonly TemplatePart[],
  columns: readonly Column[],
  escape: (text: string) => string = (text) => text,
): RowTemplate {
  return joinParts(
    parts.map((part) => {
      if (typeof part === 'string') return part;
      const { index, format, nullText = '' } = matchField(part.placeholder, columns);
      return (row) => {
        const cell = row[index] ?? null;
        return cell === null ? nullText : escape(format(cellText(cell)));
      };
    }),
  );
}
