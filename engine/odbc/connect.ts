import { buildConnectionString } from '../../shared/odbc/connection-string';
import type { ConnectOptions, SourceInfo } from '../../shared/odbc/source';
import { ConnectionAttribute, CType, Info } from './constants';
import { ConnectionHandle } from './handles/connection';
import { StatementHandle } from './handles/statement';
import { encodeText, narrow, wide } from './handles/text';
import { readWholeValue } from './long-value';
import { type Quirks, quirksOf } from './quirks';
import { readSourceInfo } from './source-info';

const MODE_READ_ONLY = 1n;

export interface OpenConnection {
  handle: ConnectionHandle;
  info: SourceInfo;
  quirks: Quirks;
  /** The C type in which text is fetched and bound. */
  textCType: number;
}

function narrowDataIsUtf8(connection: ConnectionHandle): boolean {
  const sample = 'æ😀漢';
  const statement = new StatementHandle(connection);
  const { codec } = statement;
  try {
    return (
      statement.attempt(`SQLExecDirect${codec.suffix}`, ...encodeText(codec, `select '${sample}'`)) &&
      statement.attempt('SQLFetch') &&
      readWholeValue(statement, 1, CType.CHAR)?.toString() === sample
    );
  } catch {
    return false;
  } finally {
    statement.free();
  }
}

export function connect(options: ConnectOptions): OpenConnection {
  const handle = new ConnectionHandle(wide);
  try {
    if (options.loginTimeoutSeconds)
      handle.setAttribute(ConnectionAttribute.LOGIN_TIMEOUT, options.loginTimeoutSeconds);
    handle.connect(buildConnectionString(options));
  } catch (error) {
    handle.free();
    throw error;
  }
  const name = (type: number): string => handle.infoText(type, true) ?? '';
  const quirks = quirksOf(name(Info.DRIVER_NAME) || name(Info.DBMS_NAME));
  if (quirks.narrowCalls) handle.codec = narrow;
  const isUtf8 = quirks.utf8Data === 'probe' ? narrowDataIsUtf8(handle) : quirks.utf8Data;
  if (options.readOnly) {
    handle.attempt(
      `SQLSetConnectAttr${handle.codec.suffix}`,
      ConnectionAttribute.ACCESS_MODE,
      MODE_READ_ONLY,
      0,
    );
  }
  return { handle, info: readSourceInfo(handle), quirks, textCType: isUtf8 ? CType.CHAR : CType.WCHAR };
}
