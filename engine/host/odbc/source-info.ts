import { dialectOf } from '../../../shared/dialects';
import { driverInLibrary } from '../../../shared/dialects/drivers';
import type { SourceInfo } from '../../../shared/sources/source';
import { Info } from './constants';
import type { ConnectionHandle } from './handles/connection';

const TC_NONE = 0;

export function readSourceInfo(connection: ConnectionHandle): SourceInfo {
  const text = (type: number): string => connection.infoText(type, true) ?? '';
  const dbmsName = text(Info.DBMS_NAME);
  return {
    dialect: dialectOf(dbmsName),
    driver: driverInLibrary(text(Info.DRIVER_NAME) || dbmsName),
    ...(connection.quirks.convertsLineEnds && { convertsLineEnds: true }),
    dbmsName,
    dbmsVersion: text(Info.DBMS_VER),
    driverName: text(Info.DRIVER_NAME),
    driverVersion: text(Info.DRIVER_VER),
    dataSourceName: text(Info.DATA_SOURCE_NAME),
    databaseName: text(Info.DATABASE_NAME),
    userName: text(Info.USER_NAME),
    // A blank means that the source has no quoted names.
    identifierQuote: text(Info.IDENTIFIER_QUOTE_CHAR).trim(),
    searchPatternEscape: text(Info.SEARCH_PATTERN_ESCAPE),
    supportsTransactions: (connection.infoNumber(Info.TXN_CAPABLE, 2, true) ?? TC_NONE) !== TC_NONE,
  };
}
