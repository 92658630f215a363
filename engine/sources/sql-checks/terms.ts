import { expectsTable, referencesIn, withQueriesIn } from '../../../shared/sql/analysis/references';
import { nameOf, type Node } from '../../../shared/sql/analysis/syntax';
import { isTemporal } from '../../../shared/values/column-type';
import { fileColumn, type FileColumn } from '../../formats/file-table';
import { comparisonFault } from './comparisons';

/** A piece of an expression. */
export type Term =
  | { kind: 'column'; column: FileColumn }
  | { kind: 'number' | 'string'; text: string }
  /** A name in double quotes that nothing in the statement has. SQLite takes it for a string. */
  | { kind: 'stray'; text: string }
  /** `call` is the function whose arguments they are. */
  | { kind: 'brackets'; call: string; terms: Term[] }
  /** An operator or a keyword in lower case, or empty for a name that is not known to be a file's column. */
  | { kind: 'word'; key: string };

const KEYWORDS = new Set(
  'select distinct all from where group by order having on using join and or not in is like glob between case when then else as set values limit offset union except intersect exists escape collate over filter true false'.split(
    ' ',
  ),
);
/** The column whose values a call's result is spelled like, if there is one. */
function columnGivenBy(call: string, [first, ...rest]: Term[]): FileColumn | undefined {
  if (first?.kind !== 'column') return undefined;
  const { column } = first;
  const isText = column.kind === 'text';
  if (/^(coalesce|ifnull)$/.test(call)) {
    const fits = (term: Term): boolean =>
      term.kind === 'word'
        ? term.key === ','
        : (term.kind === 'number' || term.kind === 'string') &&
          (isText || !comparisonFault(column, term, false));
    return rest.every(fits) ? column : undefined;
  }
  if (rest.length > 0) return undefined;
  if (call === 'date' && isTemporal(column.kind)) return fileColumn(column.name, 'DATE');
  // The least and the greatest text get a notice of their own.
  return /^(|trim|ltrim|rtrim|upper|lower)$/.test(call) || (/^(min|max)$/.test(call) && !isText)
    ? column
    : undefined;
}

function levelsOf(nodes: readonly Node[]): (readonly Node[])[] {
  return [nodes, ...nodes.flatMap(({ children }) => (children.length > 0 ? levelsOf(children) : []))];
}

const folded = (name: string): string => name.normalize().toLowerCase();
const endsOperand = (node: Node | undefined): boolean =>
  !!node && node.kind !== 'symbol' && (!KEYWORDS.has(node.key) || /^(true|false)$/.test(node.key));

/** What the names of one statement stand for. It does not tell the statement's subqueries apart. */
export class StatementScope {
  private readonly tables: { alias: string; columns: readonly FileColumn[] }[] = [];
  /** The names that the statement gives. Those of a plain column map to its name. */
  private readonly given = new Map<string, string | undefined>();
  private hasUnknownTable = false;
  readonly hasSubquery: boolean;

  constructor(
    private readonly nodes: readonly Node[],
    columnsOf: (table: string) => readonly FileColumn[] | undefined,
  ) {
    const levels = levelsOf(nodes);
    this.hasSubquery = levels.some((level) => level !== nodes && level.some(({ key }) => key === 'select'));
    const queries = levels.flatMap(withQueriesIn);
    for (const { path, columnNames = [] } of queries)
      for (const { text } of [...path, ...columnNames]) this.given.set(folded(text), undefined);
    for (const { path, alias } of levels.flatMap((level) => referencesIn(level, 'complete'))) {
      const name = path.at(-1)?.text;
      if (name === undefined || queries.some((query) => folded(query.path[0]!.text) === folded(name)))
        continue;
      const columns = columnsOf(name);
      if (columns) this.tables.push({ alias: folded(alias?.text ?? name), columns });
      this.hasUnknownTable ||= !columns;
    }
    for (const level of levels) level.forEach((_, at) => this.noteAlias(level, at));
  }

  get columnNames(): string[] {
    return this.tables.flatMap(({ columns }) => columns.map(({ name }) => name));
  }

  terms(nodes = this.nodes): Term[] {
    const terms: Term[] = [];
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at]!;
      const next = nodes[at + 1];
      if (next?.kind === 'group' && node.kind === 'word' && !KEYWORDS.has(node.key)) {
        terms.push(this.brackets(node.key, nodes[++at]!));
      } else if (node.kind === 'group') {
        terms.push(
          /^(in|using)$/.test(nodes[at - 1]?.key ?? '')
            ? { kind: 'brackets', call: 'in', terms: this.terms(node.children) }
            : this.brackets('', node),
        );
      } else if (node.kind === 'string') {
        terms.push({ kind: 'string', text: node.text.slice(1, -1).replaceAll("''", "'") });
      } else if (/^\d/.test(node.key) || (node.key === '.' && /^\d/.test(next?.key ?? ''))) {
        let { text } = node;
        while (nodes[at + 1]?.start === nodes[at]!.end && /^[.\d]/.test(nodes[at + 1]!.key))
          text += nodes[++at]!.text;
        terms.push({ kind: 'number', text });
      } else if (node.kind === 'symbol') {
        const isPair = next?.start === node.end && /^(<=|>=|<>|!=|==|\|\||->)$/.test(node.key + next.key);
        terms.push({ kind: 'word', key: isPair ? node.key + nodes[++at]!.key : node.key });
      } else if (next?.key !== '.') {
        terms.push(this.name(nodes, at));
      } else {
        at++;
      }
    }
    return terms;
  }

  private noteAlias(level: readonly Node[], at: number): void {
    const name = nameOf(level[at]);
    const last = level[at - 1]?.key === 'as' ? at - 2 : at - 1;
    if (!name || KEYWORDS.has(level[at]!.key) || !endsOperand(level[last])) return;
    const first = level[last - 1]?.key === '.' ? last - 2 : last;
    const isPlain = /^(select|distinct|,)$/.test(level[first - 1]?.key ?? '');
    this.given.set(folded(name.text), isPlain ? nameOf(level[last])?.text : undefined);
  }

  private brackets(call: string, { children }: Node): Term {
    const terms = this.terms(children);
    const column = columnGivenBy(call, terms);
    return column ? { kind: 'column', column } : { kind: 'brackets', call, terms };
  }

  private name(nodes: readonly Node[], at: number): Term {
    const node = nodes[at]!;
    const text = nameOf(node)?.text;
    const before = nodes[at - 1]?.key ?? '';
    if (text === undefined || KEYWORDS.has(node.key)) return { kind: 'word', key: node.key };
    if (before === 'as' || expectsTable(nodes, at)) return { kind: 'word', key: '' };
    const column = this.columnNamed(text, before === '.' ? nameOf(nodes[at - 2])?.text : undefined);
    if (column) return { kind: 'column', column };
    const isKnown =
      this.hasUnknownTable ||
      this.given.has(folded(text)) ||
      this.columnNames.some((name) => folded(name) === folded(text)) ||
      /^(rowid|oid|_rowid_)$/i.test(text) ||
      // SQLite names a subquery's columns after their expressions.
      (this.hasSubquery && /^column\d+$|^\w+\(.*\)$/.test(text));
    const isString = node.text.startsWith('"') && !/^(\.|over|window|collate)$/.test(before) && !isKnown;
    return isString ? { kind: 'stray', text } : { kind: 'word', key: '' };
  }

  private columnNamed(name: string, qualifier?: string): FileColumn | undefined {
    const named = this.tables.filter(({ alias }) => alias === folded(qualifier ?? ''));
    const withName = (wanted: string): FileColumn[] =>
      (named.length > 0 ? named : this.tables).flatMap(({ columns }) =>
        columns.filter((column) => folded(column.name) === folded(wanted)),
      );
    let found = withName(name);
    if (named.length === 0 && this.given.has(folded(name)) && (this.hasSubquery || found.length === 0))
      found = withName(this.given.get(folded(name)) ?? '\0');
    if (qualifier !== undefined && named.length === 0 && this.hasUnknownTable) return undefined;
    return found.every(({ kind }) => kind === found[0]!.kind) ? found[0] : undefined;
  }
}
