// The tables that a query names, and what it calls them.
import { type Name, nameOf, type Node, splitAt } from './syntax';

export interface Reference {
  /** The table's name with its qualifiers. Empty for a subquery. */
  path: Name[];
  alias?: Name;
  /** The alias, or else the table's name, as the user wrote it. */
  written: string;
  subquery?: Node[];
  /** Column names given after the name of a WITH query. */
  columnNames?: Name[];
  /** Where the name stands. */
  start: number;
  end: number;
}

/** What the rest of its query calls a table. */
export const visibleName = ({ alias, path }: Reference): string | undefined => (alias ?? path.at(-1))?.text;

const words = (text: string): Set<string> => new Set(text.split(' '));

const QUERY_STARTS = words('select insert update delete merge');
const BEFORE_INNER_VERB = words('for do key then on');
const BEFORE_TABLE = words('from join into update table truncate references describe using');
const CLAUSES = words('select from where group order having set values returning limit window union into');
const NEVER_A_TABLE = words('select values set if');
const NO_ALIAS = words(
  'select from where group order having set values returning limit offset fetch window union except intersect ' +
    'minus join inner left right full cross natural outer straight_join on using with for when default add drop alter',
);

/** The parts of a UNION, or statements that no semicolon parts. */
export function queriesIn(nodes: readonly Node[]): Node[][] {
  return splitAt(
    nodes,
    ({ key }, index) => QUERY_STARTS.has(key) && !BEFORE_INNER_VERB.has(nodes[index - 1]?.key ?? ''),
  );
}

const clauseBefore = (nodes: readonly Node[], index: number): string | undefined =>
  nodes.slice(0, index).findLast(({ key }) => CLAUSES.has(key))?.key;

/** True when a table's name belongs at `index`. */
export function expectsTable(
  nodes: readonly Node[],
  index: number,
  clause = clauseBefore(nodes, index),
): boolean {
  const [beforeThat = '', before = ''] = [nodes[index - 2]?.key, nodes[index - 1]?.key];
  if (before === 'update') return !BEFORE_INNER_VERB.has(beforeThat);
  if (before === 'from')
    return beforeThat !== 'distinct' && !/^(year|month|day|hour|minute|second|epoch)$/.test(beforeThat);
  if (before === 'exists') return beforeThat === 'if';
  if (before === 'on') return nodes[0]?.key === 'create';
  if (before !== ',') return BEFORE_TABLE.has(before);
  return clause === 'from';
}

/** SQLite also takes a string for a table's name. */
function tableNameOf(node: Node): Name | undefined {
  return nameOf(node.kind === 'string' ? { ...node, kind: 'quoted-name' } : node);
}

/** @param text In half-typed text, a keyword where a table belongs means that the table is still missing. */
export function referencesIn(
  nodes: readonly Node[],
  text: 'half-typed' | 'complete' = 'half-typed',
): Reference[] {
  let clause = '';
  return nodes.flatMap((first, index): Reference[] => {
    const before = nodes[index - 1]?.key ?? '';
    if (CLAUSES.has(before)) clause = before;
    const isMembership = text === 'complete' && before === 'in' && first.kind !== 'group';
    if (!isMembership && !expectsTable(nodes, index, clause)) return [];
    if ((text === 'complete' ? NEVER_A_TABLE : NO_ALIAS).has(first.key)) return [];
    const isGroup = first.kind === 'group';
    if (isGroup && !first.children.some(({ key }) => key === 'select')) {
      // Access puts each join in brackets.
      return nodes[index - 1]!.key === 'using'
        ? []
        : referencesIn([{ ...first, key: 'from' }, ...first.children], text);
    }
    const path: Name[] = [];
    let last = index;
    for (let name = tableNameOf(first); name;) {
      path.push(name);
      name = nodes[last + 1]?.key === '.' ? nameOf(nodes[last + 2]) : undefined;
      if (name) last += 2;
    }
    if (!isGroup && path.length === 0) return [];
    const next = nodes[nodes[last + 1]?.key === 'as' ? last + 2 : last + 1];
    const alias = next && !NO_ALIAS.has(next.key) ? nameOf(next) : undefined;
    const written = (alias ? next! : nodes[last]!).text;
    return [
      {
        path,
        alias,
        written,
        subquery: isGroup ? first.children : undefined,
        start: first.start,
        end: nodes[last]!.end,
      },
    ];
  });
}

/** The queries that a WITH names. */
export function withQueriesIn(nodes: readonly Node[]): Reference[] {
  return nodes.flatMap((node, index): Reference[] => {
    const name = nameOf(node);
    if (!name || !['with', 'recursive', ','].includes(nodes[index - 1]?.key ?? '')) return [];
    const rest = nodes
      .slice(index + 1, index + 6)
      .filter(({ key }) => key !== 'not' && key !== 'materialized');
    const list = rest[0]?.kind === 'group' ? rest.shift() : undefined;
    if (rest[0]?.key !== 'as' || rest[1]?.kind !== 'group') return [];
    const columnNames = list?.children.flatMap((child) => nameOf(child) ?? []);
    return [
      {
        path: [name],
        written: node.text,
        subquery: rest[1].children,
        columnNames,
        start: node.start,
        end: node.end,
      },
    ];
  });
}

function selectedItems(query: readonly Node[]): Node[][] {
  const end = query.findIndex(({ key }) => key === 'from');
  return splitAt(query.slice(1, end < 0 ? undefined : end), ({ key }) => key === ',');
}

/** The names that follow a selected expression, with AS or without. */
export function selectedAliases(query: readonly Node[]): Name[] {
  return selectedItems(query).flatMap((item) => {
    const [before, last] = [item.at(-2), item.at(-1)];
    const followsValue = before && before.kind !== 'symbol' && !/^(distinct|all)$/.test(before.key);
    return followsValue && !/^(\d|(end|null)$)/.test(last!.key) ? (nameOf(last) ?? []) : [];
  });
}

/** What a SELECT calls its columns. `*` stands for those of its tables. */
export function selectedNames(query: readonly Node[]): (Name | '*')[] {
  return selectedItems(query).flatMap((item) => {
    const last = item.at(-1);
    if (last?.key === '*') return '*';
    return /^\d|^end$/.test(last?.key ?? '') ? [] : (nameOf(last) ?? []);
  });
}
