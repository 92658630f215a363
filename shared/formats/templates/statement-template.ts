import { WorkbenchError } from '../../base/errors';
import { type DialectName, dialects } from '../../dialects';
import { literal } from '../../sql/literals';
import { type Token, tokenize } from '../../sql/scanner';
import { cellText } from '../../values/cell-text';
import type { Column } from '../../values/column';
import { isNumber } from '../../values/decimal';
import { parseTemporal } from '../../values/temporal';
import { isNumericKind } from '../../values/types';
import { type Field, joinParts, matchField, type RowTemplate, type TemplatePart } from './template';

/** How the connection that runs the statements reads quotes. */
export interface QuoteRules {
  dialect: DialectName;
  /** Whether a backslash in a plain string starts an escape. Undefined when the database did not tell. */
  backslashEscapes: boolean | undefined;
}

/** Stands for a value while the template's own SQL is scanned. */
const STAND_IN = '0';

function refuse({ column }: Field, why: string): WorkbenchError {
  return new WorkbenchError('usage', `In the statement's template, [${column.name}] ${why}.`);
}

function quotedText(text: string, quote: string, hasEscapes: boolean | undefined): string {
  if (hasEscapes === undefined && /\\('|$)/.test(text)) {
    throw new WorkbenchError(
      'data',
      'A value has a backslash before a quote, and the target does not tell how it reads that.',
    );
  }
  if (text.includes('\0'))
    throw new WorkbenchError('data', 'A value holds a NUL character, which would end the statement.');
  return (hasEscapes ? text.replaceAll('\\', '\\\\') : text).replaceAll(quote, quote + quote);
}

/** Between the template's quotes, a value is escaped to stay there. */
function insideQuotes(field: Field, before: string, { dialect, backslashEscapes }: QuoteRules): RowTemplate {
  const [, prefix, quote] = /^(e?)(['"`])/i.exec(before) ?? [];
  // Dollar quotes and their like have no escape, and in MySQL a setting decides what " encloses.
  if (!quote || (quote === '"' && dialects[dialect].syntax.lexicon.doubleQuotedStrings))
    throw refuse(field, "stands in quotes that cannot be escaped. Use ' or none");
  const hasEscapes = quote === "'" && (prefix !== '' || backslashEscapes);
  if (hasEscapes !== false && /(?<!\\)(\\\\)*\\$/.test(before)) throw refuse(field, 'follows a backslash');
  const { index, format, nullText = '' } = field;
  return (row) => {
    const cell = row[index] ?? null;
    return quotedText(cell === null ? nullText : format(cellText(cell)), quote, hasEscapes);
  };
}

/** Where a database reads no offset from UTC, an instant must be written as an expression. */
function isExpression({ kind }: Column, { dialect }: QuoteRules): boolean {
  return kind === 'instant' && dialects[dialect].write.utcFrame !== undefined;
}

/** For such an instant that is alone between the template's quotes. It writes those itself, where they are needed. */
function inPlaceOfQuotes(field: Field, rules: QuoteRules): RowTemplate {
  const [quoted, bare] = [insideQuotes(field, "'", rules), outsideQuotes(field, rules)];
  return (row) => ((row[field.index] ?? null) === null ? `'${quoted(row)}'` : bare(row));
}

/** Outside quotes, a value is a whole literal. Blanks keep it from joining its neighbours, as in `1-` and `-2`. */
function outsideQuotes({ index, column, format, nullText = 'NULL' }: Field, rules: QuoteRules): RowTemplate {
  const { kind } = column;
  return (row) => {
    const cell = row[index] ?? null;
    if (cell === null) return nullText;
    if (typeof cell !== 'string') return ` ${literal(cell, kind, rules.dialect)} `;
    const text = format(cell);
    if (text === cell && isExpression(column, rules) && parseTemporal(cell)?.zone)
      return ` ${literal(cell, kind, rules.dialect)} `;
    if ((isNumericKind(kind) || kind === 'boolean') && isNumber(text.trim()))
      return /^\d/.test(text) ? text : ` ${text}`;
    return ` ${dialects[rules.dialect].literals.unicodePrefix}'${quotedText(text, "'", rules.backslashEscapes)}' `;
  };
}

/** The scanner knows each dialect's usual setting. Under the other, a backslash before a quote would mislead it. */
function scan(sql: string, { dialect, backslashEscapes }: QuoteRules): Token[] {
  if (backslashEscapes !== !!dialects[dialect].syntax.lexicon.backslashEscapes && /\\['"]/.test(sql)) {
    throw new WorkbenchError(
      'usage',
      "With this target's settings, the template cannot have a backslash before a quote.",
    );
  }
  const tokens = tokenize(sql, dialect);
  if (tokens.some(({ isUnclosed }) => isUnclosed)) {
    throw new WorkbenchError('usage', "The statement's template has a quote or comment that is not closed.");
  }
  return tokens;
}

/** A template whose text is run as SQL. No value can add to that SQL, wherever it stands. */
export function statementTemplate(
  parts: readonly TemplatePart[],
  columns: readonly Column[],
  rules: QuoteRules,
): RowTemplate {
  const pieces = parts.map((part) => (typeof part === 'string' ? part : STAND_IN));
  const sql = pieces.join('');
  const tokens = scan(sql, rules);
  const startOf = (position: number): number => pieces.slice(0, position).join('').length;
  const replacesQuotes = parts.map(
    (part, position) =>
      typeof part !== 'string' &&
      isExpression(matchField(part.placeholder, columns).column, rules) &&
      tokens.some(
        ({ start, end }) => start === startOf(position) - 1 && sql.slice(start, end) === `'${STAND_IN}'`,
      ),
  );
  return joinParts(
    parts.map((part, position) => {
      if (typeof part === 'string')
        return part.slice(
          replacesQuotes[position - 1] ? 1 : 0,
          replacesQuotes[position + 1] ? -1 : undefined,
        );
      const field = matchField(part.placeholder, columns);
      if (replacesQuotes[position]) return inPlaceOfQuotes(field, rules);
      const at = startOf(position);
      const token = tokens.find(({ end }) => end > at)!;
      if (token.kind === 'comment') throw refuse(field, 'stands in a comment');
      if (token.kind !== 'word') return insideQuotes(field, sql.slice(token.start, at), rules);
      if (scan(`${field.nullText ?? ''} ${STAND_IN}`, rules).at(-1)!.kind !== 'word')
        throw refuse(field, 'starts a comment for a null');
      return outsideQuotes(field, rules);
    }),
  );
}
