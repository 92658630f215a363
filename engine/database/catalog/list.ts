import { dialects } from '../../../shared/dialects';
import { driverOf } from '../../../shared/dialects/drivers';
import {
  type CatalogObject,
  isInScope,
  type ObjectKind,
  type ProcedureParameter,
  type Scope,
  type Scopes,
} from '../../../shared/schema/catalog/objects';
import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import {
  catalogRows,
  nameAt,
  optionalRows,
  queryRows,
  type Row,
  searchExactly,
  unlessRefused,
} from './calls';

const directions: Record<string, ProcedureParameter['direction']> = {
  2: 'in out',
  3: 'result',
  4: 'out',
  5: 'result',
};

export async function currentScope(connection: Connection): Promise<Scope> {
  const { dialect, databaseName, userName } = connection.info;
  const { isOneScope, currentScope: sql } = dialects[dialect].session;
  if (isOneScope) return {};
  const row = sql ? (await unlessRefused(queryRows(connection, sql)))?.[0] : undefined;
  const [catalog, schema] = row ?? [databaseName, userName];
  return { catalog: catalog?.trim() || undefined, schema: schema?.trim() || undefined };
}

/** All catalogs or all schemas, as SQLTables lists them. */
export async function scopeNames(connection: Connection, part: keyof Scope): Promise<string[]> {
  const request = { catalog: '', schema: '', table: '', [part]: '%' };
  const rows = await unlessRefused(catalogRows(connection, { call: 'tables', ...request }));
  return [...new Set(rows?.map((row) => nameAt(row)[part] ?? ''))].filter((name) => name !== '');
}

/** The catalogs if there are several, else the schemas, else one scope for everything. */
export async function listScopes(connection: Connection): Promise<Scopes> {
  const { session } = dialects[connection.info.dialect];
  const current = await currentScope(connection);
  if (session.isOneScope) return { scopes: [{}], current };
  const catalogs = session.seesOneCatalog ? [] : await scopeNames(connection, 'catalog');
  if (catalogs.length > 1) return { scopes: catalogs.map((catalog) => ({ catalog })), current };
  const { internalSchemas } = driverOf(connection.info.driver);
  const schemas = (await scopeNames(connection, 'schema')).filter((name) => !internalSchemas?.test(name));
  return { scopes: schemas.length > 0 ? schemas.map((schema) => ({ schema })) : [{}], current };
}

export function kindOf(row: Row, systemNames: RegExp | undefined): ObjectKind {
  const type = row[3] ?? '';
  if (/^system/i.test(type) && !/versioned/i.test(type)) return 'system';
  if (!row[0] && !row[1] && systemNames?.test(row[2] ?? '')) return 'system';
  return /view/i.test(type) ? 'view' : 'table';
}

export async function listObjects(connection: Connection, scope: Scope): Promise<CatalogObject[]> {
  const inScope = (rows: Row[] = []): Row[] => rows.filter((row) => row[2] && isInScope(nameAt(row), scope));
  const { catalog, schema } = scope;
  const tables = await searchExactly(connection, async (pattern) =>
    inScope(await catalogRows(connection, { call: 'tables', catalog, schema: pattern(schema), table: '%' })),
  );
  const procedures = await searchExactly(connection, async (pattern) =>
    inScope(
      await unlessRefused(optionalRows(connection, { call: 'procedures', catalog, schema: pattern(schema) })),
    ),
  );
  // Overloads share an entry. SQL Server numbers its procedures after a semicolon.
  const named = procedures.map((row) => ({ ...nameAt(row), name: row[2]!.replace(/;\d+$/, '') }));
  const distinct = new Map(named.map((name) => [`${name.schema}\0${name.name}`, name]));
  return [
    ...tables.map((row) => ({
      ...nameAt(row),
      kind: kindOf(row, dialects[connection.info.dialect].names.reserved),
    })),
    ...[...distinct.values()].map((name) => ({ ...name, kind: 'procedure' as const })),
  ];
}

export async function listParameters(
  connection: Connection,
  procedure: TableName,
): Promise<ProcedureParameter[]> {
  const { catalog, schema, name } = procedure;
  const rows = await searchExactly(connection, async (pattern) => {
    const request = { catalog, schema: pattern(schema), procedure: pattern(name) };
    const found = (await optionalRows(connection, { call: 'procedureColumns', ...request })) ?? [];
    return found.filter((row) => row[2]?.replace(/;\d+$/, '') === name && isInScope(nameAt(row), procedure));
  });
  return rows.map((row) => ({
    name: row[3] ?? '',
    typeName: row[6] ?? '',
    direction: directions[row[4] ?? ''] ?? 'in',
  }));
}
