// Where in a statement the database's message points.
import type { DialectName } from '../../dialects';
import { tokenize, type Token } from '../scanner';

export interface ErrorPlaces {
  /** Several where the message quotes a word that stands more than once. */
  ranges: { start: number; end: number }[];
  /** What the word may be a misspelling of. */
  missing?: 'name' | 'keyword';
}

const MAX_RANGES = 20;
const UNKNOWN_NAME =
  /does ?n[o']t exist|no such|unknown (column|table)|invalid (column|object) name|invalid identifier|not found|\bno (column|table)|undefined name|not valid in the context|could not be bound|(column|table) unknown/i;
const AT_THE_END = /at end of input|incomplete input|near '' at line|unexpected end/i;
/** Dots may stand inside the quotes or between them. */
const QUOTED = /(?<!\w)(["'`])((?:(?!\1).)+(?:\1\.\1(?:(?!\1).)+)*)\1(?!\w)/;
const AFTER_ITS_KIND =
  /\b(?:column|table|function|procedure)(?: unknown)?:?\s+([\p{L}\d_$#.]*[\p{L}\d_$#])/iu;

function lineStart(sql: string, line: number): number {
  return sql.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, 0);
}

/** Where a message repeats a line, perhaps shortened, and has a caret under it. */
function caretOffset(message: string, sql: string): number | undefined {
  const [, label, line, shown, indent] =
    /^(LINE (\d+): (?:\.\.\.)?)(.*?)(?:\.\.\.)?\r?\n( *)\^/m.exec(message) ?? [];
  const found = shown ? sql.indexOf(shown, lineStart(sql, Number(line))) : -1;
  return found < 0 ? undefined : found + indent!.length - label!.length;
}

function offsetIn(message: string, sql: string): number | undefined {
  const [, rest, restLine] = /near '([^]+?)(?:\.\.\.)?' at line (\d+)/.exec(message) ?? [];
  if (rest) {
    // The quote runs to the statement's end, unless it was shortened.
    const found = sql.endsWith(rest)
      ? sql.length - rest.length
      : sql.indexOf(rest, lineStart(sql, Number(restLine)));
    return found < 0 ? undefined : found;
  }
  const [, line, unit = '', column] =
    /\bline:? (\d+),? (?:at )?(col(?:umn)?|position):? (\d+)/i.exec(message) ?? [];
  // Columns count from 1, and the positions in a line from 0.
  if (line) return lineStart(sql, Number(line)) + Number(column) - Number(/^col/i.test(unit));
  const [, character] = /\b(?:at character|position:) (\d+)/i.exec(message) ?? [];
  return character ? [...sql].slice(0, Number(character) - 1).join('').length : undefined;
}

function occurrences(written: string, sql: string, tokens: Token[]): Token[] {
  const textOf = (token: Token | undefined): string => {
    const text = token ? sql.slice(token.start, token.end).toLowerCase() : '';
    return token?.kind === 'quoted-name' ? text.slice(1, -1) : text;
  };
  const whole = tokens.filter((token) => textOf(token) === written.toLowerCase());
  if (whole.length > 0) return whole;
  const [name, qualifier] = written.toLowerCase().replace(/["'`]/g, '').split('.').reverse();
  const named = tokens.filter((token) => textOf(token) === name);
  const qualified = tokens.filter(
    (token, at) => textOf(token) === name && textOf(tokens[at - 2]) === qualifier,
  );
  return qualified.length > 0 ? qualified : named;
}

/** Undefined if no message has a position, or quotes something that stands in the statement. */
export function errorPlaces(
  sql: string,
  messages: readonly string[],
  dialect: DialectName,
): ErrorPlaces | undefined {
  const tokens = tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment');
  for (const message of messages) {
    const offset = caretOffset(message, sql) ?? offsetIn(message, sql);
    const written = QUOTED.exec(message)?.[2] ?? AFTER_ITS_KIND.exec(message)?.[1];
    let found: Token[] = [];
    if (AT_THE_END.test(message)) found = tokens.slice(-1);
    else if (offset !== undefined) found = tokens.filter(({ end }) => end > offset).slice(0, 1);
    else if (written) found = occurrences(written, sql, tokens);
    if (found.length === 0) continue;
    const missing = UNKNOWN_NAME.test(message) ? 'name' : /syntax/i.test(message) ? 'keyword' : undefined;
    return { ranges: found.slice(0, MAX_RANGES).map(({ start, end }) => ({ start, end })), missing };
  }
  return undefined;
}
