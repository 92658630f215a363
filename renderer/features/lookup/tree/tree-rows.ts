// The tree as a flat list of the rows that are open. Building it asks the cache for just those.
import type { ErrorData } from '../../../../shared/base/errors';
import { countOf } from '../../../../shared/base/progress';
import { isInScope, type ObjectKind, type Scope, scopeKey } from '../../../../shared/schema/catalog/objects';
import type { TableDescription } from '../../../../shared/values/table';
import { byName, type CatalogCache, type Entry, type Loaded } from '../catalog-cache';

export type RowKind =
  | ObjectKind
  | 'catalog'
  | 'schema'
  | 'group'
  | 'column'
  | 'key-column'
  | 'foreign-column'
  | 'parameter'
  | 'loading'
  | 'error'
  | 'empty'
  | 'search-more';

export interface TreeRow {
  key: string;
  kind: RowKind;
  depth: number;
  label: string;
  detail?: string;
  /** Undefined for a row that cannot be opened. */
  isOpen?: boolean;
  entry?: Entry;
  /** What a folder holds, as far as it is read and passes the filter. */
  members?: Entry[];
  error?: ErrorData;
}

interface TreeView {
  filter: string;
  /** Rows that the user has opened or closed. */
  toggled: ReadonlyMap<string, boolean>;
  /** The filter is to look into every schema, however many there are. */
  searchesAll: boolean;
}

const GROUPS: [ObjectKind, string][] = [
  ['table', 'Tables'],
  ['view', 'Views'],
  ['procedure', 'Procedures'],
  ['system', 'System tables'],
];

/** A filter reads this many unopened schemas without asking. Other catalogs it never reads unasked. */
const SEARCHED_UNASKED = 20;

/** Every word must occur in the name. With a dot, a word may also begin in the schema's name. */
function matcher(filter: string): (entry: Entry) => boolean {
  const words = filter.toLowerCase().split(/\s+/);
  return ({ lowerName, object: { catalog, schema = catalog } }) =>
    words.every(
      (word) =>
        lowerName.includes(word) ||
        (word.includes('.') && `${schema?.toLowerCase()}.${lowerName}`.includes(word)),
    );
}

export function treeRows(cache: CatalogCache, view: TreeView): TreeRow[] {
  const rows: TreeRow[] = [];
  const filter = view.filter.trim();
  const matches = matcher(filter);
  const isOpen = (key: string, byDefault: boolean): boolean => view.toggled.get(key) ?? byDefault;

  /** The value, or else a row that says why there is none. */
  const valueOrStatus = <T>({ value, error }: Loaded<T>, parent: string, depth: number): T | undefined => {
    const label = error ? (error.diagnostics[0]?.records[0]?.message ?? error.message) : 'Loading…';
    if (!value)
      rows.push({ key: `${parent}\0status`, kind: error ? 'error' : 'loading', depth, label, error });
    return value;
  };

  const addObject = (entry: Entry, depth: number): void => {
    const { key, object } = entry;
    const row = { key, kind: object.kind, depth, label: object.name, entry, isOpen: isOpen(key, false) };
    rows.push(row);
    if (!row.isOpen) return;
    const children =
      object.kind === 'procedure'
        ? valueOrStatus(cache.parameters(object), key, depth + 1)?.map(({ name, typeName, direction }) => ({
            kind: 'parameter' as const,
            label: name || `(${direction})`,
            detail: direction === 'in' || !name ? typeName : `${direction} ${typeName}`,
          }))
        : columnRows(valueOrStatus(cache.description(object), key, depth + 1));
    children?.forEach((child, index) => rows.push({ ...child, key: `${key}\0${index}`, depth: depth + 1 }));
  };

  const addGroups = (entries: Entry[], parent: string, depth: number): void => {
    if (entries.length === 0 && !filter)
      rows.push({ key: `${parent}\0empty`, kind: 'empty', depth, label: 'No tables' });
    for (const [kind, label] of GROUPS) {
      const members = entries.filter(({ object }) => object.kind === kind);
      if (members.length === 0) continue;
      const key = `${parent}\0${kind}`;
      const row = {
        key,
        kind: 'group' as const,
        depth,
        label,
        members,
        isOpen: isOpen(key, kind === 'table' || !!filter || members.length === entries.length),
      };
      rows.push({ ...row, detail: members.length.toLocaleString('en-US') });
      if (row.isOpen) for (const member of members) addObject(member, depth + 1);
    }
  };

  /** A catalog's objects may lie in several schemas. */
  const addContents = (entries: Entry[], scope: Scope, current: Scope, depth: number): void => {
    const parent = scopeKey(scope);
    if (scope.schema || !entries.some(({ object }) => object.schema))
      return addGroups(entries, parent, depth);
    const bySchema = new Map<string, Entry[]>();
    for (const entry of entries) {
      const schema = entry.object.schema ?? '';
      if (!bySchema.get(schema)?.push(entry)) bySchema.set(schema, [entry]);
    }
    for (const [label, members] of [...bySchema].sort(([a], [b]) => byName(a, b))) {
      const key = `${parent}\0\0${label}`;
      const row = {
        key,
        kind: 'schema' as const,
        depth,
        label,
        members,
        isOpen: isOpen(key, !!filter || label === current.schema || bySchema.size === 1),
      };
      rows.push(row);
      if (row.isOpen) addGroups(members, key, depth + 1);
    }
  };

  const found = valueOrStatus(cache.scopes(), '', 0);
  if (!found) return rows;
  const { scopes, current } = found;
  const searchesAll = view.searchesAll || (!scopes[0]?.catalog && scopes.length <= SEARCHED_UNASKED);
  const isCurrent = (scope: Scope): boolean =>
    scopes.length === 1 || (isInScope(current, scope) && !!(scope.schema ? current.schema : current.catalog));
  const nameOf = (scope: Scope): string => scope.schema ?? scope.catalog ?? '';
  let unsearched = 0;
  for (const scope of [...scopes].sort(
    (a, b) => +isCurrent(b) - +isCurrent(a) || byName(nameOf(a), nameOf(b)),
  )) {
    const key = scopeKey(scope);
    const label = nameOf(scope);
    const opens = isOpen(key, !!filter || isCurrent(scope));
    if (filter && !searchesAll && !isCurrent(scope) && !cache.hasAskedFor(scope)) {
      unsearched++;
      continue;
    }
    const loaded = opens || cache.hasAskedFor(scope) ? cache.entries(scope) : undefined;
    const members = filter ? loaded?.value?.filter(matches) : loaded?.value;
    if (filter && members?.length === 0) continue;
    if (label)
      rows.push({ key, kind: scope.schema ? 'schema' : 'catalog', depth: 0, label, members, isOpen: opens });
    const depth = label ? 1 : 0;
    if (opens && valueOrStatus(loaded!, key, depth)) addContents(members!, scope, current, depth);
  }
  if (filter && rows.length === 0)
    rows.push({ key: 'none', kind: 'empty', depth: 0, label: 'No name matches' });
  if (unsearched > 0) {
    const label = `Search ${countOf(unsearched, scopes[0]?.catalog ? 'other catalog' : 'other schema')}`;
    rows.push({ key: 'more', kind: 'search-more', depth: 0, label });
  }
  return rows;
}

function columnRows(
  description: TableDescription | undefined,
): Pick<TreeRow, 'kind' | 'label' | 'detail'>[] | undefined {
  return description?.columns.map(({ name, typeName }) => {
    const isForeign = description.foreignKeys.some(({ columns }) => columns.includes(name));
    const kind = description.primaryKey.includes(name)
      ? 'key-column'
      : isForeign
        ? 'foreign-column'
        : 'column';
    return { kind, label: name, detail: typeName };
  });
}
