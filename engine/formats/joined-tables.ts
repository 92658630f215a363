import { blockFromRows, readRows } from '../../shared/values/block';
import type { Column } from '../../shared/values/column';
import { isSameName } from '../base/ini/ini';
import { exactColumn, type FileTable } from './file-table';
import { excerpt, UnreadableFile } from './remarks';

/** The narrowest column that holds the values of both, if there is one. */
function widened(one: Column, other: Column): Column | undefined {
  const decimalDigits = Math.max(one.decimalDigits, other.decimalDigits);
  const isExact = ({ kind }: Column): boolean => kind === 'integer' || kind === 'decimal';
  if (isExact(one) && isExact(other) && [one.kind, other.kind].includes('decimal')) {
    const whole = Math.max(one.size - one.decimalDigits, other.size - other.decimalDigits);
    return exactColumn(one.name, whole, decimalDigits, false);
  }
  if (
    one.kind !== other.kind ||
    (one.kind === 'text' && one.typeName !== other.typeName && ![one, other].every(isPlainText))
  )
    return undefined;
  const isWider = one.size !== 0 && (other.size === 0 || other.size > one.size);
  return { ...(isWider ? other : one), name: one.name, decimalDigits };
}

function isPlainText({ typeName }: Column): boolean {
  return typeName === 'TEXT' || typeName === 'VARCHAR';
}

/** Files that declare their types as one table, with their columns matched by name. */
export function joinTables(name: string, parts: { name: string; table: FileTable }[]): FileTable {
  const columns: Column[] = [];
  for (const part of parts) {
    for (const column of part.table.columns) {
      const at = columns.findIndex((other) => isSameName(other.name, column.name));
      const joined = at < 0 ? column : widened(columns[at]!, column);
      if (!joined) {
        const text = `Column ${excerpt(column.name)} is ${column.typeName} in ${part.name}, but ${columns[at]!.typeName} in an earlier file.`;
        throw new UnreadableFile(name, { text });
      }
      columns[at < 0 ? columns.length : at] = joined;
    }
  }
  const placesIn = (table: FileTable): number[] =>
    columns.map((column) => table.columns.findIndex((own) => isSameName(own.name, column.name)));
  const remarks = parts.flatMap(({ name: file, table }) => {
    const lacking = placesIn(table).flatMap((place, at) => (place < 0 ? excerpt(columns[at]!.name) : []));
    const lack = { text: `It has no column ${lacking.join(', ')}, so its rows have NULL there.` };
    return [...table.remarks, ...(lacking.length > 0 ? [lack] : [])].map((remark) => ({
      ...remark,
      text: `${file}: ${remark.text}`,
    }));
  });
  return {
    columns,
    remarks,
    rowCount: parts.reduce((sum, { table }) => sum + table.rowCount, 0),
    async *blocks() {
      for (const { table } of parts) {
        const places = placesIn(table);
        for await (const block of table.blocks()) {
          const rows = readRows(block, table.columns).map((row) => places.map((place) => row[place] ?? null));
          yield blockFromRows(rows, columns.length);
        }
      }
    },
  };
}
