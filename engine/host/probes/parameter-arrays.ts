import type { Verdict } from '../../../shared/contract/inspect/probes';
import { SqlType } from '../../../shared/values/types';
import { addressOf } from '../odbc/addresses';
import type { Argument } from '../odbc/api';
import { CType, PARAM_INPUT, StatementAttribute } from '../odbc/constants';
import { allocate, POINTER_BYTES, writeLength } from '../odbc/handles/memory';
import type { StatementHandle } from '../odbc/handles/statement';
import { fail, pass, type ProbeContext } from './probe';
import { type RawClient, setAttribute } from './raw-client';

const PARAM_BIND_OFFSET_PTR = 17;

const SLOT_BYTES = 8;
const ROWS = Array.from({ length: 100 }, (_, at) => [String(at + 1), at % 10 === 0 ? null : `v${at}`]);
const DECLARED = [
  [SqlType.INTEGER, 10],
  [SqlType.VARCHAR, 3],
] as const;

/** Where a parameter's value and indicator lie in the memory of the whole array. */
type Layout = (row: number, column: number) => [value: number, indicator: number];

function insertRows(
  { client, table }: ProbeContext<RawClient>,
  layout: Layout,
  arrange: (statement: StatementHandle, memory: Buffer) => (offset: number) => Argument,
): Verdict {
  const statement = client.newStatement();
  const memory = allocate(ROWS.length * DECLARED.length * (SLOT_BYTES + POINTER_BYTES));
  statement.retained.set('parameters', memory);
  ROWS.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      const [value, indicator] = layout(row, column);
      writeLength(memory, cell === null ? -1 : memory.write(cell, value), indicator);
    }),
  );
  statement.prepare(`insert into ${table} (id, short_text) values (?, ?)`);
  const pointerTo = arrange(statement, memory);
  DECLARED.forEach(([sqlType, size], column) => {
    const [value, indicator] = layout(0, column);
    const place = [pointerTo(value), SLOT_BYTES, pointerTo(indicator)];
    statement.call('SQLBindParameter', column + 1, PARAM_INPUT, CType.CHAR, sqlType, size, 0, ...place);
  });
  setAttribute(statement, StatementAttribute.PARAMSET_SIZE, ROWS.length, 'a parameter array');
  statement.run('SQLExecute');
  statement.free();

  const stored = client.query(`select id, short_text from ${table} order by id`).results[0] ?? [];
  const intact = ROWS.filter((cells, row) => cells.every((cell, column) => stored[row]?.[column] === cell));
  const detail = `Of ${ROWS.length} rows in one call, ${intact.length} were stored as sent.`;
  return intact.length === ROWS.length && stored.length === ROWS.length ? pass(detail) : fail(detail);
}

export function parametersByColumn(context: ProbeContext<RawClient>): Verdict {
  const layout: Layout = (row, column) => {
    const start = column * ROWS.length * (SLOT_BYTES + POINTER_BYTES);
    return [start + row * SLOT_BYTES, start + ROWS.length * SLOT_BYTES + row * POINTER_BYTES];
  };
  return insertRows(context, layout, (_, memory) => (offset) => memory.subarray(offset));
}

/**
 * Binds small numbers as addresses and supplies the real one as the bind offset, which ODBC allows
 * and pyodbc's fast_executemany does. A driver that ignores the offset reads those addresses.
 */
export function parametersByRow(context: ProbeContext<RawClient>): Verdict {
  const cellBytes = SLOT_BYTES + POINTER_BYTES;
  const rowBytes = DECLARED.length * cellBytes;
  const notNull = 16n;
  const layout: Layout = (row, column) => {
    const start = row * rowBytes + column * cellBytes;
    return [start, start + SLOT_BYTES];
  };
  return insertRows(context, layout, (statement, memory) => {
    const offset = allocate(8);
    offset.writeBigUInt64LE(addressOf(memory) - notNull);
    setAttribute(statement, StatementAttribute.PARAM_BIND_TYPE, rowBytes, 'binding by row');
    setAttribute(statement, PARAM_BIND_OFFSET_PTR, offset, 'a bind offset');
    return (at) => notNull + BigInt(at);
  });
}
