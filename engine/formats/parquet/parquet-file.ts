import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import type { RowBlock } from '../../../shared/values/block';
import { productName } from '../../base/installation';
import { writeChunk } from './column-chunk';
import { ColumnValues } from './column-values';
import type { ParquetType } from './parquet-types';

/** A row group is built in memory, so it is bounded both ways. */
const GROUP_CELLS = 250_000;
const GROUP_BYTES = 16_000_000;

/** A file whose types are known to hold all the rows that it is given. */
export class ParquetFile {
  private readonly writer = new ByteWriter();
  private readonly file: ParquetWriter;
  private readonly group: ColumnValues[];
  private groupBytes = 0;

  /** @param write Gets the file's bytes in order. They are valid until it settles. */
  constructor(
    private readonly names: string[],
    readonly types: ParquetType[],
    private readonly write: (bytes: Uint8Array) => Promise<void>,
  ) {
    const columns = types.map(({ element }, index) => ({
      ...element,
      name: names[index]!,
      repetition_type: 'OPTIONAL' as const,
    }));
    const schema = [{ name: 'root', num_children: names.length }, ...columns];
    this.file = new ParquetWriter({ writer: this.writer, schema, createdBy: productName });
    this.group = types.map((type) => new ColumnValues(type));
  }

  async add(block: RowBlock): Promise<void> {
    const { group } = this;
    group.forEach((values, column) => values.add(block, column));
    this.groupBytes += block.bytes.length;
    if (this.groupBytes > GROUP_BYTES || group[0]!.rowCount * group.length > GROUP_CELLS)
      await this.endGroup();
  }

  async end(): Promise<void> {
    if (this.group[0]!.rowCount > 0) await this.endGroup();
    await this.file.finish();
    await this.drain();
  }

  private async endGroup(): Promise<void> {
    const { writer, file, group } = this;
    const [start, num_rows] = [writer.offset, BigInt(group[0]!.rowCount)];
    const columns = [];
    for (const [index, values] of group.entries()) {
      columns.push(writeChunk(writer, this.names[index]!, values));
      values.clear();
      // The driver's process waits until its next blocks are taken off the pipe.
      await new Promise(setImmediate);
    }
    file.row_groups.push({
      columns,
      num_rows,
      total_byte_size: columns.reduce((sum, { meta_data }) => sum + meta_data!.total_uncompressed_size, 0n),
      total_compressed_size: BigInt(writer.offset - start),
    });
    file.num_rows += num_rows;
    this.groupBytes = 0;
    await this.drain();
  }

  private async drain(): Promise<void> {
    await this.write(this.writer.getBytes());
    this.writer.index = 0;
  }
}
