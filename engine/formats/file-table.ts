import type { FieldType } from '../../shared/sources/read-options';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { Remark } from '../../shared/sources/remark';
import type { Column } from '../../shared/values/column';
import type { SourceColumn } from '../../shared/values/column-type';
import type { Rows } from '../../shared/values/rows';
import { SqlType, valueKind, ZONED_TIMESTAMP } from '../../shared/values/types';

export interface FileColumn extends SourceColumn {
  /** Of a text column: what some of its values look like, or `nothing` when it has none. */
  resembles?: 'numbers' | 'dates' | 'instants' | 'nothing';
  /** Of dates: the file spells them otherwise than the values are. */
  isRespelled?: boolean;
}

/** A file that has been looked through. Its rows can be read any number of times. */
export interface FileTable extends Rows {
  readonly columns: FileColumn[];
  rowCount: number;
  remarks: Remark[];
  /** The same rows with only these columns, which spares converting the others. */
  withOnly?(names: string[]): Rows;
  /** The settings in force, whether given or detected. */
  settings?: ReadOptions;
  /** False when `maxRows` cut the scan short. */
  isComplete?: boolean;
}

/** A column of the table that a file is loaded into. */
export interface TargetColumn {
  name: string;
  type: FieldType;
  /** An integer column that stands in for a boolean one, so that `Y` is 1. */
  isFlag?: boolean;
  /** The database fills it, so a file without a header may leave it out. */
  isGenerated?: boolean;
  /** Whether the database has this value beyond those of its type, such as `NaN` or `infinity`. */
  takesAsWritten(text: string): boolean;
}

/** What a reader is told when its rows go into a table. */
export interface LoadTarget {
  /** Left out for a new table. */
  columns?: TargetColumn[];
  /** A row that cannot be read is marked in its block's trace, instead of failing the file. */
  keepsBadRows: boolean;
}

export interface ScanOptions {
  signal?: AbortSignal;
  onProgress?: (rows: number) => void;
  /** For a preview: types and counts then follow from about this many rows, and only they are read. */
  maxRows?: number;
  /** The path that the user knows, where the file that is read is an unpacked or saved copy. */
  origin?: string;
  target?: LoadTarget;
  /** Those of the statement that the file is read for. A first row that has one is a header. */
  namesInSql?: string[];
}

/** SQLite's own limit, and above that of most other databases. */
export const MAX_COLUMNS = 2000;

const types = {
  VARCHAR: SqlType.WVARCHAR,
  TEXT: SqlType.WLONGVARCHAR,
  INTEGER: SqlType.INTEGER,
  BIGINT: SqlType.BIGINT,
  DECIMAL: SqlType.DECIMAL,
  REAL: SqlType.REAL,
  DOUBLE: SqlType.DOUBLE,
  BOOLEAN: SqlType.BIT,
  DATE: SqlType.TYPE_DATE,
  TIME: SqlType.TYPE_TIME,
  TIMESTAMP: SqlType.TYPE_TIMESTAMP,
  TIMESTAMPTZ: ZONED_TIMESTAMP,
  BLOB: SqlType.LONGVARBINARY,
};

export function fileColumn(name: string, typeName: keyof typeof types, size = 0, decimalDigits = 0): Column {
  const sqlType = types[typeName];
  return {
    name,
    sqlType,
    typeName,
    size,
    decimalDigits,
    nullable: true,
    unsigned: false,
    kind: valueKind(sqlType),
  };
}

/** The narrowest exact type for numbers with that many digits before and after the point. */
export function exactColumn(
  name: string,
  wholeDigits: number,
  scale: number,
  fitsBigint = wholeDigits <= 18,
): Column {
  if (scale > 0 || !fitsBigint) return fileColumn(name, 'DECIMAL', Math.max(wholeDigits, 1) + scale, scale);
  return wholeDigits <= 9 ? fileColumn(name, 'INTEGER', 10) : fileColumn(name, 'BIGINT', 19);
}

export function timestampColumn(name: string, fractionDigits: number): Column {
  return fileColumn(name, 'TIMESTAMP', fractionDigits > 0 ? 20 + fractionDigits : 19, fractionDigits);
}
