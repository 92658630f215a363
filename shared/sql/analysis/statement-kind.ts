// What a text that goes to the driver in one call will do.
import { type DialectName, dialects } from '../../dialects';
import { tokenize } from '../scanner';
import { splitScript } from '../split';
import { intentOf } from './intent';
import { statementWords } from './statement-words';

/** Up to and including the last token that is neither a comment nor, unless it is kept, a semicolon. */
function endOfStatement(sql: string, dialect: DialectName): { end: number; semicolonEnd?: number } {
  const [last, before] = tokenize(sql, dialect)
    .filter(({ kind }) => kind !== 'comment')
    .reverse();
  const isSemicolon = last?.kind === 'symbol' && sql[last.start] === ';';
  return isSemicolon ? { end: before?.end ?? 0, semicolonEnd: last.end } : { end: last?.end ?? 0 };
}

/** Some drivers refuse a final semicolon, but in PL/SQL the one after the last END belongs to the block. */
export function withoutFinalSemicolon(sql: string, dialect: DialectName): string {
  const { semicolonEnd } = endOfStatement(sql, dialect);
  if (semicolonEnd === undefined) return sql.trim();
  const isBlock =
    dialects[dialect].syntax.blocks.declarations && statementWords(sql, dialect).flat().includes('begin');
  return sql.slice(0, isBlock ? semicolonEnd : semicolonEnd - 1).trim();
}

/** The statement without its semicolon, if it is a single query that could stand in another. */
export function bareQuery(sql: string, dialect: DialectName): string | undefined {
  const [words = [], second] = statementWords(sql, dialect);
  const verb = words.find((word) => word !== '(') ?? '';
  const isQuery = ['select', 'with', 'values', 'table'].includes(verb);
  // FOR UPDATE only locks, and a column may be called delete.
  const writes =
    words.includes('into') ||
    (verb === 'with' && /[()] (delete (?![,)]|as\b)|update .* set )/.test(words.join(' ')));
  const isBatch = dialects[dialect].syntax.semicolonsOptional && !intentOf(sql, dialect).isPlain;
  return isQuery && !second && !writes && !isBatch
    ? sql.slice(0, endOfStatement(sql, dialect).end)
    : undefined;
}

/** A single change of rows that gives rows back, parted where its WITH list ends. `list` is empty without one. */
export function returningParts(
  sql: string,
  dialect: DialectName,
): { list: string; main: string } | undefined {
  const [words = [], second] = statementWords(sql, dialect);
  if (second || !words.includes('returning') || !/^(with|insert|update|delete|merge)$/.test(words[0]!))
    return undefined;
  const { end } = endOfStatement(sql, dialect);
  let depth = 0;
  let isAfterBracket = words[0] !== 'with';
  for (const token of tokenize(sql, dialect).filter(({ kind }) => kind !== 'comment')) {
    const text = sql.slice(token.start, token.end);
    if (depth === 0 && isAfterBracket && /^(select|insert|update|delete|merge|values|table)$/i.test(text))
      return {
        list: words[0] === 'with' ? sql.slice(0, token.start) : '',
        main: sql.slice(token.start, end),
      };
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    isAfterBracket = text === ')';
  }
  return undefined;
}

/** True for a change of rows that gives none back. */
export function returnsNoRows(sql: string, dialect: DialectName): boolean {
  const words = statementWords(sql, dialect).flat();
  const isChange = /^(insert|update|delete|replace|merge)$/.test(words[0] ?? '');
  return isChange && !words.includes('returning') && !words.includes('output');
}

/** True for one definition, such as a trigger, with a semicolon in its body. */
export function isOneBody(sql: string, dialect: DialectName): boolean {
  if (!sql.includes(';') || /^\s*begin\s+not\s+atomic\b/i.test(sql)) return false;
  if (/^\s*\/\*M?!/.test(sql)) return true;
  const [only, second] = splitScript(sql, dialect).pieces;
  return !!only && !second && statementWords(only.text, dialect).length > 1;
}
