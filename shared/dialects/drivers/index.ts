import type { DialectName } from '../index';
import { aceodbc } from './aceodbc';
import { cwbodbc } from './cwbodbc';
import { db2cli } from './db2cli';
import { devartSqlite } from './devart-sqlite';
import type { Driver } from './driver';
import { iclit } from './iclit';
import { localSql } from './local-sql';
import { maodbc } from './maodbc';
import { mdbtools } from './mdbtools';
import { msodbcsql } from './msodbcsql';
import { myodbc } from './myodbc';
import { odbcfb } from './odbcfb';
import { psqlodbc } from './psqlodbc';
import { snowflakeOdbc } from './snowflake-odbc';
import { sparkodbc } from './sparkodbc';
import { sqliteodbc } from './sqliteodbc';
import { sqora } from './sqora';

/** The first that matches counts. */
export const drivers = {
  psqlodbc,
  maodbc,
  myodbc,
  sqliteodbc,
  devartSqlite,
  msodbcsql,
  cwbodbc,
  aceodbc,
  mdbtools,
  iclit,
  localSql,
  sqora,
  db2cli,
  sparkodbc,
  snowflakeOdbc,
  odbcfb,
};

export type DriverName = keyof typeof drivers;

/** Which database rows come from, and through what. A connection's `SourceInfo` is one. */
export interface Origin {
  dialect: DialectName;
  /** Left out for a driver that we do not know. */
  driver?: DriverName;
  /** The driver is set to turn each line feed into a carriage return and a line feed. */
  convertsLineEnds?: boolean;
  /** A date BC was found to come as one AD. */
  hasWiderCalendar?: boolean;
  /** A timestamp with microseconds was found to be described as one of whole seconds. */
  hidesFractions?: boolean;
  /** A parameter was found to reach its column unconverted. */
  skipsConversions?: boolean;
}

const names = Object.keys(drivers) as DriverName[];

export function driverOf(name: DriverName | undefined): Driver {
  return name ? drivers[name] : {};
}

/** @param library SQL_DRIVER_NAME, or a library's path. */
export function driverInLibrary(library: string): DriverName | undefined {
  const file = library.replace(/^.*[\\/]/, '');
  return names.find((name) => drivers[name].library?.test(file));
}

export function driverTitled(title: string): DriverName | undefined {
  return names.find((name) => drivers[name].title?.test(title));
}
