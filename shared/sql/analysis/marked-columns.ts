import type { DialectName } from '../../dialects';
import { tokenize } from '../scanner';

export interface MarkedColumns {
  /** As it is written. */
  table: string;
  /** For each `?`: its column's name in lower case, or its position in an INSERT that lists none. */
  columns: (string | number | undefined)[];
  /** How many of the first marks are values to store, and not to compare. */
  storedCount: number;
}

const bareName = (text: string): string => text.replace(/^["`[](.*).$/s, '$1').toLowerCase();

/** The indexes of the words of each item of the list that opens at `start`. */
function listItems(words: string[], start: number): number[][] {
  const items: number[][] = [[]];
  for (let at = start + 1, depth = 1; at < words.length; at++) {
    depth += words[at] === '(' || words[at] === '{' ? 1 : words[at] === ')' || words[at] === '}' ? -1 : 0;
    if (depth === 0) break;
    if (depth === 1 && words[at] === ',') items.push([]);
    else items.at(-1)!.push(at);
  }
  return items;
}

/** The columns that a statement on one table gives a bare `?` to, or compares with one. */
export function markedColumns(sql: string, dialect: DialectName): MarkedColumns | undefined {
  const texts = tokenize(sql, dialect).flatMap(({ kind, start, end }) =>
    kind === 'comment' ? [] : [sql.slice(start, end)],
  );
  const words = texts.map((text) => text.toLowerCase());
  const leads = words.flatMap((word, at) => (/^(into|update|from|join)$/.test(word) ? [at] : []));
  if (leads.length !== 1) return undefined;
  let end = leads[0]! + 2;
  while (words[end] === '.') end += words[end + 1] === '.' ? 1 : 2;
  if (words[end] === ',' || words[end + 1] === ',') return undefined;
  const table = texts.slice(leads[0]! + 1, end).join('');
  const marks = words.flatMap((word, at) => (word === '?' ? [at] : []));
  const lead = words[leads[0]!];
  if (lead !== 'into') {
    const columnBefore = (at: number): string | undefined => {
      let name = at - 1;
      while (/^([=<>!]|like|not)$/.test(words[name] ?? '')) name--;
      return name < at - 1 && /^([,);]|\w+|)$/.test(words[at + 1] ?? '')
        ? bareName(texts[name] ?? '')
        : undefined;
    };
    const where = words.includes('where') ? words.indexOf('where') : words.length;
    const storedCount = lead === 'update' ? marks.filter((at) => at < where).length : 0;
    return { table, columns: marks.map(columnBefore), storedCount };
  }
  const names =
    words[end] === '(' ? listItems(words, end).map(([at]) => bareName(texts[at!] ?? '')) : undefined;
  const values = words.includes('values', end) ? listItems(words, words.indexOf('values', end) + 1) : [];
  const columns = marks.map((at) => {
    const position = values.findIndex((item) => item.length === 1 && item[0] === at);
    return position < 0 ? undefined : names ? names[position] : position;
  });
  return { table, columns, storedCount: marks.length };
}
