import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { FileTable } from '../../engine/formats/file-table';
import { readRows } from '../../shared/values/block';
import type { Cell } from '../../shared/values/column';
import { copyWithDuckdb } from './duckdb-files';
import { scratchFolder } from './service';
import { saveWorkbook } from './workbooks';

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

/** Saves files in a new folder, and gives the path of the first. */
export function saveFiles(files: Record<string, string | Uint8Array>, folder = scratchFolder()): string {
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return path.join(folder, Object.keys(files)[0]!);
}

export function writeWorkbook(script: string, file = path.join(scratchFolder(), 'book.xlsx')): string {
  return saveWorkbook(script, file);
}

export async function writeWithDuckdb(
  sql: string,
  options: string,
  file = path.join(scratchFolder(), 'data.parquet'),
): Promise<string> {
  await copyWithDuckdb(sql, options, file);
  return file;
}
