import type { TableName } from '../../values/table';

/** A catalog or a schema whose objects are listed together. A source with neither has one empty scope. */
export interface Scope {
  catalog?: string;
  schema?: string;
}

export interface Scopes {
  scopes: Scope[];
  /** Where a name without a qualifier is found. */
  current: Scope;
}

export type ObjectKind = 'table' | 'view' | 'procedure' | 'system';

export interface CatalogObject extends TableName {
  kind: ObjectKind;
}

export interface ProcedureParameter {
  name: string;
  typeName: string;
  direction: 'in' | 'in out' | 'out' | 'result';
}

export function scopeKey({ catalog, schema }: Scope): string {
  return `${catalog ?? ''}\0${schema ?? ''}`;
}

export function isInScope(name: Scope, { catalog, schema }: Scope): boolean {
  const agrees = (own?: string, wanted?: string): boolean => !own || !wanted || own === wanted;
  return agrees(name.catalog, catalog) && agrees(name.schema, schema);
}

/** With only the qualifiers that the connection needs to find it. */
export function shortName({ catalog, schema, name }: TableName, current: Scope): TableName {
  if (catalog && catalog !== current.catalog) return { catalog, schema, name };
  return schema && schema !== current.schema ? { schema, name } : { name };
}

/** For people to read; not SQL. */
export function displayName({ catalog, schema, name }: TableName): string {
  const qualifier = schema ?? catalog;
  return qualifier ? `${qualifier}.${name}` : name;
}
