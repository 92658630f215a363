// Writes one column of a row group: a page of values, after a dictionary if few of them differ.
import { ByteWriter, type ParquetWriter } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import type { ColumnValues } from './column-values';
import { compress } from './snappy';

type Chunk = ParquetWriter['row_groups'][number]['columns'][number];
type Statistics = NonNullable<Chunk['meta_data']>['statistics'];
type PageHeader = Parameters<typeof writePageHeader>[1];

const MAX_ENTRIES = 4096;
const SLOTS = MAX_ENTRIES * 4;
/** The footer is held until the end, and a longer value would be cut there anyway. */
const LONGEST_STATISTIC = 1024;

function packBits(values: ArrayLike<number>, count: number, width: number): Uint8Array {
  const packed = new Uint8Array(Math.ceil(count / 8) * width + 2);
  for (let index = 0, bit = 0; index < count; index++, bit += width) {
    const shifted = values[index]! << (bit & 7);
    packed[bit >> 3]! |= shifted;
    packed[(bit >> 3) + 1]! |= shifted >> 8;
    packed[(bit >> 3) + 2]! |= shifted >> 16;
  }
  return packed.subarray(0, -2);
}

/** As one bit-packed run of Parquet's hybrid encoding. */
function appendRun(page: ByteWriter, values: ArrayLike<number>, count: number, width: number): void {
  page.appendVarInt(Math.ceil(count / 8) * 2 + 1);
  page.appendBytes(packBits(values, count, width));
}

function isSame({ bytes, starts }: ColumnValues, one: number, other: number): boolean {
  const [start, otherStart] = [starts[one]!, starts[other]!];
  const length = starts[one + 1]! - start;
  if (length !== starts[other + 1]! - otherStart) return false;
  for (let at = 0; at < length; at++) if (bytes[start + at] !== bytes[otherStart + at]) return false;
  return true;
}

/** The first of each distinct value, and for every value its place among those. Undefined if too many differ. */
function findDictionary(values: ColumnValues): { entries: number[]; codes: Uint16Array } | undefined {
  const { bytes, starts, valueCount } = values;
  const limit = Math.min(MAX_ENTRIES, valueCount >> 2);
  if (limit === 0) return undefined;
  const slots = new Int16Array(SLOTS).fill(-1);
  const entries: number[] = [];
  const codes = new Uint16Array(valueCount);
  for (let value = 0; value < valueCount; value++) {
    let hash = 0;
    for (let at = starts[value]!, end = starts[value + 1]!; at < end; at++)
      hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1);
    let slot = (hash >>> 16) % SLOTS;
    while (slots[slot]! >= 0 && !isSame(values, value, entries[slots[slot]!]!)) slot = (slot + 1) % SLOTS;
    if (slots[slot]! < 0) {
      if (entries.length === limit) return undefined;
      slots[slot] = entries.push(value) - 1;
    }
    codes[value] = slots[slot]!;
  }
  return { entries, codes };
}

function statisticsOf(values: ColumnValues): Statistics {
  const { type, rowCount, valueCount, nanCount, least, greatest } = values;
  const counts = { null_count: BigInt(rowCount - valueCount) };
  // Some readers would skip a group's NaN by the range of its other values.
  if (valueCount === 0 || nanCount > 0) return counts;
  if (!type.convert) {
    const [min_value, max_value] = values.byteRange();
    return Math.max(min_value.length, max_value.length) > LONGEST_STATISTIC
      ? counts
      : { ...counts, min_value, max_value };
  }
  // The format asks that a range which ends at zero take in both of them.
  if (type.element.type === 'DOUBLE') return { ...counts, min_value: least || -0, max_value: greatest || 0 };
  const stored = type.element.type === 'INT32' ? Number : type.element.type === 'BOOLEAN' ? Boolean : BigInt;
  return { ...counts, min_value: stored(least), max_value: stored(greatest) };
}

export function writeChunk(writer: ByteWriter, name: string, values: ColumnValues): Chunk {
  const { rowCount, valueCount, bytes, starts } = values;
  const type = values.type.element.type!;
  const start = writer.offset;
  let savedBytes = 0;
  const writePage = (page: ByteWriter, header: Omit<PageHeader, `${string}_page_size`>): void => {
    const packed = compress(page.getBytes());
    writePageHeader(writer, {
      ...header,
      uncompressed_page_size: page.offset,
      compressed_page_size: packed.length,
    });
    writer.appendBytes(packed);
    savedBytes += page.offset - packed.length;
  };

  const levels = new ByteWriter();
  appendRun(levels, values.isPresent, rowCount, 1);
  const page = new ByteWriter();
  page.appendUint32(levels.offset);
  page.appendBytes(levels.getBytes());
  const dictionary = type === 'BOOLEAN' ? undefined : findDictionary(values);
  if (dictionary) {
    const { entries, codes } = dictionary;
    const list = new ByteWriter();
    for (const value of entries) list.appendBytes(bytes.subarray(starts[value], starts[value + 1]));
    writePage(list, {
      type: 'DICTIONARY_PAGE',
      dictionary_page_header: { num_values: entries.length, encoding: 'PLAIN' },
    });
    const width = Math.max(1, Math.ceil(Math.log2(entries.length)));
    page.appendUint8(width);
    appendRun(page, codes, valueCount, width);
  } else
    page.appendBytes(
      type === 'BOOLEAN' ? packBits(bytes, valueCount, 1) : bytes.subarray(0, starts[valueCount]),
    );

  const dataStart = writer.offset;
  const encoding = dictionary ? 'RLE_DICTIONARY' : 'PLAIN';
  writePage(page, {
    type: 'DATA_PAGE',
    data_page_header: {
      num_values: rowCount,
      encoding,
      definition_level_encoding: 'RLE',
      repetition_level_encoding: 'RLE',
    },
  });
  return {
    file_offset: BigInt(start),
    meta_data: {
      type,
      encodings: dictionary ? ['PLAIN', 'RLE', encoding] : ['PLAIN', 'RLE'],
      path_in_schema: [name],
      codec: 'SNAPPY',
      num_values: BigInt(rowCount),
      total_compressed_size: BigInt(writer.offset - start),
      total_uncompressed_size: BigInt(writer.offset - start + savedBytes),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && BigInt(start),
      statistics: statisticsOf(values),
    },
  };
}
