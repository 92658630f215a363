// Writing out what stands for a list of columns.
import { referencesIn, visibleName, type Reference } from '../../sql/analysis/references';
import { findNamed, nameOf } from '../../sql/analysis/syntax';
import { typedName } from '../../sql/keywords';
import type { TableDescription } from '../../values/table';
import type { CompletionContext } from './context';
import { describeReference, type CompletionCatalog } from './resolve';

export interface Expansion {
  label: string;
  start: number;
  end: number;
  insert: string;
}

/** Only of tables and views: the text does not tell every name that a subquery gives. */
async function describeTableOf(
  reference: Reference,
  { withQueries }: CompletionContext,
  catalog: CompletionCatalog,
): Promise<TableDescription | undefined> {
  const [name, more] = reference.path;
  const isQuery = name && !more && findNamed(withQueries, name, ({ path }) => path[0]?.text);
  return isQuery ? undefined : describeReference(reference, catalog);
}

async function expandStar(
  context: CompletionContext,
  offset: number,
  catalog: CompletionCatalog,
): Promise<Expansion | undefined> {
  const [query = []] = context.queries;
  const at = query.findIndex(({ key, start, end }) => key === '*' && start <= offset && offset <= end);
  const before = query[at - 1]?.key ?? '';
  if (query[0]?.key !== 'select' || !['select', 'distinct', 'all', ',', '.'].includes(before))
    return undefined;
  const qualifier = before === '.' ? query[at - 2] : undefined;
  // Such a join gives the columns that it shares only once.
  if (!qualifier && query.some(({ key }) => key === 'using' || key === 'natural')) return undefined;
  const all = referencesIn(query);
  const name = nameOf(qualifier);
  const meant = name ? [findNamed(all, name, visibleName)] : all;
  const names: string[] = [];
  for (const reference of meant) {
    const description = reference && (await describeTableOf(reference, context, catalog));
    if (!description) return undefined;
    const prefix = qualifier || all.length > 1 ? `${reference.written}.` : '';
    names.push(...description.columns.map((column) => prefix + typedName(column.name, catalog.style)));
  }
  const { start } = qualifier ?? query[at]!;
  return names.length > 0
    ? { label: 'Expand *', start, end: query[at]!.end, insert: names.join(', ') }
    : undefined;
}

async function fillInsert(
  context: CompletionContext,
  offset: number,
  catalog: CompletionCatalog,
): Promise<Expansion | undefined> {
  const query = context.queries.find((nodes) => nodes[0]?.key === 'insert') ?? [];
  const [target] = referencesIn(query);
  const [next, afterNext] = query.filter(({ start }) => target && start >= target.end);
  const isEmptyList = next?.kind === 'group' && next.children.length === 0;
  const isThere = isEmptyList
    ? next.start < offset && offset <= next.end
    : offset <= (next?.start ?? Infinity) && next?.kind !== 'group';
  if (!target || offset <= target.end || !isThere) return undefined;
  const description = await describeTableOf(target, context, catalog);
  // Values that are written already were meant for all columns.
  const hasValues = (isEmptyList ? afterNext : next) !== undefined;
  const columns = description?.columns.filter(
    ({ isComputed, autoIncrement }) => !isComputed && (hasValues || !autoIncrement),
  );
  if (!columns?.length) return undefined;
  const list = columns.map(({ name }) => typedName(name, catalog.style)).join(', ');
  const insert = isEmptyList ? `${list}${next.end === Infinity ? ')' : ''}` : `(${list}) `;
  return offset === next?.end ? undefined : { label: 'All columns', start: offset, end: offset, insert };
}

/** The columns for a `*` at the cursor, or for the column list of an INSERT. */
export async function expansionAt(
  context: CompletionContext,
  offset: number,
  catalog: CompletionCatalog,
): Promise<Expansion | undefined> {
  return (await expandStar(context, offset, catalog)) ?? fillInsert(context, offset, catalog);
}
