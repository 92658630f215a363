// Whether a driver reads parameter arrays rightly is found out by a query that gives its parameters back.
import { hasKind } from '../../../shared/base/errors';
import { blockFromRows, readRows, type RowBlock } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { SqlType, valueKind } from '../../../shared/values/types';
import type { ParameterType } from '../../base/wire/session';
import { ArrayStatement } from './array-statement';
import { layOutParameter, type ParameterLayout } from './buffers/parameter-layout';
import type { OpenConnection } from './connect';
import { Cursor } from './cursor';
import { quietly } from './handles/handle';
import { StatementHandle } from './handles/statement';
import { BoundParameters, type ArrayOrder } from './parameters';

const ROWS = 4;

/** The order in which it reads arrays rightly, if any is known. */
type Finding = ArrayOrder | 'misread' | 'unknown';

/** They differ in value and in length, so that one read from the wrong place shows. */
function sampleOf({ sqlType }: ParameterType, row: number): Cell {
  if (row === 1) return null;
  if (sqlType === SqlType.GUID) return `00000000-0000-0000-0000-00000000000${row}`;
  const [day, clock] = [`2001-02-1${row}`, `04:05:1${row}`];
  const samples: Record<string, Cell> = {
    boolean: String(row % 2),
    integer: String(1 + row * 30),
    decimal: `${1 + row * 30}.5`,
    float: `${1 + row * 30}.5`,
    date: day,
    time: clock,
    timestamp: `${day} ${clock}`,
    binary: new Uint8Array(1 + row * 3).fill(0x41 + row),
  };
  return samples[valueKind(sqlType)] ?? 'abcdefghij'.slice(row * 3);
}

function rowsOf(handle: StatementHandle, { textCType, quirks }: OpenConnection): string[] {
  const found: string[] = [];
  do {
    const columns = handle.describeColumns();
    if (columns.length === 0) continue;
    const cursor = new Cursor(handle, columns, textCType, quirks);
    for (let block; found.length <= ROWS && (block = cursor.fetch());)
      found.push(...readRows(block, columns).map((row) => JSON.stringify(row)));
    cursor.release();
  } while (found.length <= ROWS && handle.moreResults());
  return found;
}

/** Undefined if the driver refuses the work. */
function echoOf(
  handle: StatementHandle,
  connection: OpenConnection,
  sql: string,
  bind: () => boolean,
): string[] | undefined {
  try {
    handle.prepare(sql);
    if (!bind()) return undefined;
    handle.run('SQLExecute');
    return rowsOf(handle, connection);
  } catch (error) {
    if (hasKind(error, 'odbc') || hasKind(error, 'data')) return undefined;
    throw error;
  } finally {
    handle.free();
  }
}

/** Undefined if the query does not give its parameters back even one row at a time. */
function tryQuery(
  connection: OpenConnection,
  sql: string,
  rows: RowBlock,
  layouts: ParameterLayout[],
): Finding | undefined {
  const singly: string[] = [];
  for (let row = 0; row < ROWS; row++) {
    const handle = new StatementHandle(connection.handle);
    const echo = echoOf(handle, connection, sql, () => {
      new BoundParameters(handle, rows, layouts, 1, connection.quirks).fill(row);
      return true;
    });
    if (echo?.length !== 1 || singly.includes(echo[0]!)) return undefined;
    singly.push(...echo);
  }
  let finding: Finding = 'unknown';
  for (const order of ['by-column', 'by-row'] as const) {
    const array = new ArrayStatement(connection);
    const echo = echoOf(
      array.handle,
      connection,
      sql,
      () => array.allow(ROWS) && array.fill(rows, layouts, 0, order),
    );
    if (echo?.join() === singly.join()) return order;
    if (echo?.length === ROWS) finding = 'misread';
  }
  return finding;
}

/**
 * Compares how rows of these types come back from an array and one by one. Nothing is written.
 * @param table As SQL, for a database that selects only from a table.
 */
export function tryArrays(connection: OpenConnection, table: string, loaded: ParameterType[]): Finding {
  const types = [...new Set([SqlType.INTEGER, ...loaded.map(({ sqlType }) => sqlType)])].map((sqlType) => ({
    sqlType,
  }));
  const samples = Array.from({ length: ROWS }, (_, row) => types.map((type) => sampleOf(type, row)));
  const rows = blockFromRows(samples, types.length);
  const layouts = types.map((type, column) => layOutParameter(rows, column, type, connection));
  const list = types.map(() => 'CAST(? AS CHAR(40))').join(', ');
  return quietly(
    () =>
      tryQuery(connection, `SELECT ${list}`, rows, layouts) ??
      tryQuery(connection, `SELECT ${list}, COUNT(*) FROM ${table} WHERE 1 = 0`, rows, layouts) ??
      'unknown',
  );
}
