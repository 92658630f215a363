import { DEFAULT_DIALECT, dialectOf } from '../../../shared/dialects';
import { driverInLibrary } from '../../../shared/dialects/drivers';
import { isOn, type DriverOptions } from '../../../shared/sources/driver-options';
import type { Naming, SourceInfo } from '../../../shared/sources/source';
import { Info } from './constants';
import type { ConnectionHandle } from './handles/connection';
import type { Measured } from './measure';

const TC_NONE = 0;

const IN_DML_STATEMENTS = 1;
const CATALOG_AT_END = 2;

/** What a driver does not say is taken to be as the standard has it. */
function readNaming(connection: ConnectionHandle, chosen: DriverOptions): Naming {
  const isUsed = (type: number): boolean =>
    ((connection.infoNumber(type, 4, true) ?? IN_DML_STATEMENTS) & IN_DML_STATEMENTS) !== 0;
  const place = connection.infoNumber(Info.CATALOG_LOCATION, 2, true) === CATALOG_AT_END ? 'end' : 'start';
  const nameCase =
    chosen['name-case'] ??
    [undefined, 'upper', 'lower'][connection.infoNumber(Info.IDENTIFIER_CASE, 2, true) ?? 0];
  return {
    catalog:
      (chosen.catalog as Naming['catalog'] | undefined) ?? (isUsed(Info.CATALOG_USAGE) ? place : 'none'),
    catalogSeparator:
      chosen['catalog-separator'] ?? (connection.infoText(Info.CATALOG_NAME_SEPARATOR, true)?.trim() || '.'),
    hasSchemas: isOn(chosen.schemas) ?? isUsed(Info.SCHEMA_USAGE),
    folds: nameCase === 'upper' || nameCase === 'lower' ? nameCase : undefined,
  };
}

export function readSourceInfo(
  connection: ConnectionHandle,
  chosen: DriverOptions,
  measured: Measured | undefined,
): SourceInfo {
  const text = (type: number): string => connection.infoText(type, true) ?? '';
  const dbmsName = text(Info.DBMS_NAME);
  return {
    dialect: dialectOf(dbmsName),
    driver: driverInLibrary(text(Info.DRIVER_NAME) || dbmsName),
    ...(connection.quirks.convertsLineEnds && { convertsLineEnds: true }),
    ...(connection.quirks.skipsConversions && { skipsConversions: true }),
    dbmsName,
    dbmsVersion: text(Info.DBMS_VER),
    driverName: text(Info.DRIVER_NAME),
    driverVersion: text(Info.DRIVER_VER),
    dataSourceName: text(Info.DATA_SOURCE_NAME),
    databaseName: text(Info.DATABASE_NAME),
    userName: text(Info.USER_NAME),
    identifierQuote: chosen.quote?.replace('none', ' ') ?? text(Info.IDENTIFIER_QUOTE_CHAR),
    ...(connection.dialect === DEFAULT_DIALECT && {
      naming: readNaming(connection, chosen),
      backslashEscapes: isOn(chosen['backslash-escapes']) ?? measured?.backslashEscapes,
    }),
    ...(measured?.hasWiderCalendar && { hasWiderCalendar: true }),
    ...(measured?.hidesFractions && { hidesFractions: true }),
    searchPatternEscape: text(Info.SEARCH_PATTERN_ESCAPE),
    supportsTransactions: (connection.infoNumber(Info.TXN_CAPABLE, 2, true) ?? TC_NONE) !== TC_NONE,
  };
}
