import { dialectOf } from '../../../shared/dialects';
import { driverInLibrary, driverOf } from '../../../shared/dialects/drivers';
import { defaultQuirks, type Quirks } from '../../../shared/dialects/drivers/quirks';
import { attributeValue, buildConnectionString } from '../../../shared/sources/connection-string';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { ConnectionAttribute, CType, Info } from './constants';
import { ConnectionHandle } from './handles/connection';
import { maskSecretsOf } from './handles/handle';
import { StatementHandle } from './handles/statement';
import { encodeText, narrow, wide, type TextCodec } from './handles/text';
import { readWholeValue } from './long-value';
import { bindParameters } from './parameters';
import { readSourceInfo } from './source-info';

const MODE_READ_ONLY = 1n;

export interface OpenConnection {
  handle: ConnectionHandle;
  info: SourceInfo;
  quirks: Quirks;
  /** The C type in which text is fetched and bound. */
  textCType: number;
}

/** Runs a statement of our own, whose failure is an answer. Returns its first value, if it has one. */
function runQuietly(
  connection: ConnectionHandle,
  sql: string,
  data = narrow,
  bind?: (statement: StatementHandle) => void,
): string | undefined {
  const statement = new StatementHandle(connection);
  const { codec } = statement;
  try {
    bind?.(statement);
    const hasRow =
      statement.attempt(`SQLExecDirect${codec.suffix}`, ...encodeText(codec, sql)) &&
      statement.attempt('SQLFetch');
    return hasRow ? readWholeValue(statement, 1, data.cType)?.toString(data.encoding) : undefined;
  } catch {
    return undefined;
  } finally {
    statement.free();
  }
}

function narrowDataIsUtf8(connection: ConnectionHandle): boolean {
  const sample = 'æ😀漢';
  return runQuietly(connection, `select '${sample}'`) === sample;
}

/** The sample goes in hex, to reach the server whole. A letter that the character set lacks comes back as "?". */
function wideDataKeepsLength(connection: ConnectionHandle): boolean {
  const sample = 'Ø Ú 付 .';
  const sql = `select convert(x'${Buffer.from(sample).toString('hex')}' using utf8mb4)`;
  return runQuietly(connection, sql, wide)?.length === sample.length;
}

/**
 * unixODBC's wide login ignores FILEDSN, and narrows names by dropping their high bytes.
 * UTF-8 passes through the narrow one whole.
 */
function codecForLogin(connectionString: string): TextCodec {
  const needsNarrow =
    /[^\0-\x7f]/.test(connectionString) || attributeValue(connectionString, 'FILEDSN') !== undefined;
  return process.platform !== 'win32' && needsNarrow ? narrow : wide;
}

function logIn(connectionString: string, timeoutSeconds = 0): ConnectionHandle {
  maskSecretsOf(connectionString);
  const handle = new ConnectionHandle(codecForLogin(connectionString));
  try {
    if (timeoutSeconds > 0) handle.setAttribute(ConnectionAttribute.LOGIN_TIMEOUT, timeoutSeconds);
    handle.connect(connectionString);
    return handle;
  } catch (error) {
    handle.free();
    throw error;
  }
}

function quirksOf(driverName: string, dbmsName: string): Quirks {
  const library = driverName || dbmsName;
  const own = driverOf(driverInLibrary(library)).quirks?.({
    library,
    dbmsName,
    narrowIsUtf8: process.platform !== 'win32',
  });
  return { ...defaultQuirks, ...own };
}

export function connect(options: ConnectOptions): OpenConnection {
  const handle = logIn(buildConnectionString(options), options.loginTimeoutSeconds);
  const name = (type: number): string => handle.infoText(type, true) ?? '';
  const quirks = quirksOf(name(Info.DRIVER_NAME), name(Info.DBMS_NAME));
  handle.quirks = quirks;
  handle.dialect = dialectOf(name(Info.DBMS_NAME));
  if (handle.codec === narrow && quirks.afterNarrowLogin) runQuietly(handle, quirks.afterNarrowLogin);
  handle.codec = quirks.narrowCalls ? narrow : wide;
  const isUtf8 = quirks.utf8Data === 'probe' ? narrowDataIsUtf8(handle) : quirks.utf8Data;
  if (quirks.misreadsWideData === 'probe') quirks.misreadsWideData = !isUtf8 && !wideDataKeepsLength(handle);
  const textCType = isUtf8 ? CType.CHAR : CType.WCHAR;
  if (quirks.lineEndQueries) {
    const { lineFeed, length } = quirks.lineEndQueries;
    const bind = (statement: StatementHandle): void =>
      bindParameters(statement, ['\r\n'], { textCType, quirks });
    quirks.convertsLineEnds = runQuietly(handle, lineFeed) === '\r\n';
    quirks.dropsReturns = quirks.convertsLineEnds && runQuietly(handle, length, narrow, bind) === '1';
  }
  if (options.readOnly) {
    handle.attempt(
      `SQLSetConnectAttr${handle.codec.suffix}`,
      ConnectionAttribute.ACCESS_MODE,
      MODE_READ_ONLY,
      0,
    );
  }
  return { handle, info: readSourceInfo(handle), quirks, textCType };
}
