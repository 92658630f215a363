// Written by hand because the dBase libraries pass numbers and dates through doubles and Date.
import { isAscii } from 'node:buffer';
import { open, type FileHandle } from 'node:fs/promises';
import path from 'node:path';
import { countOf } from '../../../shared/base/progress';
import { withoutPacking } from '../../../shared/formats';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { blockFromRows } from '../../../shared/values/block';
import type { Cell } from '../../../shared/values/column';
import { uniqueNames } from '../../../shared/values/unique-names';
import { encodingNamed, loadIconv } from '../../base/files/encodings';
import { fileError } from '../../base/files/file-errors';
import { readTextFile } from '../../base/files/text-file';
import type { FileTable, ScanOptions } from '../file-table';
import type { FormatCode } from '../format-code';
import { excerpt, UnreadableFile } from '../remarks';
import { EncodingGuess, encodingOfMark } from './code-pages';
import { readerFor, textReader, type FieldContext } from './fields';
import { readHeader, type FieldDescriptor, type Header } from './header';
import { companionFile, MemoFile } from './memo';

const BATCH_BYTES = 1 << 18;
const DELETED = 0x2a;

async function openFile(file: string): Promise<FileHandle> {
  return open(file, 'r').catch((error: unknown) => Promise.reject(fileError('read', file, error)));
}

/** The records that are not marked as deleted, in batches. */
async function* liveRecords(file: string, header: Header, signal?: AbortSignal): AsyncGenerator<Buffer[]> {
  const { recordCount, recordLength, recordsStart } = header;
  const perBatch = Math.ceil(BATCH_BYTES / recordLength);
  const handle = await openFile(file);
  try {
    for (let first = 0; first < recordCount; first += perBatch) {
      signal?.throwIfAborted();
      const length = Math.min(perBatch, recordCount - first);
      const buffer = Buffer.allocUnsafe(length * recordLength);
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, recordsStart + first * recordLength);
      if (bytesRead < buffer.length)
        throw new UnreadableFile(path.basename(file), { text: 'It changed while it was being read.' });
      yield Array.from({ length }, (_, index) =>
        buffer.subarray(index * recordLength, (index + 1) * recordLength),
      ).filter((record) => record[0] !== DELETED);
    }
  } finally {
    await handle.close();
  }
}

/** Null for a null, and for the asterisks that dBase leaves of a number too wide for its field. */
function fieldBytes(record: Buffer, field: FieldDescriptor, { flagsOffset }: Header): Buffer | null {
  const isSet = (bit: number | undefined): boolean =>
    bit !== undefined &&
    flagsOffset !== undefined &&
    (record[flagsOffset + (bit >> 3)]! & (1 << (bit & 7))) !== 0;
  if (isSet(field.nullBit) || hasOverflowed(record, field)) return null;
  const bytes = record.subarray(field.offset, field.offset + field.length);
  return isSet(field.shortBit) ? bytes.subarray(0, bytes.at(-1)) : bytes;
}

function hasOverflowed(record: Buffer, { type, offset }: FieldDescriptor): boolean {
  return (type === 'N' || type === 'F') && record[offset] === DELETED;
}

/** Geographic tools name the encoding in a .cpg file beside the table. */
async function declaredEncoding(
  file: string,
  header: Header,
  given: string | undefined,
): Promise<string | undefined> {
  const beside = given === undefined ? companionFile(file, ['cpg']) : undefined;
  const name = beside ? (await readTextFile(beside)).text.trim() : given;
  return name ? encodingNamed(name) : encodingOfMark(header.languageMark);
}

/** Reads the file once to count its rows and check its values; its rows then come from reading it again. */
export async function openDbaseTable(
  file: string,
  options: ReadOptions = {},
  scan: ScanOptions = {},
): Promise<FileTable> {
  const { origin = file } = scan;
  const name = path.basename(origin);
  // Memos and the name of the code page lie beside the file that was packed.
  const beside = withoutPacking(origin);
  const handle = await openFile(file);
  const header = await readHeader(handle, name).finally(() => handle.close());
  const { fields } = header;
  const label = (field: FieldDescriptor): string => excerpt(field.name.toString('latin1'));
  const readers = fields.map((field) => {
    const reader = readerFor(field, header.family);
    if (reader) return reader;
    throw new UnreadableFile(name, {
      text: `Column ${label(field)} has the unknown type ${excerpt(field.type)}.`,
    });
  });

  const remarks: Remark[] = [];
  const guess = new EncodingGuess();
  const weigh = (bytes: Buffer): string => {
    if (!isAscii(bytes)) guess.add(bytes);
    return '';
  };
  const scanning: FieldContext = { decode: weigh, memos: new MemoFile(beside) };
  let [rowCount, overflows] = [0, 0];
  try {
    for await (const records of liveRecords(file, header, scan.signal)) {
      for (const record of records) {
        fields.forEach((field, index) => {
          if (hasOverflowed(record, field)) overflows++;
          const bytes = fieldBytes(record, field, header);
          if (!bytes || readers[index]!.read(bytes, scanning) !== undefined) return;
          readers[index] = textReader(field);
          remarks.push({
            text: `Column ${label(field)} is read as text: it holds ${excerpt(bytes.toString('latin1').trim())}.`,
          });
        });
      }
      rowCount += records.length;
      scan.onProgress?.(rowCount);
    }
  } finally {
    scanning.memos.close();
  }
  if (overflows > 0)
    remarks.push({ text: `It has asterisks in the place of ${countOf(overflows, 'number')}, read as NULL.` });

  for (const field of fields) weigh(field.name);
  const declared = await declaredEncoding(beside, header, options.encoding);
  const encoding = declared ?? guess.encoding;
  if (!declared && !guess.isUtf8)
    remarks.push({ text: `It names no known code page, and is read as ${encoding}.`, setting: 'encoding' });
  const iconv = await loadIconv();
  const decode = (bytes: Buffer): string => {
    const text = isAscii(bytes)
      ? bytes.toString('latin1')
      : iconv.decode(bytes, encoding, { stripBOM: false });
    if (!text.includes('\uFFFD') || (guess.isUtf8 && /^utf-?8$/.test(encoding))) return text;
    throw new UnreadableFile(name, {
      text: `${excerpt(text)} holds bytes that are not ${encoding}.`,
      setting: 'encoding',
    });
  };

  const names = uniqueNames(fields.map((field) => ({ name: decode(field.name).trim() })));
  return {
    columns: readers.map((reader, index) => reader.column(names[index]!)),
    rowCount,
    remarks,
    async *blocks() {
      const context: FieldContext = { decode, memos: new MemoFile(beside) };
      const readRow = (record: Buffer): Cell[] =>
        fields.map((field, index) => {
          const bytes = fieldBytes(record, field, header);
          const cell = bytes && readers[index]!.read(bytes, context);
          if (cell === undefined)
            throw new UnreadableFile(name, { text: 'It changed while it was being read.' });
          return cell;
        });
      try {
        for await (const records of liveRecords(file, header, scan.signal)) {
          let [rows, size]: [Cell[][], number] = [[], 0];
          for (const record of records) {
            rows.push(readRow(record));
            // Memos can make a few records large.
            size += rows.at(-1)!.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
            if (size < 4 * BATCH_BYTES && record !== records.at(-1)) continue;
            yield blockFromRows(rows, fields.length);
            [rows, size] = [[], 0];
          }
        }
      } finally {
        context.memos.close();
      }
    },
  };
}

export const code: FormatCode = { open: openDbaseTable };
