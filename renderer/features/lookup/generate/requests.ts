import { type CatalogObject, isInScope } from '../../../../shared/schema/catalog/objects';
import {
  hasCreate,
  hasData,
  type ScriptKind,
  type ScriptOptions,
  type ScriptTable,
} from '../../../../shared/schema/generate/request';
import { plainName } from '../catalog-cache';
import { type Catalog, currentScope } from '../catalogs';

export const actsOnTable = (kind: ScriptKind): boolean => !hasCreate(kind) && !hasData(kind);

export function scriptTables(objects: CatalogObject[]): ScriptTable[] {
  return objects.map((object) => ({ ...plainName(object), isView: object.kind === 'view' }));
}

/**
 * For the connection itself. A statement that acts on a table names it in full, as a bare name may come to mean
 * another. A script that makes or fills tables is often run elsewhere, and has qualifiers only if it needs them.
 */
export function defaultOptions(catalog: Catalog, objects: CatalogObject[], kind: ScriptKind): ScriptOptions {
  const current = currentScope(catalog);
  const isAtHome = (object: CatalogObject): boolean =>
    isInScope(object, current) && !!(object.schema ? current.schema : !object.catalog || current.catalog);
  const qualify = actsOnTable(kind) || !objects.every(isAtHome);
  return { kind, dialect: catalog.info.dialect, qualify, rowsPerStatement: 100 };
}
