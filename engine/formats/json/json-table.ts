import path from 'node:path';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { MAX_COLUMNS, type FileTable, type ScanOptions } from '../file-table';
import type { FormatCode } from '../format-code';
import { parsePieces } from '../records/parse-pieces';
import {
  cleanHeading,
  type RecordReading,
  type Records,
  type RecordSource,
  type Value,
} from '../records/record-source';
import { openRecordTable } from '../records/record-table';
import { excerpt, UnreadableFile } from '../remarks';
import { openTextInput } from '../textfile/text-input';
import { JsonRows } from './json-rows';

/** An object that only wraps the rows is easily mistaken for them. */
function wrapperRemarks([only, second]: Value[][], names: string[]): Remark[] {
  const holding = (start: RegExp): number =>
    (only ?? []).findIndex((value) => typeof value === 'string' && start.test(value));
  const at = [holding(/^\[\s*[[{]/), holding(/^[[{]/)].find((found) => found >= 0);
  if (second || at === undefined) return [];
  return [
    {
      text: `It is one object, and so one row, in which ${excerpt(names[at]!)} stays JSON text. Several rows must be an array of objects, or one on each line.`,
    },
  ];
}

/** JSON and JSON Lines alike. Each key is a column from the first object that has it. */
export async function jsonRecords(
  file: string,
  settings: ReadOptions = {},
  { origin = file }: ScanOptions = {},
): Promise<RecordSource> {
  const name = path.basename(origin);
  const input = await openTextInput(file, name, settings.encoding);
  const names: string[] = [];
  const positions = new Map<string, number>();
  const positionOf = (key: string): number => {
    const known = positions.get(key);
    if (known !== undefined) return known;
    if (names.length === MAX_COLUMNS)
      throw new UnreadableFile(name, {
        text: `Its objects have more than ${MAX_COLUMNS} different names, which is the limit for columns.`,
      });
    positions.set(key, names.length);
    return names.push(cleanHeading(key) || `F${names.length + 1}`) - 1;
  };
  const tooLong = (line: number, limit: string): Error =>
    new UnreadableFile(name, {
      text: `The object at line ${line} is longer than ${limit}. A file must be an array of rows, or have one on each line.`,
    });

  function read(signal?: AbortSignal): RecordReading {
    const parser = new JsonRows(name, positionOf);
    const firstRows: Value[][] = [];
    async function* batches(): AsyncGenerator<Records> {
      for await (const records of parsePieces(input.pieces(), parser, tooLong)) {
        signal?.throwIfAborted();
        if (firstRows.length < 2) firstRows.push(...records.fields.slice(0, 2));
        if (settings.nullText !== undefined)
          records.fields = records.fields.map((row) =>
            row.map((value) => (value === settings.nullText ? null : value)),
          );
        if (records.lines.length > 0) yield records;
      }
    }
    return {
      batches: batches(),
      remarks: () => [...input.remarks, ...(parser.isArray ? [] : wrapperRemarks(firstRows, names))],
    };
  }
  return {
    name,
    names,
    settings,
    isTyped: true,
    detected: { encoding: input.encoding },
    where: (line) => `line ${line}`,
    read,
  };
}

export async function openJsonTable(
  file: string,
  options?: ReadOptions,
  scan: ScanOptions = {},
): Promise<FileTable> {
  return openRecordTable(await jsonRecords(file, options, scan), scan);
}

export const code: FormatCode = { open: openJsonTable, records: jsonRecords };
