import type { FileTable } from '../../engine/formats/file-table';
import { readRows } from '../../shared/values/block';
import type { Cell } from '../../shared/values/column';

/** A text or dBase file's table in a form that is easy to compare. */
export async function readFileTable(table: FileTable) {
  const rows: Cell[][] = [];
  for await (const block of table.blocks()) for (const row of readRows(block, table.columns)) rows.push(row);
  return {
    names: table.columns.map(({ name }) => name),
    types: table.columns.map(({ typeName, kind, size, decimalDigits }) =>
      kind === 'decimal' ? `${typeName}(${size},${decimalDigits})` : typeName,
    ),
    rows,
    remarks: table.remarks.map(({ text }) => text),
  };
}
