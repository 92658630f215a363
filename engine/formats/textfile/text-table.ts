import path from 'node:path';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { ScanOptions } from '../file-table';
import type { FormatCode } from '../format-code';
import { expectedNames } from '../records/column-plan';
import type { RecordSource } from '../records/record-source';
import { openRecordTable, type RecordTable } from '../records/record-table';
import { detectLayout } from './layout';
import { settingsFor } from './schema-ini';
import { TableRows } from './table-rows';
import { openTextInput } from './text-input';

export async function textRecords(
  file: string,
  options: ReadOptions = {},
  scan: ScanOptions = {},
): Promise<RecordSource> {
  const { origin = file, target } = scan;
  const name = path.basename(origin);
  const settings = await settingsFor(origin, options);
  const input = await openTextInput(file, name, settings.encoding);
  const layout = await detectLayout(input.pieces(), settings, name, expectedNames(scan));
  const { syntax, names, hasHeader, firstLine, quotesFreely, ruleLine } = layout;
  const rules = {
    keepsEmptyRows: settings.keepEmptyRows === true,
    keepsBadRows: target?.keepsBadRows === true,
  };
  return {
    name,
    names,
    settings,
    quotesFreely,
    spellsNull: ruleLine !== undefined,
    detected: {
      encoding: input.encoding,
      delimiter: syntax.delimiter,
      quote: syntax.quote,
      header: hasHeader,
      skipLines: firstLine - 1,
    },
    where: (line) => `line ${line}`,
    read(signal, familiar) {
      const rows = new TableRows(input, layout, rules, name);
      const ignored = settings.ignored.map((text) => ({ text }));
      return {
        batches: rows.batches(signal, familiar),
        plainBlocks: (positions) => rows.plainBlocks(positions),
        remarks: () => [...input.remarks, ...ignored, ...layout.remarks, ...rows.remarks()],
      };
    },
  };
}

export async function openTextTable(
  file: string,
  options?: ReadOptions,
  scan: ScanOptions = {},
): Promise<RecordTable> {
  return openRecordTable(await textRecords(file, options, scan), scan);
}

export const code: FormatCode = { open: openTextTable, records: textRecords };
