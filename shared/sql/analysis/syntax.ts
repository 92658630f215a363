// SQL as nested brackets. That is all the grammar that half-typed text can be trusted to have.
import type { DialectName } from '../../dialects';
import { Scanner, type TokenKind } from '../scanner';

/** Brackets nested deeper than this count as plain symbols. */
const MAX_DEPTH = 200;

export interface Node {
  kind: TokenKind | 'group';
  start: number;
  /** Infinity for a bracket that is not closed. */
  end: number;
  text: string;
  /** A word in lower case, or a symbol. Empty for anything else. */
  key: string;
  isUnclosed: boolean;
  children: Node[];
}

/** The statement around `offset`. Of its comments, only one that holds the offset is kept. */
export function statementAt(text: string, offset: number, dialect: DialectName): Node[] {
  let last: Node[] = [];
  for (const nodes of statementsIn(text, dialect, offset)) last = nodes;
  return last;
}

/** Each statement up to the one around `offset`. */
export function* statementsIn(text: string, dialect: DialectName, offset = Infinity): Generator<Node[]> {
  let levels: Node[][] = [[]];
  for (const scanner = new Scanner(text, dialect); scanner.next();) {
    const { kind, start, end, value, isUnclosed } = scanner;
    const key = kind === 'word' || kind === 'symbol' ? value.toLowerCase() : '';
    const node: Node = { kind, start, end, text: value, key, isUnclosed, children: [] };
    if (key === ';') {
      if (start >= offset) break;
      yield levels[0]!;
      levels = [[]];
    } else if (key === '(' && levels.length < MAX_DEPTH) {
      levels.at(-1)!.push({ ...node, kind: 'group', key: '', end: Infinity });
      levels.push(node.children);
    } else if (key === ')' && levels.length > 1) {
      levels.pop();
      levels.at(-1)!.at(-1)!.end = end;
    } else if (kind !== 'comment' || (start < offset && offset <= end)) {
      levels.at(-1)!.push(node);
    }
  }
  yield levels[0]!;
}

export interface Name {
  text: string;
  isQuoted: boolean;
}

export function nameOf(node: Node | undefined): Name | undefined {
  if (node?.kind === 'word') return { text: node.text, isQuoted: false };
  if (node?.kind !== 'quoted-name') return undefined;
  const closer = node.text.at(-1)!;
  return { text: node.text.slice(1, -1).replaceAll(closer + closer, closer), isQuoted: true };
}

/** An exact match wins. Then case is ignored, since databases fold names in different ways. */
export function findNamed<T>(
  items: readonly T[],
  wanted: Name,
  textOf: (item: T) => string | undefined,
): T | undefined {
  const lower = wanted.text.toLowerCase();
  const matches = items.filter((item) => textOf(item)?.toLowerCase() === lower);
  return matches.find((item) => textOf(item) === wanted.text) ?? matches[0];
}

export function splitAt(
  nodes: readonly Node[],
  startsPart: (node: Node, index: number) => boolean,
): Node[][] {
  const parts: Node[][] = [[]];
  nodes.forEach((node, index) => (startsPart(node, index) ? parts.push([node]) : parts.at(-1)!.push(node)));
  return parts;
}
