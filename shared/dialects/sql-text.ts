// Pieces of SQL that several dialects write alike.
import type { SelectParts, Staging } from './dialect';

/** Longer chains of `||` pass SQLite's limit on the depth of an expression. */
const MAX_CHAIN = 50;
const backslashEscapes: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\0': '\\0' };

export function enclose(text: string, quote: string): string {
  return quote + text.replaceAll(quote, quote + quote) + quote;
}

export const doubleQuoted = (name: string): string => enclose(name, '"');

export function withBackslashEscapes(text: string): string {
  return text.replace(/[\\\n\r\0]/g, (character) => backslashEscapes[character]!);
}

const escapedLetters: Record<string, string> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

export function withoutBackslashEscapes(text: string): string {
  return text.replace(/\\([^])/g, (_, letter: string) => escapedLetters[letter] ?? letter);
}

/** Strings, and between them a call for each line end and NUL, since editors and clipboards change those. */
export function textPieces(text: string, characterFunction: string, prefix = ''): string[] {
  return (text.match(/[\n\r\0]|[^\n\r\0]+/g) ?? ['']).map((piece) =>
    /^[\n\r\0]/.test(piece) ? `${characterFunction}(${piece.charCodeAt(0)})` : prefix + enclose(piece, "'"),
  );
}

export function chain(parts: string[], operator = ' || '): string {
  if (parts.length <= MAX_CHAIN) return parts.join(operator);
  const groups: string[] = [];
  for (let start = 0; start < parts.length; start += MAX_CHAIN) {
    groups.push(`(${parts.slice(start, start + MAX_CHAIN).join(operator)})`);
  }
  return chain(groups, operator);
}

export const asDigit = (value: boolean): string => (value ? '1' : '0');

export const asText = (): undefined => undefined;

export function withLimit({ list, table }: SelectParts, count: number): string {
  return `SELECT ${list} FROM ${table} LIMIT ${count}`;
}

export function withTop({ list, table }: SelectParts, count: number): string {
  return `SELECT TOP ${count} ${list} FROM ${table}`;
}

export const codePoints = (text: string): number[] => [...text].map((letter) => letter.codePointAt(0)!);

export const stagingWithUpdateFrom: Staging = {
  create: (stage, select) => `CREATE TEMPORARY TABLE ${stage} AS ${select}`,
  index: (stage, counter) => `CREATE INDEX ${stage}_index ON ${stage} (${counter})`,
  update: ({ table, stage, columns, on, where }) =>
    `UPDATE ${table} AS t SET ${columns.map((name) => `${name} = s.${name}`).join(', ')} FROM ${stage} s WHERE ${on} AND ${where}`,
  drop: (stage) => `DROP TABLE ${stage}`,
};
