import { WorkbenchError } from '../../../shared/base/errors';
import { dialectOf } from '../../../shared/dialects';
import { driverInLibrary, driverOf } from '../../../shared/dialects/drivers';
import type { DriverLogin } from '../../../shared/dialects/drivers/driver';
import { defaultQuirks, type Quirks } from '../../../shared/dialects/drivers/quirks';
import {
  attributeValue,
  buildConnectionString,
  driverOptionsOf,
  withAttribute,
} from '../../../shared/sources/connection-string';
import { isOn, type DriverOptions } from '../../../shared/sources/driver-options';
import type { ConnectOptions, SourceInfo } from '../../../shared/sources/source';
import { ConnectionAttribute, CType, Info } from './constants';
import type { ConnectionHandle } from './handles/connection';
import { takeWarnings } from './handles/handle';
import type { StatementHandle } from './handles/statement';
import { narrow, wide, type TextCodec } from './handles/text';
import { logIn } from './login';
import {
  claimedReread,
  leavesAutocommit,
  measure,
  refusesPositioning,
  runQuietly,
  SAMPLE,
  type Measured,
} from './measure';
import { bindParameters } from './parameters';
import { codePage, fourByteText } from './recodings';
import { readSourceInfo } from './source-info';

const MODE_READ_ONLY = 1n;

export interface OpenConnection {
  handle: ConnectionHandle;
  info: SourceInfo;
  quirks: Quirks;
  /** The C type in which text is fetched and bound. */
  textCType: number;
}

/** The sample goes in hex, to reach the server whole. A letter that the character set lacks comes back as "?". */
function wideDataKeepsLength(connection: ConnectionHandle): boolean {
  const sample = 'Ø Ú 付 .';
  const sql = `select convert(x'${Buffer.from(sample).toString('hex')}' using utf8mb4)`;
  return runQuietly(connection, sql, wide)?.length === sample.length;
}

/** The codec of the calls, if the user's options decide it. */
function statedCodec({ text, encoding }: DriverOptions): TextCodec | undefined {
  if (text === 'wide' && encoding)
    throw new WorkbenchError(
      'usage',
      'The driver option encoding is for narrow text, and cannot go with text=wide.',
    );
  if (text === 'narrow' && !encoding && process.platform === 'win32')
    throw new WorkbenchError(
      'usage',
      'On Windows, text=narrow needs the driver option encoding too, such as encoding=windows-1252.',
    );
  const page = codePage(encoding);
  return text === 'wide' ? wide : page ? { ...narrow, page } : text || encoding ? narrow : undefined;
}

/** Settles how text crosses. Returns the C type of its values. */
function settleText(handle: ConnectionHandle, chosen: DriverOptions, measured: Measured | undefined): number {
  const { quirks } = handle;
  const stated = statedCodec(chosen);
  handle.codec = stated ?? ((measured?.narrowCalls ?? quirks.narrowCalls) ? narrow : wide);
  const text = stated ? (chosen.text ?? 'narrow') : measured?.text;
  const { page } = handle.codec;
  quirks.widensBytes = !stated && !!measured?.widensBytes;
  quirks.recoding =
    text === 'wide4' ? fourByteText(quirks.widensBytes) : page && { ...page, terminatorBytes: 1 };
  const isNarrow = text
    ? text === 'narrow'
    : quirks.utf8Data === 'probe'
      ? runQuietly(handle, `select '${SAMPLE}'`) === SAMPLE
      : quirks.utf8Data;
  if (quirks.misreadsWideData === 'probe')
    quirks.misreadsWideData = !isNarrow && !wideDataKeepsLength(handle);
  return isNarrow ? CType.CHAR : CType.WCHAR;
}

function settleLineEnds(handle: ConnectionHandle, textCType: number): void {
  const { quirks } = handle;
  if (!quirks.lineEndQueries) return;
  const { lineFeed, length } = quirks.lineEndQueries;
  const bind = (statement: StatementHandle): void =>
    void bindParameters(statement, length, ['\r\n'], { textCType, quirks });
  quirks.convertsLineEnds = runQuietly(handle, lineFeed) === '\r\n';
  quirks.dropsReturns = quirks.convertsLineEnds && runQuietly(handle, length, narrow, bind) === '1';
}

/** Sends the text "10" where a number belongs. An error is a fine answer; a wrong sum is not. */
function skipsConversions(handle: ConnectionHandle, textCType: number): boolean {
  const sql = 'select ? + 1';
  const quirks = { ...handle.quirks, widensBytes: false };
  const bind = (statement: StatementHandle): void =>
    void bindParameters(statement, sql, ['10'], { textCType, quirks });
  return runQuietly(handle, sql, narrow, bind) === '1';
}

function overrule(quirks: Quirks, chosen: DriverOptions): void {
  const { reread, floats, 'row-arrays': rowArrays, 'parameter-arrays': parameterArrays } = chosen;
  quirks.rowArrays = isOn(rowArrays) ?? quirks.rowArrays;
  quirks.parameterArrays = isOn(parameterArrays) ?? quirks.parameterArrays;
  quirks.multiRowInserts &&= parameterArrays === undefined;
  if (floats) quirks.binaryFloats = floats === 'text' ? 'none' : 'all';
  if (reread === 'off') quirks.rereadsOverflow = quirks.claimsReread = 'nowhere';
  if (reread === 'on') quirks.claimsReread = 'in-row-arrays';
  // A row at a time, every text can be read whole, whatever size it is described with.
  if (rowArrays === 'off' && quirks.rereadsOverflow !== 'in-single-rows') quirks.understatesText = true;
  if (rowArrays === 'off' && quirks.rereadsOverflow === 'in-row-arrays') quirks.rereadsOverflow = 'nowhere';
}

export function connect(options: ConnectOptions): OpenConnection {
  const chosen = driverOptionsOf(options);
  const connectionString = buildConnectionString(options);
  const logInWith = (text: string): ConnectionHandle =>
    logIn(text, options.loginTimeoutSeconds, statedCodec(chosen));
  let handle = logInWith(connectionString);
  const dbmsName = handle.infoText(Info.DBMS_NAME, true) ?? '';
  const library = handle.infoText(Info.DRIVER_NAME, true) || dbmsName;
  const login: DriverLogin = {
    library,
    dbmsName,
    narrowIsUtf8: process.platform !== 'win32',
    setting: (key) => attributeValue(connectionString, key) ?? attributeValue(handle.completedSource, key),
  };
  const driver = driverOf(driverInLibrary(library));
  const quirks = { ...defaultQuirks, ...driver.quirks?.(login) };
  // Only a login tells which driver a DSN has, and what it sets.
  if (options.streams && quirks.streamingKey && !login.setting(quirks.streamingKey)) {
    handle.call('SQLDisconnect');
    handle.free();
    takeWarnings();
    handle = logInWith(withAttribute(connectionString, { key: quirks.streamingKey, value: '1' }));
    handle.streamsOnRequest = true;
  }
  handle.quirks = quirks;
  handle.dialect = dialectOf(dbmsName);
  handle.ownTypes = driver.ownTypes;
  if (handle.codec === narrow && quirks.afterNarrowLogin) runQuietly(handle, quirks.afterNarrowLogin);

  const measured = quirks.isMeasured ? measure(handle) : undefined;
  if (quirks.rereadsOverflow === 'nowhere' && !quirks.avoidsBinding)
    quirks.claimsReread = claimedReread(handle);
  // Row by row, a long value can be read without that call.
  if (measured && quirks.claimsReread === 'in-row-arrays' && refusesPositioning(handle))
    quirks.understatesText = true;
  overrule(quirks, chosen);
  const textCType = settleText(handle, chosen, measured);
  settleLineEnds(handle, textCType);
  if (measured?.selectsConstants) quirks.skipsConversions = skipsConversions(handle, textCType);

  const info = {
    ...readSourceInfo(handle, chosen, measured),
    ownTypeNames: driver.typeNames?.(login),
    readsCursors: true,
  };
  info.supportsTransactions =
    isOn(chosen.transactions) ??
    (info.supportsTransactions &&
      !quirks.lacksTransactions &&
      (!quirks.isMeasured || leavesAutocommit(handle)));
  if (options.readOnly)
    handle.attempt(
      `SQLSetConnectAttr${handle.codec.suffix}`,
      ConnectionAttribute.ACCESS_MODE,
      MODE_READ_ONLY,
      0,
    );
  return { handle, info, quirks, textCType };
}
