import type { Remark } from '../../shared/sources/remark';
import type { Column } from '../../shared/values/column';
import type { Rows } from '../../shared/values/rows';
import { SqlType, valueKind } from '../../shared/values/types';

/** A text or dBase file that has been looked through. Its rows can be read any number of times. */
export interface FileTable extends Rows {
  rowCount: number;
  remarks: Remark[];
}

export interface ScanOptions {
  signal?: AbortSignal;
  onProgress?: (rows: number) => void;
  /** For a preview of a text file: types and counts then follow from about this many rows, and only they are read. */
  maxRows?: number;
}

/** SQLite's own limit, and above that of most other databases. */
export const MAX_COLUMNS = 2000;

const types = {
  VARCHAR: SqlType.WVARCHAR,
  TEXT: SqlType.WLONGVARCHAR,
  INTEGER: SqlType.INTEGER,
  BIGINT: SqlType.BIGINT,
  DECIMAL: SqlType.DECIMAL,
  DOUBLE: SqlType.DOUBLE,
  BOOLEAN: SqlType.BIT,
  DATE: SqlType.TYPE_DATE,
  TIME: SqlType.TYPE_TIME,
  TIMESTAMP: SqlType.TYPE_TIMESTAMP,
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
