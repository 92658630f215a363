import type { DialectName } from '../../dialects';
import {
  expectsTable,
  queriesIn,
  type Reference,
  referencesIn,
  withQueriesIn,
} from '../../sql/analysis/references';
import { type Name, nameOf, type Node, statementAt } from '../../sql/analysis/syntax';

export interface CompletionContext {
  /** The text that a suggestion replaces. */
  start: number;
  end: number;
  /** The quote that the user has begun the name with. */
  openQuote?: string;
  /** The names before the dots. */
  qualifiers: Name[];
  expects: 'table' | 'procedure' | 'condition' | 'value' | 'keyword';
  /** Innermost first. */
  references: Reference[];
  withQueries: Reference[];
  /** The query around the cursor at each depth of brackets, innermost first. */
  queries: Node[][];
}

const BEFORE_VALUE = new Set(
  'select distinct where and or not by set having when then else case between like in returning from column'.split(
    ' ',
  ),
);

/** What may be typed at `offset`. Undefined inside a string, a comment or a number. */
export function completionContext(
  text: string,
  offset: number,
  dialect: DialectName,
): CompletionContext | undefined {
  const references: Reference[] = [];
  const withQueries: Reference[] = [];
  const queries: Node[][] = [];
  let level = statementAt(text, offset, dialect);
  for (let isNested = false; ; isNested = true) {
    const query = queriesIn(level).findLast((nodes) => nodes[0] && nodes[0].start < offset) ?? [];
    queries.unshift(query);
    references.unshift(...referencesIn(query));
    withQueries.unshift(...withQueriesIn(level));
    const group = query.find(({ kind, start, end }) => kind === 'group' && start < offset && offset < end);
    if (!group) {
      const place = placeIn(query, offset, isNested);
      return place && { ...place, references, withQueries, queries };
    }
    level = group.children;
  }
}

function placeIn(
  query: Node[],
  offset: number,
  isNested: boolean,
): Omit<CompletionContext, 'references' | 'withQueries' | 'queries'> | undefined {
  let index = query.findLastIndex(({ start }) => start < offset);
  const touched = query[index] && offset <= query[index]!.end ? query[index] : undefined;
  if (touched && (touched.kind === 'string' || touched.kind === 'comment' || /^\d/.test(touched.key)))
    return undefined;
  const typed = nameOf(touched) && touched;
  if (!typed) index++;

  const qualifiers: Name[] = [];
  for (; query[index - 1]?.key === '.'; index -= 2) {
    const qualifier = nameOf(query[index - 2]);
    if (!qualifier || /^\d/.test(query[index - 2]!.key)) return undefined;
    qualifiers.unshift(qualifier);
  }
  const isQuoted = typed?.kind === 'quoted-name';
  // An open quote seems to run on to the next one, or to the end of the text.
  const reachesToEnd = isQuoted && !typed.isUnclosed && !typed.text.includes('\n');
  return {
    start: typed?.start ?? offset,
    end: reachesToEnd ? typed.end : offset,
    openQuote: isQuoted ? typed.text[0] : undefined,
    qualifiers,
    expects: expectation(query, index, isNested),
  };
}

function expectation(query: Node[], index: number, isNested: boolean): CompletionContext['expects'] {
  const before = query[index - 1];
  if (!before) return isNested ? 'value' : 'keyword';
  if (expectsTable(query, index)) return 'table';
  if (['call', 'exec', 'execute'].includes(before.key)) return 'procedure';
  if (before.key === 'on') return 'condition';
  const isAllColumns =
    before.key === '*' && ['select', 'distinct', '.', ','].includes(query[index - 2]?.key ?? '');
  return (before.kind === 'symbol' && !isAllColumns) || BEFORE_VALUE.has(before.key) ? 'value' : 'keyword';
}
