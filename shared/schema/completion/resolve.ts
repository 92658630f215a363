// From names in the text to what the catalog knows.
import { dialects } from '../../dialects';
import { queriesIn, referencesIn, selectedNames, type Reference } from '../../sql/analysis/references';
import { findNamed, type Name } from '../../sql/analysis/syntax';
import { typedName } from '../../sql/keywords';
import { quoteName, type SqlStyle } from '../../sql/names';
import type { TableDescription, TableName } from '../../values/table';
import type { Link } from '../catalog/links';
import { isInScope, type CatalogObject, type Scope, type Scopes } from '../catalog/objects';

/** What cannot be read is empty or undefined; completion never fails. */
export interface CompletionCatalog extends Scopes {
  style: SqlStyle;
  objects(scope: Scope): Promise<CatalogObject[]>;
  describe(table: TableName): Promise<TableDescription | undefined>;
  /** The foreign keys that point at a table. */
  referring(table: TableName): Promise<Link[]>;
  userLinks: Link[];
}

interface KnownColumn {
  name: string;
  /** As SQL. */
  typed: string;
  typeName?: string;
}

/** The objects that a name after these qualifiers can mean. */
export async function objectsUnder(qualifiers: Name[], catalog: CompletionCatalog): Promise<CatalogObject[]> {
  const { scopes, current } = catalog;
  const home = scopes.find((scope) => isInScope(current, scope));
  const [first, second] = qualifiers;
  const named = first && findNamed(scopes, first, (scope) => scope.schema ?? scope.catalog);
  const scope = named ?? home;
  const objects = scope ? await catalog.objects(scope) : [];
  const schema = named ? second : first;
  if (schema) return objects.filter((object) => object.schema?.toLowerCase() === schema.text.toLowerCase());
  return named ? objects : objects.filter((object) => isInScope(object, current));
}

export async function describeReference(
  { path }: Pick<Reference, 'path'>,
  catalog: CompletionCatalog,
): Promise<TableDescription | undefined> {
  const name = path.at(-1);
  if (!name) return undefined;
  const tables = (await objectsUnder(path.slice(0, -1), catalog)).filter(({ kind }) => kind !== 'procedure');
  const isFolded = !name.isQuoted && dialects[catalog.style.dialect].names.folds === 'lower';
  const table = findNamed(
    tables,
    isFolded ? { ...name, text: name.text.toLowerCase() } : name,
    (each) => each.name,
  );
  return table && catalog.describe(table);
}

export async function columnsOf(
  reference: Reference,
  withQueries: Reference[],
  catalog: CompletionCatalog,
): Promise<KnownColumn[]> {
  const { style } = catalog;
  const asWritten = ({ text, isQuoted }: Name): KnownColumn => ({
    name: text,
    typed: isQuoted ? quoteName(text, style) : text,
  });
  const named =
    reference.path.length === 1
      ? findNamed(withQueries, reference.path[0]!, ({ path }) => path[0]!.text)
      : undefined;
  const { subquery, columnNames } = named ?? reference;
  if (columnNames) return columnNames.map(asWritten);
  if (!subquery) {
    const { columns = [] } = (await describeReference(reference, catalog)) ?? {};
    return columns.map(({ name, typeName }) => ({ name, typed: typedName(name, style), typeName }));
  }
  const query = queriesIn(subquery).find((nodes) => nodes[0]?.key === 'select') ?? [];
  const selected = selectedNames(query);
  const columns = selected.filter((name) => name !== '*').map(asWritten);
  if (!selected.includes('*')) return columns;
  // A recursive query must not be looked up inside itself.
  const others = withQueries.filter((each) => each !== named);
  for (const inner of referencesIn(query)) columns.push(...(await columnsOf(inner, others, catalog)));
  return columns;
}
