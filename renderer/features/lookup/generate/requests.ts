import { type CatalogObject, isInScope } from '../../../../shared/schema/catalog/objects';
import type { ScriptKind, ScriptOptions, ScriptTable } from '../../../../shared/schema/generate/request';
import { plainName } from '../catalog-cache';
import { type Catalog, currentScope } from '../catalogs';

export function scriptTables(objects: CatalogObject[]): ScriptTable[] {
  return objects.map((object) => ({ ...plainName(object), isView: object.kind === 'view' }));
}

/** For the connection itself, with qualifiers only if it needs them to find the tables. */
export function defaultOptions(catalog: Catalog, objects: CatalogObject[], kind: ScriptKind): ScriptOptions {
  const current = currentScope(catalog);
  const isAtHome = (object: CatalogObject): boolean =>
    isInScope(object, current) && !!(object.schema ? current.schema : !object.catalog || current.catalog);
  return { kind, dialect: catalog.info.dialect, qualify: !objects.every(isAtHome), rowsPerStatement: 100 };
}
