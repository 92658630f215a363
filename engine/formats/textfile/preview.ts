import { hasKind } from '../../../shared/base/errors';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { TablePreview, TextPreview } from '../../../shared/sources/text-preview';
import { readRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { openTextFile } from '../../base/files/text-file';
import { UnreadableFile } from '../remarks';
import { openTextTable } from './text-table';

/** Enough to settle most types, and few enough to follow each change of a setting at once. */
const SCANNED_ROWS = 20_000;
const SHOWN_ROWS = 50;
const SHOWN_CHARACTERS = 300;

async function previewTable(file: string, read: ReadOptions, signal: AbortSignal): Promise<TablePreview> {
  const table = await openTextTable(file, read, { signal, maxRows: SCANNED_ROWS });
  const { columns, settings, remarks, rowCount, isComplete } = table;
  const rows: Cell[][] = [];
  for await (const block of table.blocks()) {
    const shown = readRows(block, columns).slice(0, SHOWN_ROWS - rows.length);
    rows.push(...shown.map((row) => row.map((cell) => cell?.slice(0, SHOWN_CHARACTERS) ?? null)));
    if (rows.length === SHOWN_ROWS) break;
  }
  return { columns, rows, settings, remarks, rowCount, isComplete };
}

async function firstLines(file: string): Promise<string[]> {
  for await (const piece of (await openTextFile(file)).pieces()) {
    return piece.split(/\r\n?|\n/, SHOWN_ROWS).map((line) => line.slice(0, SHOWN_CHARACTERS));
  }
  return [];
}

export async function previewText(
  file: string,
  read: ReadOptions,
  signal: AbortSignal,
): Promise<TextPreview> {
  try {
    return { table: await previewTable(file, read, signal) };
  } catch (error) {
    if (!hasKind(error, 'data')) throw error;
    const problem = error instanceof UnreadableFile ? error.remark : { text: error.message };
    return { problem, lines: await firstLines(file) };
  }
}
