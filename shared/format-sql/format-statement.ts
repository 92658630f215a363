import {
  db2,
  type DialectOptions,
  formatDialect,
  mariadb,
  plsql,
  postgresql,
  sql,
  sqlite,
  transactsql,
} from 'sql-formatter';
import type { Dialect } from '../odbc/source';
import { tokenize } from '../sql/scanner';

const grammars: Record<Dialect, DialectOptions> = {
  ansi: sql,
  postgresql,
  mysql: mariadb,
  sqlite,
  sqlserver: transactsql,
  oracle: plsql,
  db2,
  access: transactsql,
};

const MASK = 'odbcwb_kept_';
const masks = new RegExp(`${MASK}(\\d+)_`, 'g');

/** Puts a plain name in the place of each ODBC escape, string and quoted name, and of Access's #dates#. */
function mask(statement: string, dialect: Dialect): { masked: string; kept: string[] } {
  const kept: string[] = [];
  let [masked, copied, depth, opened] = ['', 0, 0, 0];
  const keep = (start: number, end: number): void => {
    masked += `${statement.slice(copied, start)}${MASK}${kept.length}_`;
    kept.push(statement.slice(start, end));
    copied = end;
  };
  for (const { kind, start, end } of tokenize(statement, dialect)) {
    const symbol = kind === 'symbol' ? statement[start] : undefined;
    const isDateMark = dialect === 'access' && symbol === '#';
    if (symbol === '{' || (isDateMark && depth === 0)) {
      if (depth++ === 0) opened = start;
    } else if ((symbol === '}' || isDateMark) && depth > 0) {
      if (--depth === 0) keep(opened, end);
    } else if (depth === 0 && (kind === 'string' || kind === 'quoted-name')) keep(start, end);
  }
  return { masked: masked + statement.slice(copied), kept };
}

/**
 * What the server will read: the tokens, and the gaps that count. A gap counts between two signs
 * (`< =`, `- -`), after a sign that starts a name (`@a`, `:a`), and between two strings, which a
 * line break joins. MySQL also minds one between a function's name and its bracket.
 */
function meaningOf(statement: string, dialect: Dialect): string {
  const tokens = tokenize(statement, dialect);
  const parts = tokens.map(({ kind, start, end }, index) => {
    const text = statement.slice(start, end);
    const next = tokens[index + 1];
    const gap = statement.slice(end, next?.start);
    const pair = kind === 'symbol' ? text + (next ? statement[next.start] : '') : '';
    const gapCounts = /^([<>=!|&~^@#:?]{2}|--|->|[@:$#&]\w)$/.test(pair) && !/^(:\w|\?.|.\?)$/.test(pair);
    if (gapCounts) return text + (gap && ' ');
    if (kind === 'string' && next?.kind === 'string') return text + (gap.includes('\n') ? '\n' : gap && ' ');
    const isCall =
      dialect === 'mysql' &&
      /^(count|sum|min|max|cast|trim|substr|substring|now|group_concat|extract)$/i.test(text);
    if (isCall && next && statement[next.start] === '(') return text + (gap && ' ');
    // The formatter indents the lines of a comment.
    return kind === 'comment' ? text.replace(/\s+/g, ' ').trim() : text;
  });
  return parts.join('\0');
}

/** Changes blanks and line breaks only. Undefined if that cannot be done, or cannot be shown. */
export function formatStatement(statement: string, dialect: Dialect): string | undefined {
  if (statement.includes(MASK)) return undefined;
  const { masked, kept } = mask(statement, dialect);
  let formatted: string;
  try {
    formatted = formatDialect(masked, {
      dialect: grammars[dialect],
      paramTypes: { positional: true },
      linesBetweenQueries: 0,
    });
  } catch {
    return undefined;
  }
  formatted = formatted.replace(masks, (_, index: string) => kept[Number(index)]!);
  // A line that starts with a colon is a script command, and GO or / alone on one ends a statement.
  const scriptLines = (text: string): number => text.match(/^\s*(:|(go|\/)\s*$)/gim)?.length ?? 0;
  const isSame = meaningOf(formatted, dialect) === meaningOf(statement, dialect);
  return isSame && scriptLines(formatted) <= scriptLines(statement) ? formatted : undefined;
}
