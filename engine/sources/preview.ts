import { hasKind, WorkbenchError } from '../../shared/base/errors';
import { formats, isDatabaseKind } from '../../shared/formats';
import type { ReadOptions } from '../../shared/sources/read-options';
import type { Remark } from '../../shared/sources/remark';
import type { TablePreview, TextPreview } from '../../shared/sources/text-preview';
import { readRows, sliceBlock } from '../../shared/values/block';
import { cellText } from '../../shared/values/cell-text';
import type { Cell } from '../../shared/values/column';
import { openTextFile } from '../base/files/text-file';
import { codeOf } from '../formats';
import type { FileTable, ScanOptions } from '../formats/file-table';
import { UnreadableFile } from '../formats/remarks';
import { locateSource } from './file-kind';
import { expandGlob } from './glob';
import { STANDARD_INPUT } from './readable-file';
import { listSourceFiles, partAt, readSourceFile, sourceFile } from './source-files';

/** Enough to settle most types, and few enough to follow each change of a setting at once. */
const SCANNED_ROWS = 20_000;
const SHOWN_ROWS = 50;
const SHOWN_CHARACTERS = 300;

/** The one table of a file or a pattern. Of a workbook with several, `read` must name the sheet. */
export async function openFileTable(file: string, read: ReadOptions, scan: ScanOptions): Promise<FileTable> {
  const source = await locateSource({ path: file, read });
  if (source.isFolder || source.path === STANDARD_INPUT || isDatabaseKind(source.kind))
    throw new WorkbenchError(
      'file',
      `${file} is not a table. To copy from a database or a folder, connect to it.`,
    );
  return readSourceFile(
    source,
    source.isGlob ? (await listSourceFiles(source))[0]! : sourceFile(source.path),
    scan,
  );
}

async function previewTable(file: string, read: ReadOptions, scan: ScanOptions): Promise<TablePreview> {
  const table = await openFileTable(file, read, { ...scan, maxRows: SCANNED_ROWS });
  const { columns, settings = {}, remarks, rowCount, isComplete = true } = table;
  const rows: Cell[][] = [];
  for await (const block of table.blocks()) {
    const shown = readRows(sliceBlock(block, 0, Math.min(block.rowCount, SHOWN_ROWS - rows.length)), columns);
    rows.push(...shown.map((row) => row.map((cell) => cell && cellText(cell.slice(0, SHOWN_CHARACTERS)))));
    if (rows.length === SHOWN_ROWS) break;
  }
  return { columns, rows, settings, remarks, rowCount, isComplete };
}

async function firstLines(readable: string): Promise<string[]> {
  for await (const piece of (await openTextFile(readable)).pieces()) {
    const lines = piece.split(/\r\n?|\n/, SHOWN_ROWS).map((line) => line.slice(0, SHOWN_CHARACTERS));
    return lines.some((line) => line.includes('\0')) ? [] : lines;
  }
  return [];
}

export async function previewFile(file: string, read: ReadOptions, scan: ScanOptions): Promise<TextPreview> {
  const outcome = await previewTable(file, read, scan).catch((error: unknown): Remark => {
    if (!hasKind(error, 'data')) throw error;
    return error instanceof UnreadableFile ? error.remark : { text: error.message };
  });
  const source = await locateSource({ path: file, read });
  const first = source.isGlob ? (await expandGlob(source.path))[0]! : source.path;
  const { kind, readable } = await partAt(first, source, scan.signal);
  const about = {
    options: formats[kind].read.options.map(({ key }) => key as keyof ReadOptions),
    sheets: await (await codeOf(kind)).sheets?.(readable).catch(() => []),
  };
  return 'text' in outcome
    ? { ...about, problem: outcome, lines: await firstLines(readable) }
    : { ...about, table: outcome };
}
