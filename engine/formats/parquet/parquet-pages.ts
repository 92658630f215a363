import type { FileHandle } from 'node:fs/promises';
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { decompress as unpackZstd } from 'fzstd';
import type { ColumnMetaData, Compressors, SchemaTree } from 'hyparquet';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { crc32 } from '../../base/files/checksum';
import { UnreadableFile } from '../remarks';
import { plainPieces } from './plain-page';

// The library reads a row group at a time, and one group may be the whole file. We take its pages one by one.

const MAX_PAGE_BYTES = 256e6;
const MAX_PAGE_VALUES = 20e6;
/** A header holds a page's least and greatest value, which are seldom long. */
const HEADER_WINDOWS = [1 << 14, 1 << 24];

const compressors: Compressors = {
  GZIP: (packed, size) => gunzipSync(packed, { maxOutputLength: size || 1 }),
  BROTLI: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size || 1 }),
  ZSTD: (packed, size) => unpackZstd(packed, new Uint8Array(size)),
};

export function isKnownCodec(codec: string): boolean {
  return codec in compressors || codec === 'SNAPPY' || codec === 'UNCOMPRESSED';
}

export async function readBytes(
  handle: FileHandle,
  start: number,
  length: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(length);
  if ((await handle.read(bytes, 0, length, start)).bytesRead < length) throw new Error('it ends too early');
  return bytes;
}

async function readHeader(
  handle: FileHandle,
  start: number,
  end: number,
): Promise<[ReturnType<typeof parquetHeader>, number]> {
  for (const window of HEADER_WINDOWS) {
    const { buffer } = await readBytes(handle, start, Math.min(window, end - start));
    const reader = { view: new DataView(buffer), offset: 0 };
    try {
      return [parquetHeader(reader), reader.offset];
    } catch (error) {
      if (window >= end - start) throw error;
    }
  }
  throw new Error('a page has no header');
}

/**
 * The stored values of one column in one row group, a page at a time.
 * @param gathered For a nested column, whose rows may go on in the next page: the array that they are added to.
 */
export async function* readPages(
  { handle, name }: { handle: FileHandle; name: string },
  chunk: ColumnMetaData,
  schemaPath: SchemaTree[],
  gathered?: unknown[],
): AsyncGenerator<ArrayLike<unknown>> {
  const { type, codec, path_in_schema: pathInSchema } = chunk;
  const element = { ...schemaPath.at(-1)!.element, converted_type: undefined, logical_type: undefined };
  // Without its annotations a value stays as it is stored, but for the old timestamps, which need one to stay so.
  const bare = type === 'INT96' ? { ...element, converted_type: 'INT_64' as const } : element;
  const decoding = {
    pathInSchema,
    type,
    codec,
    compressors,
    schemaPath,
    element: bare,
    parsers: DEFAULT_PARSERS,
    utf8: false,
  };
  let at = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const end = at + Number(chunk.total_compressed_size);
  let dictionary: Parameters<typeof readPage>[3];
  while (at < end) {
    const [header, headerBytes] = await readHeader(handle, at, end);
    const { compressed_page_size: packed, uncompressed_page_size: unpacked, crc } = header;
    const values =
      (header.data_page_header ?? header.data_page_header_v2 ?? header.dictionary_page_header)?.num_values ??
      0;
    if (!(packed >= 0 && at + headerBytes + packed <= end)) throw new Error('a page lies outside its column');
    if (unpacked > MAX_PAGE_BYTES || values > MAX_PAGE_VALUES) {
      const limit = `${MAX_PAGE_BYTES / 1e6} MB or ${MAX_PAGE_VALUES / 1e6} million values`;
      throw new UnreadableFile(name, {
        text: `One of its pages unpacks to more than the limit of ${limit}.`,
      });
    }
    const bytes = await readBytes(handle, at + headerBytes, packed);
    at += headerBytes + packed;
    if (crc !== undefined && crc32(bytes) !== crc >>> 0) throw new Error('the checksum of a page is wrong');
    if (header.type === 'INDEX_PAGE' || values === 0) continue;
    if (!gathered && type !== 'BOOLEAN' && header.data_page_header?.encoding === 'PLAIN') {
      yield* plainPieces(decompressPage(bytes, unpacked, codec, compressors), values, element);
      continue;
    }
    // DuckDB writes the steps between 32-bit numbers with 33 bits, of which the library would drop one.
    const isStepped =
      (header.data_page_header ?? header.data_page_header_v2)?.encoding === 'DELTA_BINARY_PACKED';
    const reader = { view: new DataView(bytes.buffer), offset: 0 };
    const { data } = readPage(
      reader,
      header,
      isStepped ? { ...decoding, type: 'INT64' } : decoding,
      dictionary,
      gathered,
      0,
    );
    if (header.type === 'DICTIONARY_PAGE') dictionary = data;
    else if (data) yield data;
  }
}
