import type { DialectName } from '../../dialects';
import { type Node, nameOf, splitAt, statementsIn } from './syntax';

/** What follows a routine's head, or a rule's, does not run now. */
const DEFINITIONS = new Set([
  'procedure',
  'proc',
  'function',
  'trigger',
  'package',
  'event',
  'rule',
  'policy',
]);
const VERBS = new Set(['select', 'insert', 'update', 'delete', 'merge']);
/** After these, UPDATE and DELETE are a part of something else. */
const NOT_BEFORE_A_STATEMENT = new Set(['for', 'do', 'key', 'on', '.', ',', 'grant', 'revoke', 'deny', 'or']);

function withoutWhere(nodes: readonly Node[]): 'UPDATE' | 'DELETE' | undefined {
  const isMerge = nodes.some(({ key }) => key === 'merge');
  const starts = (node: Node, index: number): boolean =>
    VERBS.has(node.key) && !NOT_BEFORE_A_STATEMENT.has(nodes[index - 1]?.key ?? '');
  for (const part of isMerge ? [] : splitAt(nodes, starts)) {
    const has = (word: string): boolean => part.some(({ key }) => key === word);
    if (has('where')) continue;
    if (part[0]?.key === 'update' && has('set')) return 'UPDATE';
    if (part[0]?.key === 'delete' && nameOf(part[1])) return 'DELETE';
  }
  return nodes
    .map(({ children }) => (children.length > 0 ? withoutWhere(children) : undefined))
    .find(Boolean);
}

/** The verb of the first UPDATE or DELETE in a text that has no WHERE of its own. */
export function changesEveryRow(sql: string, dialect: DialectName): 'UPDATE' | 'DELETE' | undefined {
  if (!/\b(update|delete)\b/i.test(sql)) return undefined;
  for (const nodes of statementsIn(sql, dialect)) {
    const [first, ...head] = nodes.slice(0, 16).map(({ key }) => key);
    if (/^(create|alter|replace)$/.test(first ?? '') && head.some((word) => DEFINITIONS.has(word)))
      return undefined;
    const onlyPlans = first === 'prepare' || (first === 'explain' && !/\banaly[sz]e\b/i.test(sql));
    const verb = onlyPlans ? undefined : withoutWhere(nodes);
    if (verb) return verb;
  }
  return undefined;
}
