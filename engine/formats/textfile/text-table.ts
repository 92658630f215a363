import path from 'node:path';
import { didYouMean } from '../../../shared/base/near-miss';
import { encodingLabel } from '../../../shared/base/text-encoding';
import type { FieldType, ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import { uniqueNames } from '../../../shared/values/unique-names';
import { isSameName } from '../../base/ini/ini';
import { fileColumn, type FileTable, type ScanOptions } from '../file-table';
import type { FormatCode } from '../format-code';
import { excerpt, UnreadableFile } from '../remarks';
import { ColumnProfile, type ProfileSettings } from './column-profile';
import { compileDateFormat } from './dates';
import type { ColumnReading, Conventions } from './guess';
import { joinBlocks } from './join-blocks';
import { detectLayout, type Layout } from './layout';
import type { Records } from './records';
import { settingsFor, type TextSettings } from './schema-ini';
import { TableRows } from './table-rows';
import { openTextInput } from './text-input';

export interface TextTable extends FileTable {
  /** The settings in force, whether given or detected. */
  settings: ReadOptions;
  /** False when `maxRows` cut the scan short. */
  isComplete: boolean;
  /** The same rows with these columns as they are written, for a table that keeps them as text. */
  withTextColumns(names: string[]): Rows;
}

interface PlacedReading extends ColumnReading {
  position: number;
}

function declaredTypes(
  names: string[],
  { columnTypes = {}, columns }: TextSettings,
  file: string,
): (FieldType | undefined)[] {
  const given = Object.entries(columnTypes);
  const stray = given.find(([key]) => key !== '*' && !names.some((name) => isSameName(name, key)))?.[0];
  if (stray !== undefined) {
    throw new UnreadableFile(file, {
      text: `It has no column ${excerpt(stray)} to give a type.${didYouMean(stray, names)}`,
    });
  }
  return names.map(
    (name, index) =>
      given.find(([key]) => isSameName(name, key))?.[1] ?? columnTypes['*'] ?? columns[index]?.type,
  );
}

function concludeColumns(
  profiles: ColumnProfile[],
  layout: Layout,
  remarks: Remark[],
): [PlacedReading[], Conventions] {
  const conventions: Conventions = {
    decimalSymbols: new Set(),
    dateOrders: new Set(),
    delimiter: layout.syntax.delimiter,
  };
  for (const profile of profiles) profile.testify(conventions);
  const readings = profiles
    .map((profile, position) => ({ position, ...profile.conclude(conventions, remarks) }))
    // A column without a name or a value is a margin of the sheet, or a delimiter at the end of each line.
    .filter(({ position }) => layout.names[position] !== '' || profiles[position]!.hasValues);
  return [readings, conventions];
}

function toBlock(
  { fields, lines }: Records,
  readings: PlacedReading[],
  file: string,
  emptyIsNull: boolean,
): RowBlock {
  const isInPlace = readings.every(({ position }, index) => position === index);
  const rows = isInPlace
    ? fields
    : fields.map((record) => readings.map(({ position }) => record[position] ?? null));
  readings.forEach(({ convert }, index) => {
    if (emptyIsNull) for (const row of rows) row[index] ||= null;
    if (!convert) return;
    rows.forEach((row, at) => {
      const text = row[index]?.trim();
      const value = text ? convert(text) : null;
      if (value === undefined)
        throw new UnreadableFile(file, { text: `Line ${lines[at]} changed while it was being read.` });
      row[index] = value;
    });
  });
  return blockFromRows(rows, readings.length);
}

/** Reads the file once to find each column's type; its rows then come from reading it again. */
export async function openTextTable(
  file: string,
  options: ReadOptions = {},
  scan: ScanOptions = {},
): Promise<TextTable> {
  const name = path.basename(file);
  const settings = await settingsFor(file, options);
  const { decimalSymbol, currencySymbol, dateFormat, keepEmptyRows = false } = settings;
  const readFormatted = dateFormat ? compileDateFormat(dateFormat) : undefined;
  const values: ProfileSettings = { decimalSymbol, currencySymbol, readFormatted, quotesFreely: false };
  const input = await openTextInput(file, name, settings.encoding);
  const layout = await detectLayout(input.pieces(), settings, values, name);

  // Microsoft's text driver, too, calls nameless columns F1, F2 and so on.
  const names = uniqueNames(layout.names.map((heading, index) => ({ name: heading || `F${index + 1}` })));
  const profiles = declaredTypes(names, settings, name).map((declared, index) => {
    const width = settings.columns[index]?.width;
    return new ColumnProfile(name, names[index]!, {
      ...values,
      declared,
      width,
      quotesFreely: layout.quotesFreely,
    });
  });
  const readRows = (): TableRows => new TableRows(input, layout, keepEmptyRows, name);
  const scanned = readRows();
  let rowCount = 0;
  let isComplete = true;
  // A file that quotes every field, the empty ones too, has no other way to write a missing value.
  let emptyIsNull = layout.quotesFreely;
  for await (const { fields, lines } of scanned.batches(scan.signal)) {
    isComplete = rowCount < (scan.maxRows ?? Infinity);
    if (!isComplete) break;
    profiles.forEach((profile, position) => {
      for (let row = 0; row < lines.length; row++) {
        const field = fields[row]![position];
        if (typeof field === 'string') profile.add(field, lines[row]!);
        else if (field === null && layout.names[position]) emptyIsNull = false;
      }
    });
    rowCount += lines.length;
    scan.onProgress?.(rowCount);
  }

  const remarks: Remark[] = [
    ...settings.ignored.map((text) => ({ text })),
    ...layout.remarks,
    ...scanned.remarks(),
  ];
  if (input.isGuessed)
    remarks.unshift({
      text: `It is not UTF-8, so it is read as ${encodingLabel(input.encoding)}.`,
      setting: 'encoding',
    });
  const [readings, { decimalSymbols }] = concludeColumns(profiles, layout, remarks);
  if (readings.length === 0) throw new UnreadableFile(name, { text: 'It is empty.' });
  async function* blocksOf(chosen: PlacedReading[]): AsyncGenerator<RowBlock> {
    let rowsRead = 0;
    for await (const records of readRows().batches(scan.signal)) {
      rowsRead += records.lines.length;
      if (rowsRead > rowCount) break;
      yield toBlock(records, chosen, name, emptyIsNull);
    }
    if (isComplete && rowsRead !== rowCount)
      throw new UnreadableFile(name, { text: 'It changed while it was being read.' });
  }
  const rowsOf = (chosen: PlacedReading[]): Rows => ({
    columns: chosen.map(({ column }) => column),
    blocks: () => joinBlocks(blocksOf(chosen)),
  });
  return {
    ...rowsOf(readings),
    rowCount,
    remarks,
    isComplete,
    settings: {
      encoding: input.encoding,
      delimiter: layout.syntax.delimiter,
      quote: layout.syntax.quote,
      header: layout.hasHeader,
      skipLines: layout.firstLine - 1,
      decimalSymbol: decimalSymbol ?? (decimalSymbols.size === 1 ? [...decimalSymbols][0] : undefined),
      dateFormat,
      nullText: settings.nullText,
      keepEmptyRows,
    },
    withTextColumns: (textNames) =>
      rowsOf(
        readings.map((reading) => {
          const { position, column } = reading;
          const isRetyped =
            column.kind !== 'text' && textNames.some((other) => isSameName(other, column.name));
          return isRetyped && !profiles[position]!.declared
            ? { position, column: fileColumn(column.name, 'TEXT') }
            : reading;
        }),
      ),
  };
}

export const code: FormatCode = { open: openTextTable };
