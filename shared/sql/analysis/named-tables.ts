import type { DialectName } from '../../dialects';
import { type Reference, referencesIn } from './references';
import { statementWords } from './statement-words';
import { type Node, statementsIn } from './syntax';

export interface NamedTable {
  /** With its qualifiers, the outermost first. */
  path: string[];
  /** As it stands in the statement. */
  written: string;
}

function referencesWithin(nodes: readonly Node[]): Reference[] {
  const inner = nodes.flatMap(({ children }, index) => {
    const isArgument = /^table_x?info$/.test(nodes[index - 1]?.key ?? '') && children[0];
    return referencesWithin(isArgument ? [{ ...isArgument, key: 'from' }, ...children] : children);
  });
  return [...referencesIn(nodes, 'complete'), ...inner];
}

/** The names that stand where a table is expected, in all of a text's statements and subqueries. */
export function tablesNamedIn(sql: string, dialect: DialectName): NamedTable[] {
  return [...statementsIn(sql, dialect)].flatMap((nodes) => {
    const byStart = new Map(referencesWithin(nodes).map((reference) => [reference.start, reference]));
    return [...byStart.values()]
      .filter(({ path }) => path.length > 0)
      .sort((one, other) => one.start - other.start)
      .map(({ path, start, end }) => ({
        path: path.map(({ text }) => text),
        written: sql.slice(start, end),
      }));
  });
}

/** The table as a query spells it, if it reads just one, and directly. */
export function soleTable(sql: string, dialect: DialectName): string | undefined {
  const [only, second] = tablesNamedIn(sql, dialect);
  const words = statementWords(sql, dialect).flat();
  const from = words.indexOf('from');
  if (!only || second || from < 0 || words.includes('from', from + 1)) return undefined;
  const isCall = words[from + 2 * only.path.length] === '(';
  return isCall ? undefined : only.written;
}
