import type { Rows } from '../values/rows';
import { access } from './access';
import { ansi } from './ansi';
import { db2 } from './db2';
import { duckdb } from './duckdb';
import { firebird } from './firebird';
import { mysql } from './mysql';
import { oracle } from './oracle';
import { postgresql } from './postgresql';
import { snowflake } from './snowflake';
import { sqlite } from './sqlite';
import { sqlserver } from './sqlserver';

/** The first that matches a database counts. The keys are stored in users' files, so they never change. */
export const dialects = {
  ansi,
  postgresql,
  mysql,
  sqlite,
  sqlserver,
  oracle,
  db2,
  access,
  firebird,
  snowflake,
  duckdb,
};

/** The SQL of Local SQL. */
export const LOCAL_DIALECT: DialectName = 'duckdb';

/** The family of SQL that a source speaks. MariaDB is `mysql`. */
export type DialectName = keyof typeof dialects;

export const DIALECTS = Object.keys(dialects) as [DialectName, ...DialectName[]];

/** For a database that we do not know, and for rows that come from none. */
export const DEFAULT_DIALECT: DialectName = 'ansi';

export function dialectOf(dbmsName: string): DialectName {
  return DIALECTS.find((name) => dialects[name].matches?.test(dbmsName)) ?? DEFAULT_DIALECT;
}

/** The dialect that a user means by a name such as `MariaDB`. */
export function dialectNamed(word: string): DialectName | undefined {
  const lower = word.toLowerCase();
  return DIALECTS.find((name) => name === lower || dialects[name].aliases.includes(lower));
}

export function dialectOfRows({ origin }: Pick<Rows, 'origin'>): DialectName {
  return dialectNamed(origin ?? '') ?? DEFAULT_DIALECT;
}
