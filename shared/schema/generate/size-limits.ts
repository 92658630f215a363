// For databases that limit the declared size of a row and of a key, counting four bytes a character.
import type { SizeLimits } from '../../dialects/dialect';
import { columnType, isLongString } from '../../values/column-type';
import type { TableDescription } from '../../values/table';
import { SqlType } from '../../values/types';
import { chooseType } from '../type-names/choose-type';
import type { TypeNames } from '../type-names/type-names';
import type { PlannedColumn } from './planned-column';

const POINTER_BYTES = 22;
/** Leaves room for the same column in the keys of other tables. */
const KEY_COLUMN_SIZE = 255;

const isString = ({ target }: PlannedColumn): boolean => target.kind === 'text' || target.kind === 'binary';

function bytesOf(column: PlannedColumn): number {
  const { kind, size } = column.target;
  if (isLongString(column.target)) return POINTER_BYTES;
  if (isString(column)) return size * (kind === 'text' ? 4 : 1) + 2;
  return kind === 'decimal' ? Math.ceil(size / 2) + 2 : 9;
}

function fitsKey(columns: readonly PlannedColumn[], { keyBytes }: SizeLimits): boolean {
  const isLong = columns.some(({ target }) => isLongString(target));
  return !isLong && columns.reduce((sum, column) => sum + bytesOf(column), 0) <= keyBytes;
}

/** How much of each long column an index may cover, if it cannot cover all. */
export function indexPrefix(
  columns: readonly PlannedColumn[],
  limits: SizeLimits | undefined,
): number | undefined {
  if (!limits || fitsKey(columns, limits)) return undefined;
  return Math.min(limits.indexPrefix, Math.floor((limits.indexPrefix * 3) / columns.length));
}

/** Changes the types of `columns` until the database accepts the table. */
export function fitSizeLimits(
  columns: PlannedColumn[],
  table: TableDescription,
  typeNames: TypeNames,
  limits: SizeLimits,
): void {
  const keys = [
    table.primaryKey,
    ...table.foreignKeys.map((key) => key.columns),
    ...table.indexes.filter((index) => index.unique).map((index) => index.columns.map(({ name }) => name)),
  ].map((names) => columns.filter(({ source }) => names.includes(source.name)));

  for (const key of keys.filter((key) => !fitsKey(key, limits))) {
    const strings = key.filter(isString);
    const size = Math.min(
      KEY_COLUMN_SIZE,
      Math.floor((limits.keyBytes - 10 * key.length) / 4 / strings.length),
    );
    for (const column of strings.filter(
      (column) => isLongString(column.target) || column.target.size > size,
    )) {
      const sqlType = column.target.kind === 'text' ? SqlType.WVARCHAR : SqlType.VARBINARY;
      column.target = chooseType(columnType(sqlType, size), typeNames).target;
      column.notes.push(limits.describeShortKey(size));
    }
  }

  const keyColumns = new Set(keys.flat());
  for (const column of keyColumns) if (column.target.kind === 'text') column.collation = limits.keyCollation;
  const pageBytesOf = (column: PlannedColumn): number =>
    bytesOf(column) > limits.shortColumnBytes + 2 ? POINTER_BYTES : bytesOf(column);

  const movable = columns.filter((column) => isString(column) && !keyColumns.has(column));
  for (const [measure, limit] of [
    [bytesOf, limits.rowBytes],
    [pageBytesOf, limits.pageBytes],
  ] as const) {
    let total = columns.reduce((sum, column) => sum + measure(column), 0);
    for (const column of [...movable].sort((a, b) => measure(b) - measure(a))) {
      if (total <= limit || measure(column) <= POINTER_BYTES) break;
      total -= measure(column) - POINTER_BYTES;
      const sqlType = column.target.kind === 'text' ? SqlType.WLONGVARCHAR : SqlType.LONGVARBINARY;
      column.target = chooseType(columnType(sqlType), typeNames).target;
    }
  }
}
