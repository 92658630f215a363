import { hasKind } from '../../../shared/base/errors';
import { driverOf } from '../../../shared/dialects/drivers';
import type { CatalogRequest } from '../../../shared/sources/source';
import type { Table } from '../../../shared/values/column';
import type { TableName } from '../../../shared/values/table';
import type { Connection } from '../connections/connection';

/** A row of a catalog result. A null is undefined. */
export type Row = (string | undefined)[];

const NOT_IMPLEMENTED = ['IM001', 'HYC00', 'S1C00'];
const decoder = new TextDecoder();

function textRows({ rows }: Table): Row[] {
  // MySQL sends parts of its information schema as binary.
  return rows.map((row) =>
    row.map((cell) => (cell instanceof Uint8Array ? decoder.decode(cell) : (cell ?? undefined))),
  );
}

export async function queryRows(
  connection: Connection,
  sql: string,
  ...values: (string | null)[]
): Promise<Row[]> {
  return textRows(await connection.query(sql, values.length > 0 ? values : undefined));
}

export async function catalogRows(connection: Connection, request: CatalogRequest): Promise<Row[]> {
  // Firebird's driver gives one NUL for the catalog that it does not have.
  return textRows(await connection.catalog(request)).map((row) =>
    row.map((text) => (text === '\0' ? undefined : text)),
  );
}

/** Each failed call shows in Diagnostics, so a function is not tried once it is known to be missing. */
const missingCalls = new WeakMap<Connection, Set<CatalogRequest['call']>>();

function missingCallsOf(connection: Connection): Set<CatalogRequest['call']> {
  if (!missingCalls.has(connection))
    missingCalls.set(connection, new Set(driverOf(connection.info.driver).lacks));
  return missingCalls.get(connection)!;
}

/** Undefined when the driver lacks the function. */
export async function optionalRows(
  connection: Connection,
  request: CatalogRequest,
): Promise<Row[] | undefined> {
  const missing = missingCallsOf(connection);
  if (missing.has(request.call)) return undefined;
  try {
    return await catalogRows(connection, request);
  } catch (error) {
    const isLacking =
      hasKind(error, 'odbc') &&
      error.diagnostics.some(({ records }) =>
        records.some(({ sqlState }) => NOT_IMPLEMENTED.includes(sqlState)),
      );
    if (!isLacking && !hasKind(error, 'unsupported')) throw error;
    missing.add(request.call);
    return undefined;
  }
}

/** For extras that a source may refuse. A lost connection or a cancel still fails. */
export function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (hasKind(error, 'odbc') || hasKind(error, 'unsupported')) return undefined;
    throw error;
  });
}

/**
 * Calls a function whose arguments are search patterns, with names that are not. Drivers differ in
 * which arguments they unescape, so `search` must keep only the rows that really match.
 */
export async function searchExactly(
  connection: Connection,
  search: (pattern: (name: string | undefined) => string | undefined) => Promise<Row[]>,
): Promise<Row[]> {
  const escape = connection.info.searchPatternEscape.trim();
  let wasEscaped = false;
  const rows = await search((name) => {
    const pattern = name?.replace(/[^]/g, (each) =>
      '_%'.includes(each) || each === escape ? escape + each : each,
    );
    wasEscaped ||= pattern !== name;
    return pattern;
  });
  return rows.length === 0 && wasEscaped ? search((name) => name) : rows;
}

/** The catalog, schema and name that stand side by side in a row. */
export function nameAt(row: Row, first = 0): TableName {
  return {
    catalog: row[first] || undefined,
    schema: row[first + 1] || undefined,
    name: row[first + 2] ?? '',
  };
}

export function firstName([row]: Row[]): TableName | undefined {
  return row && nameAt(row);
}

export function groupRows(rows: readonly Row[], keyOf: (row: Row) => string | undefined): Row[][] {
  const groups = new Map<string | undefined, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}
