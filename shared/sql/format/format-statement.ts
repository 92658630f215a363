import { db2, formatDialect, mariadb, plsql, postgresql, sql, sqlite, transactsql } from 'sql-formatter';
import { type DialectName, dialects } from '../../dialects';
import { tokenize } from '../scanner';
import { type SplitMode, splitScript } from '../split';

const grammars = { sql, postgresql, mariadb, sqlite, transactsql, plsql, db2 };

const MASK = 'odbcwb_kept_';
const masks = new RegExp(`${MASK}(\\d+)_`, 'g');

/** Puts a plain name in the place of each ODBC escape, string and quoted name, and of Access's #dates#. */
function mask(statement: string, dialect: DialectName): { masked: string; kept: string[] } {
  const kept: string[] = [];
  let [masked, copied, depth, opened] = ['', 0, 0, 0];
  const keep = (start: number, end: number): void => {
    masked += `${statement.slice(copied, start)}${MASK}${kept.length}_`;
    kept.push(statement.slice(start, end));
    copied = end;
  };
  for (const { kind, start, end } of tokenize(statement, dialect)) {
    const symbol = kind === 'symbol' ? statement[start] : undefined;
    const isDateMark = dialects[dialect].syntax.lexicon.hashDates && symbol === '#';
    if (symbol === '{' || (isDateMark && depth === 0)) {
      if (depth++ === 0) opened = start;
    } else if ((symbol === '}' || isDateMark) && depth > 0) {
      if (--depth === 0) keep(opened, end);
    } else if (depth === 0 && (kind === 'string' || kind === 'quoted-name')) keep(start, end);
  }
  return { masked: masked + statement.slice(copied), kept };
}

/** Two characters that mean something else with a blank between them: an operator, or a name's first sign. */
const inseparable = /^([<>=!|&~^]{2}|--|->|:[:=]|@[@>]|<@|#[>#]|[@$#&]\w)$/;

/** What the server will read: the tokens, and those gaps between them that count. */
function meaningOf(statement: string, dialect: DialectName): string {
  const tokens = tokenize(statement, dialect);
  const parts = tokens.map(({ kind, start, end }, index) => {
    const text = statement.slice(start, end);
    const next = tokens[index + 1];
    // The formatter indents the lines of a comment.
    if (kind === 'comment' && !text.startsWith('/*!')) return text.replace(/\s+/g, ' ').trim();
    if (!next) return text;
    const gap = statement.slice(end, next.start);
    const following = statement[next.start];
    // A line break joins two strings.
    if (kind === 'string' && next.kind === 'string' && gap.includes('\n')) return `${text}\n`;
    const gapCounts =
      inseparable.test(text + following) ||
      (following === '(' && dialects[dialect].syntax.gluedFunctions?.test(text));
    return gapCounts && gap ? `${text} ` : text;
  });
  return parts.join('\0');
}

/** New line breaks could make a script command of `:name`, or a terminator of `/`, `GO` or `;`. */
function scriptMeaningOf(statement: string, dialect: DialectName, mode: SplitMode): string {
  const { pieces } = splitScript(statement, dialect, mode);
  return JSON.stringify([
    meaningOf(statement, dialect),
    pieces.map(({ kind, text }) => [kind, meaningOf(text, dialect)]),
  ]);
}

/** Changes blanks and line breaks only. Undefined if that cannot be done, or cannot be shown. */
export function formatStatement(
  statement: string,
  dialect: DialectName,
  mode: SplitMode,
): string | undefined {
  if (statement.includes(MASK)) return undefined;
  const { masked, kept } = mask(statement, dialect);
  let formatted: string;
  try {
    formatted = formatDialect(masked, {
      dialect: grammars[dialects[dialect].syntax.formatter],
      paramTypes: { positional: true },
      linesBetweenQueries: 0,
    });
  } catch {
    return undefined;
  }
  formatted = formatted.replace(masks, (_, index: string) => kept[Number(index)]!);
  const isSame = scriptMeaningOf(formatted, dialect, mode) === scriptMeaningOf(statement, dialect, mode);
  return isSame ? formatted : undefined;
}
