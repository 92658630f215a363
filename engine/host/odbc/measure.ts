// Finds out how a driver behaves, by questions that write nothing and whose failure is an answer.
import type { Quirks } from '../../../shared/dialects/drivers/quirks';
import { ConnectionAttribute, CType, Info, StatementAttribute } from './constants';
import type { ConnectionHandle } from './handles/connection';
import { allocate, readLength } from './handles/memory';
import { StatementHandle } from './handles/statement';
import { encodeText, narrow, wide, type TextCodec } from './handles/text';

export const SAMPLE = 'æ😀漢';
const ALL_TYPES = 0;
const [GETDATA_BLOCK, GETDATA_BOUND] = [4, 8];

/** The bytes of the first value that `start` gives. */
function firstValue(
  connection: ConnectionHandle,
  cType: number,
  start: (statement: StatementHandle) => boolean,
): Buffer | undefined {
  const statement = new StatementHandle(connection);
  const [value, length] = [allocate(512), allocate(8)];
  try {
    const isRead =
      start(statement) &&
      statement.attempt('SQLFetch') &&
      statement.attempt('SQLGetData', 1, cType, value, value.length, length);
    return isRead && readLength(length) >= 0 ? value.subarray(0, readLength(length)) : undefined;
  } catch {
    return undefined;
  } finally {
    statement.free();
  }
}

function selected(
  connection: ConnectionHandle,
  sql: string,
  calls: TextCodec,
  cType: number,
  bind?: (statement: StatementHandle) => void,
): Buffer | undefined {
  return firstValue(connection, cType, (statement) => {
    bind?.(statement);
    return statement.attempt(`SQLExecDirect${calls.suffix}`, ...encodeText(calls, sql));
  });
}

/** Runs a statement of our own. Returns its first value, if it has one. */
export function runQuietly(
  connection: ConnectionHandle,
  sql: string,
  data = narrow,
  bind?: (statement: StatementHandle) => void,
): string | undefined {
  return selected(connection, sql, connection.codec, data.cType, bind)?.toString(data.encoding);
}

function firstTypeName(connection: ConnectionHandle, cType: number): Buffer | undefined {
  return firstValue(connection, cType, (statement) =>
    statement.attempt(`SQLGetTypeInfo${connection.codec.suffix}`, ALL_TYPES),
  );
}

export interface Measured {
  text: 'wide' | 'wide4' | 'narrow';
  narrowCalls: boolean;
  widensBytes: boolean;
  selectsConstants?: boolean;
  backslashEscapes?: boolean;
  hasWiderCalendar?: boolean;
  hidesFractions?: boolean;
}

/** The name of a type is plain ASCII, and needs no SQL. So the zeros in it show the width of a character. */
function widthOf(connection: ConnectionHandle): Measured['text'] | undefined {
  const name = firstTypeName(connection, CType.WCHAR);
  if (name && name.length >= 4 && name[1] === 0) return name[2] === 0 ? 'wide4' : 'wide';
  return name || firstTypeName(connection, CType.CHAR) ? 'narrow' : undefined;
}

function hidesFractions(connection: ConnectionHandle): boolean {
  const sql = encodeText(connection.codec, "select {ts '2024-02-29 23:59:58.123456'}");
  let digits: number | undefined;
  const value = firstValue(connection, CType.CHAR, (statement) => {
    if (statement.attempt(`SQLExecDirect${connection.codec.suffix}`, ...sql))
      digits = statement.describeColumns().find(({ kind }) => kind === 'timestamp')?.decimalDigits;
    return digits === 0;
  });
  return value?.toString().endsWith('58.123456') === true;
}

/** Undefined for a driver that does not even list its types. */
export function measure(connection: ConnectionHandle): Measured | undefined {
  const text = widthOf(connection);
  if (!text) return undefined;
  const found: Measured = { text, narrowCalls: text !== 'wide', widensBytes: false };
  const backslashes = runQuietly(connection, String.raw`select '\\'`);
  // A source that selects no constant cannot be asked more.
  if (backslashes === undefined) return found;
  found.selectsConstants = true;
  found.backslashEscapes = backslashes === '\\';
  found.hasWiderCalendar =
    runQuietly(connection, "select cast('0044-03-15 BC' as date)")?.startsWith('0044-03-15') === true &&
    runQuietly(connection, "select cast(cast('0044-03-15 BC' as date) as char(13))") === '0044-03-15 BC';
  found.hidesFractions = hidesFractions(connection);
  // Windows converts for a narrow driver by itself, in the machine's code page.
  if (process.platform === 'win32') return found;

  const sql = `select '${SAMPLE}'`;
  const isSample = (calls: TextCodec, data: TextCodec): boolean =>
    selected(connection, sql, calls, data.cType)?.toString(data.encoding) === SAMPLE;
  if (text === 'wide4') {
    const bytes = selected(connection, sql, narrow, CType.WCHAR);
    return { ...found, widensBytes: bytes?.length === Buffer.byteLength(SAMPLE) * 4 };
  }
  if (text === 'narrow' || isSample(wide, wide)) return found;
  if (isSample(narrow, wide)) return { ...found, narrowCalls: true };
  return isSample(narrow, narrow) ? { ...found, text: 'narrow', narrowCalls: true } : found;
}

export function claimedReread(connection: ConnectionHandle): Quirks['claimsReread'] {
  const extensions = connection.infoNumber(Info.GETDATA_EXTENSIONS, 4, true) ?? 0;
  return !(extensions & GETDATA_BOUND)
    ? 'nowhere'
    : extensions & GETDATA_BLOCK
      ? 'in-row-arrays'
      : 'in-single-rows';
}

/** Some drivers claim to read any value of a row array again, and then refuse the SQLSetPos that it takes. */
export function refusesPositioning(connection: ConnectionHandle): boolean {
  const statement = new StatementHandle(connection);
  try {
    return (
      statement.attempt(`SQLGetTypeInfo${connection.codec.suffix}`, ALL_TYPES) &&
      statement.trySetAttribute(StatementAttribute.ROW_ARRAY_SIZE, 2) &&
      statement.attempt('SQLFetch') &&
      !statement.attempt('SQLSetPos', 1, 0, 0)
    );
  } finally {
    statement.free();
  }
}

/** Some drivers claim transactions, and then refuse to leave autocommit mode. */
export function leavesAutocommit(connection: ConnectionHandle): boolean {
  const set = (on: bigint): boolean =>
    connection.attempt(`SQLSetConnectAttr${connection.codec.suffix}`, ConnectionAttribute.AUTOCOMMIT, on, 0);
  if (!set(0n)) return false;
  connection.setAttribute(ConnectionAttribute.AUTOCOMMIT, 1);
  return true;
}
