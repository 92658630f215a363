// Every table and column of every schema, with remarks, for searching.
import { dialects } from '../../../shared/dialects';
import {
  displayName,
  isInScope,
  scopeKey,
  type CatalogObject,
  type Scope,
} from '../../../shared/schema/catalog/objects';
import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';
import { liveDialectOf } from '../dialects';
import { catalogRows, nameAt, queryRows, searchExactly, type Row } from './calls';
import { describeTable } from './describe-table';
import { kindOf, listScopes } from './list';

export interface TableWithRemarks {
  object: CatalogObject;
  remarks?: string;
}

export interface ColumnWithRemarks {
  table: TableName;
  name: string;
  type: string;
  remarks?: string;
}

/** One call's worth of listing, which may be refused without harm to the others. */
export interface Listing<T> {
  subject: string;
  read(connection: Connection): Promise<T[]>;
  /** Smaller listings that give the same, for when this one is refused or finds nothing. */
  instead?(connection: Connection): Promise<Listing<T>[]> | Listing<T>[];
}

const nameOf = ({ catalog, schema }: Scope): string => schema ?? catalog ?? 'the database';

function rowsInScope(
  connection: Connection,
  call: 'tables' | 'columns',
  scope: Scope,
  table?: string,
): Promise<Row[]> {
  return searchExactly(connection, async (pattern) => {
    const request = {
      call,
      catalog: scope.catalog,
      schema: pattern(scope.schema),
      table: pattern(table) ?? '%',
    };
    const rows = await catalogRows(connection, request);
    return rows.filter((row) => row[2] && (table ?? row[2]) === row[2] && isInScope(nameAt(row), scope));
  });
}

export async function tableListings(connection: Connection): Promise<Listing<TableWithRemarks>[]> {
  const { reserved } = dialects[connection.info.dialect].names;
  const tableOf = (row: Row): TableWithRemarks => ({
    object: { ...nameAt(row), kind: kindOf(row, reserved) },
    remarks: row[4] || undefined,
  });
  const byScope = async (asked: Connection): Promise<Listing<TableWithRemarks>[]> => {
    const { scopes, current } = await listScopes(asked);
    return scopes
      .sort((a, b) => Number(isInScope(current, b)) - Number(isInScope(current, a)))
      .map((scope) => ({
        subject: nameOf(scope),
        read: async (own) => (await rowsInScope(own, 'tables', scope)).map(tableOf),
      }));
  };
  const sql = (await liveDialectOf(connection)).listings?.tables;
  if (!sql) return byScope(connection);
  return [
    { subject: nameOf({}), read: async (own) => (await queryRows(own, sql)).map(tableOf), instead: byScope },
  ];
}

/** The slowest way, but one that a source without SQLColumns may have. */
function described(table: TableName): Listing<ColumnWithRemarks> {
  return {
    subject: displayName(table),
    read: async (connection) =>
      (await describeTable(connection, table)).columns.map(({ name, typeName, remarks }) => ({
        table,
        name,
        type: typeName,
        remarks,
      })),
  };
}

export async function columnListings(
  connection: Connection,
  tables: TableName[],
): Promise<Listing<ColumnWithRemarks>[]> {
  const columnsOf = (rows: Row[], typeAt: number, remarksAt: number): ColumnWithRemarks[] =>
    rows.map((row) => ({
      table: nameAt(row),
      name: row[3] ?? '',
      type: row[typeAt] ?? '',
      remarks: row[remarksAt] || undefined,
    }));
  const throughOdbc = (subject: string, scope: Scope, table?: string): Listing<ColumnWithRemarks> => ({
    subject,
    read: async (own) => columnsOf(await rowsInScope(own, 'columns', scope, table), 5, 11),
  });
  const scopes = new Map<string, TableName[]>();
  for (const table of tables)
    if (!scopes.get(scopeKey(table))?.push(table)) scopes.set(scopeKey(table), [table]);
  // Some drivers take no pattern for the table, and one broken view may fail a whole schema.
  const byScope = [...scopes.values()].map((members) => ({
    ...throughOdbc(nameOf(members[0]!), members[0]!),
    instead: () =>
      members.map((table) => ({
        ...throughOdbc(displayName(table), table, table.name),
        instead: () => [described(table)],
      })),
  }));
  const sql = (await liveDialectOf(connection)).listings?.columns;
  if (!sql || tables.length === 0) return byScope;
  return [
    {
      subject: nameOf({}),
      read: async (own) => columnsOf(await queryRows(own, sql), 4, 5),
      instead: () => byScope,
    },
  ];
}
