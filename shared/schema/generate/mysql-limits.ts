// MySQL and MariaDB limit the declared size of a row and of a key, counting four bytes a character.
import type { TypeNames } from '../../dialects/type-names';
import { columnType } from '../../values/column-type';
import { SqlType } from '../../values/types';
import type { TableDescription } from '../catalog/table';
import { chooseType } from '../type-names/choose-type';
import type { PlannedColumn } from './planned-column';

const ROW_BYTES = 65_000;
/** InnoDB keeps a column of up to 255 bytes in the row's page, of which a row may fill half. */
const PAGE_BYTES = 8000;
const SHORT_COLUMN_BYTES = 255;
const POINTER_BYTES = 22;
const KEY_BYTES = 3072;
/** Leaves room for the same column in the keys of other tables. */
const KEY_COLUMN_SIZE = 255;

const isString = ({ target }: PlannedColumn): boolean => target.kind === 'text' || target.kind === 'binary';

export function isLongString(column: PlannedColumn): boolean {
  const { sqlType } = column.target;
  return sqlType === SqlType.WLONGVARCHAR || sqlType === SqlType.LONGVARBINARY;
}

function bytesOf(column: PlannedColumn): number {
  const { kind, size } = column.target;
  if (isLongString(column)) return POINTER_BYTES;
  if (isString(column)) return size * (kind === 'text' ? 4 : 1) + 2;
  return kind === 'decimal' ? Math.ceil(size / 2) + 2 : 9;
}

function pageBytesOf(column: PlannedColumn): number {
  return bytesOf(column) > SHORT_COLUMN_BYTES + 2 ? POINTER_BYTES : bytesOf(column);
}

export function fitsMysqlKey(columns: readonly PlannedColumn[]): boolean {
  return (
    !columns.some(isLongString) && columns.reduce((sum, column) => sum + bytesOf(column), 0) <= KEY_BYTES
  );
}

/** Changes the types of `columns` until MySQL accepts the table. */
export function fitMysqlLimits(
  columns: PlannedColumn[],
  table: TableDescription,
  typeNames: TypeNames,
): void {
  const keys = [
    table.primaryKey,
    ...table.foreignKeys.map((key) => key.columns),
    ...table.indexes.filter((index) => index.unique).map((index) => index.columns.map(({ name }) => name)),
  ].map((names) => columns.filter(({ source }) => names.includes(source.name)));

  for (const key of keys.filter((key) => !fitsMysqlKey(key))) {
    const strings = key.filter(isString);
    const size = Math.min(KEY_COLUMN_SIZE, Math.floor((KEY_BYTES - 10 * key.length) / 4 / strings.length));
    for (const column of strings.filter((column) => isLongString(column) || column.target.size > size)) {
      const sqlType = column.target.kind === 'text' ? SqlType.WVARCHAR : SqlType.VARBINARY;
      column.target = chooseType(columnType(sqlType, size), typeNames).target;
      column.notes.push(
        `MySQL limits the length of a key, so this column holds only ${size} characters or bytes.`,
      );
    }
  }

  const keyColumns = new Set(keys.flat());
  // The usual collations take a, A and á for one key.
  for (const column of keyColumns) if (column.target.kind === 'text') column.collation = 'utf8mb4_bin';

  const movable = columns.filter((column) => isString(column) && !keyColumns.has(column));
  for (const [measure, limit] of [
    [bytesOf, ROW_BYTES],
    [pageBytesOf, PAGE_BYTES],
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
