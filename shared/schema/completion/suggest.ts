import { selectedAliases, visibleName, type Reference } from '../../sql/analysis/references';
import { findNamed } from '../../sql/analysis/syntax';
import { KEYWORDS, TYPE_WORDS, typedName } from '../../sql/keywords';
import { quoteName, type SqlStyle } from '../../sql/names';
import type { TableName } from '../../values/table';
import { isSameTable, linksFrom, linksTo } from '../catalog/links';
import type { ObjectKind } from '../catalog/objects';
import type { CompletionContext } from './context';
import { columnsOf, describeReference, objectsUnder, type CompletionCatalog } from './resolve';

export interface Suggestion {
  kind: ObjectKind | 'column' | 'schema' | 'alias' | 'join' | 'keyword' | 'function';
  label: string;
  insert: string;
  detail?: string;
}

const COMMON =
  'select,from,where,join,left join,inner join,on,and,or,order by,group by,having,as,insert into,update,delete from,create table,is null,is not null';
const BEFORE_NAME = /^(join|from|into|update|,)$/;
const FUNCTIONS = 'count sum avg min max coalesce nullif abs round lower upper trim substring row_number';

/** The most likely first. Without a catalog, only keywords. */
export async function suggest(
  context: CompletionContext,
  typed: string,
  catalog: CompletionCatalog | undefined,
): Promise<Suggestion[]> {
  const names = catalog ? await nameSuggestions(context, catalog) : [];
  if (context.openQuote) {
    const quotable = names.filter(({ kind }) => kind !== 'join');
    return quotable.map((each) => ({ ...each, insert: quoteName(each.label, catalog!.style) }));
  }
  if (context.qualifiers.length > 0) return names;
  // Keywords follow the case that the user has begun in.
  const cased = (word: string): string => (/^[a-z]/.test(typed) ? word : word.toUpperCase());
  const offer = (kind: Suggestion['kind'], words: Iterable<string>): Suggestion[] =>
    [...words].map(cased).map((label) => ({ kind, label, insert: label }));
  const keywords = offer('keyword', new Set([...COMMON.split(','), ...KEYWORDS, ...TYPE_WORDS]));
  if (context.expects === 'keyword') return [...keywords, ...names];
  return [
    ...names,
    ...(context.expects === 'table' ? [] : offer('function', FUNCTIONS.split(' '))),
    ...keywords,
  ];
}

async function nameSuggestions(
  context: CompletionContext,
  catalog: CompletionCatalog,
): Promise<Suggestion[]> {
  const { qualifiers, references, withQueries, expects } = context;
  if (expects === 'table' || expects === 'procedure') return objectSuggestions(context, catalog);
  const columnsFrom = async (reference: Reference): Promise<Suggestion[]> =>
    (await columnsOf(reference, withQueries, catalog)).map(({ name, typed, typeName }) => ({
      kind: 'column',
      label: name,
      insert: typed,
      detail: [references.length > 1 && visibleName(reference), typeName].filter(Boolean).join(' · '),
    }));

  if (qualifiers.length > 0) {
    const reference =
      qualifiers.length === 1 ? findNamed(references, qualifiers[0]!, visibleName) : undefined;
    const columns = await columnsFrom(reference ?? { path: qualifiers, written: '', start: 0, end: 0 });
    return columns.length > 0 ? columns : objectSuggestions(context, catalog);
  }
  const tables = references.filter((reference) => visibleName(reference) !== undefined);
  const columns = await Promise.all(tables.map(columnsFrom));
  const isShared = (name: string): boolean =>
    columns.filter((list) => list.some(({ label }) => label === name)).length > 1;
  return [
    ...(expects === 'condition' ? await joinConditions(context, catalog) : []),
    ...columnAliases(context, catalog.style),
    // A name that two tables have would be ambiguous without its table.
    ...columns.flatMap((list, index) =>
      list.map((each) =>
        isShared(each.label) ? { ...each, insert: `${tables[index]!.written}.${each.insert}` } : each,
      ),
    ),

    ...tables.map((table): Suggestion => ({
      kind: 'alias',
      label: visibleName(table)!,
      insert: table.written,
      detail: table.alias && table.path.at(-1)?.text,
    })),
  ];
}

/** The names that a SELECT gives its columns, in the clauses that may use them. */
function columnAliases({ queries, start }: CompletionContext, style: SqlStyle): Suggestion[] {
  const query = queries.find((nodes) => nodes[0]?.key === 'select') ?? [];
  if (!query.some((node) => node.start < start && ['order', 'group', 'having'].includes(node.key))) return [];
  return selectedAliases(query).map(({ text, isQuoted }) => ({
    kind: 'alias',
    label: text,
    insert: isQuoted ? quoteName(text, style) : text,
    detail: 'alias',
  }));
}

/** After JOIN: the tables that a key or a link ties to those before it, each with one of these. */
async function relatedTables(
  { queries: [query = []], references, start }: CompletionContext,
  catalog: CompletionCatalog,
): Promise<[related: TableName, to: string][]> {
  if (query.findLast((node) => node.start < start && BEFORE_NAME.test(node.key))?.key !== 'join') return [];
  const pairs = references
    .filter((reference) => reference.end < start)
    .map(async (reference) => {
      const description = await describeReference(reference, catalog);
      if (!description) return [];
      const { table } = description;
      const outward = linksFrom(description, catalog.userLinks).map((link) => link.references);
      const inward = linksTo(table, await catalog.referring(table), catalog.userLinks).map(
        (link) => link.table,
      );
      return [...outward, ...inward].map((other): [TableName, string] => [other, table.name]);
    });
  return (await Promise.all(pairs)).flat();
}

async function objectSuggestions(
  context: CompletionContext,
  catalog: CompletionCatalog,
): Promise<Suggestion[]> {
  const { qualifiers, withQueries, expects } = context;
  const offer = (kind: Suggestion['kind'], label: string): Suggestion => ({
    kind,
    label,
    insert: typedName(label, catalog.style),
    detail: kind,
  });
  const objects = (await objectsUnder(qualifiers, catalog)).filter(
    ({ kind }) => (kind === 'procedure') === (expects === 'procedure'),
  );
  const related = await relatedTables(context, catalog);
  const linked: Suggestion[] = [];
  const others: Suggestion[] = [];
  for (const object of objects) {
    const to = related.find(([table]) => isSameTable(table, object))?.[1];
    const suggestion = offer(object.kind, object.name);
    if (to === undefined) others.push(suggestion);
    else linked.push({ ...suggestion, detail: `related to ${to}` });
  }
  const offered = [...linked, ...others];
  if (qualifiers.length > 0) return offered;
  return [
    ...withQueries.map(({ path, written }): Suggestion => ({
      kind: 'alias',
      label: path[0]!.text,
      insert: written,
    })),
    ...offered,
    ...catalog.scopes.flatMap(({ catalog, schema = catalog }) => (schema ? offer('schema', schema) : [])),
  ];
}

/** The foreign keys between the table just joined and those before it. */
async function joinConditions(
  { references, start }: CompletionContext,
  catalog: CompletionCatalog,
): Promise<Suggestion[]> {
  const earlier = references.filter((reference) => reference.start < start).sort((a, b) => b.start - a.start);
  const [joined, ...others] = await Promise.all(
    earlier.map(async (reference) => ({
      written: reference.written,
      description: await describeReference(reference, catalog),
    })),
  );
  const column = (table: string, name: string): string => `${table}.${typedName(name, catalog.style)}`;
  return others
    .flatMap((other) => [[joined!, other] as const, [other, joined!] as const])
    .flatMap(([child, parent]) =>
      (child.description ? linksFrom(child.description, catalog.userLinks) : [])
        .filter((key) => parent.description && isSameTable(key.references, parent.description.table))
        .map((key): Suggestion => {
          const pairs = key.columns.map(
            (name, index) =>
              `${column(child.written, name)} = ${column(parent.written, key.referencedColumns[index]!)}`,
          );
          return {
            kind: 'join',
            label: pairs.join(' AND '),
            insert: pairs.join(' AND '),
            detail: 'foreign key',
          };
        }),
    );
}
