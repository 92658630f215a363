import { isUtf8 } from 'node:buffer';
import duckdb from '@duckdb/node-bindings';
import { cellEnd, cellStart, type RowBlock } from '../../../shared/values/block';
import { valueError } from '../../../shared/values/value-error';
import { FETCHED_SCHEMA, type LoadStart, type LocalType } from '../../base/wire/local-sql';
import { addressOf } from '../odbc/addresses';
import { gaugeFor, type Gauge } from './column-gauge';
import { INLINE_BYTES, STRING_BYTES, VECTOR_ROWS } from './vector-layout';

/** Appends blocks to a new table of text and bytes. A call for each value would cost more than all the rest. */
export class TableLoad {
  private readonly gauges: Gauge[];
  private readonly chunk: duckdb.DataChunk;
  private readonly strings = new ArrayBuffer(VECTOR_ROWS * STRING_BYTES);
  private readonly validity = new Uint8Array(VECTOR_ROWS / 8);
  private rowCount = 0;

  private constructor(
    private readonly appender: duckdb.Appender,
    private readonly start: LoadStart,
  ) {
    this.gauges = start.kept.map((at) => gaugeFor(start.columns[at]!));
    this.chunk = duckdb.create_data_chunk(
      start.kept.map((_, at) => duckdb.appender_column_type(appender, at)),
    );
  }

  static async begin(connection: duckdb.Connection, start: LoadStart): Promise<TableLoad> {
    const { table, columns, kept } = start;
    const list = kept.map((at) => `c${at} ${columns[at]!.kind === 'binary' ? 'BLOB' : 'VARCHAR'}`).join(', ');
    await duckdb.query(
      connection,
      `CREATE SCHEMA IF NOT EXISTS memory.${FETCHED_SCHEMA}; CREATE TABLE memory.${FETCHED_SCHEMA}.${table} (${list})`,
    );
    return new TableLoad(duckdb.appender_create_ext(connection, 'memory', FETCHED_SCHEMA, table), start);
  }

  append(block: RowBlock): void {
    const { chunk } = this;
    const bytes = Buffer.from(block.bytes.buffer, block.bytes.byteOffset, block.bytes.length);
    if (!isUtf8(bytes)) this.refuseBrokenText(block, bytes);
    for (let first = 0; first < block.rowCount; first += VECTOR_ROWS) {
      const count = Math.min(VECTOR_ROWS, block.rowCount - first);
      duckdb.data_chunk_reset(chunk);
      for (let at = 0; at < this.gauges.length; at++) this.fill(at, block, bytes, first, count);
      duckdb.data_chunk_set_size(chunk, count);
      // The chunk points into the block, and this copies from there.
      duckdb.append_data_chunk(this.appender, chunk);
    }
    this.rowCount += block.rowCount;
  }

  /** The types of the columns that were kept. */
  end(): LocalType[] {
    duckdb.appender_close_sync(this.appender);
    return this.start.kept.map((position, at) => this.gauges[at]!.type(`c${position}`));
  }

  abandon(): void {
    duckdb.appender_clear(this.appender);
    duckdb.appender_close_sync(this.appender);
  }

  private fill(
    at: number,
    { ends, columnCount }: RowBlock,
    bytes: Buffer,
    first: number,
    count: number,
  ): void {
    const { strings, validity } = this;
    const [words, inline] = [new Uint32Array(strings), new Uint8Array(strings)];
    const gauge = this.gauges[at]!;
    const address = bytes.length > 0 ? addressOf(bytes) : 0n;
    const [low, high] = [Number(address & 0xffffffffn), Number(address >> 32n)];
    words.fill(0, 0, count * 4);
    validity.fill(0xff);
    let hasNull = false;
    for (
      let row = 0, cell = first * columnCount + this.start.kept[at]!;
      row < count;
      row++, cell += columnCount
    ) {
      const end = ends[cell]!;
      if (end < 0) {
        validity[row >> 3]! &= ~(1 << (row & 7));
        hasNull = true;
        continue;
      }
      const before = cell === 0 ? 0 : ends[cell - 1]!;
      const start = before < 0 ? ~before : before;
      const length = end - start;
      gauge.add?.(bytes, start, end);
      words[row * 4] = length;
      const copied = length > INLINE_BYTES ? 4 : length;
      for (let byte = 0; byte < copied; byte++) inline[row * STRING_BYTES + 4 + byte] = bytes[start + byte]!;
      if (length <= INLINE_BYTES) continue;
      words[row * 4 + 2] = low + start;
      words[row * 4 + 3] = low + start > 0xffffffff ? high + 1 : high;
    }
    const vector = duckdb.data_chunk_get_vector(this.chunk, at);
    duckdb.copy_data_to_vector(vector, 0, strings, 0, count * STRING_BYTES);
    if (!hasNull) return;
    duckdb.vector_ensure_validity_writable(vector);
    duckdb.copy_data_to_vector_validity(vector, 0, validity.buffer, 0, validity.length);
  }

  private refuseBrokenText(block: RowBlock, bytes: Buffer): void {
    for (const at of this.start.kept) {
      const column = this.start.columns[at]!;
      for (let row = 0; row < block.rowCount && column.kind !== 'binary'; row++) {
        const cell = row * block.columnCount + at;
        if (!isUtf8(bytes.subarray(cellStart(block, cell), cellEnd(block, cell))))
          throw valueError(this.rowCount + row + 1, column, 'the text is not valid Unicode');
      }
    }
  }
}
