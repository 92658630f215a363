import { isUtf8 } from 'node:buffer';
import { cellStart, readCell, type RowBlock } from '../../../shared/values/block';
import type { ParquetType } from './parquet-types';

const WIDTHS: Record<string, number> = {
  BOOLEAN: 1,
  INT32: 4,
  INT64: 8,
  DOUBLE: 8,
  FIXED_LEN_BYTE_ARRAY: 16,
};
const LENGTH_BYTES = 4;
const TWO_TO_32 = 2 ** 32;

/** One column of a row group in Parquet's plain encoding, but for booleans, which have a byte each. */
export class ColumnValues {
  rowCount = 0;
  /** The rows that are not null. */
  valueCount = 0;
  /** For each row, 1 unless it is null. */
  isPresent = new Uint8Array(0);
  /** Where each value starts in `bytes`, and after them where the last one ends. */
  starts = new Int32Array(1);
  bytes = Buffer.alloc(0);
  nanCount = 0;
  least: number | bigint = Infinity;
  greatest: number | bigint = -Infinity;
  private view = new DataView(this.bytes.buffer);
  private readonly width: number;
  private readonly isDouble: boolean;
  private readonly isUnsigned: boolean;

  constructor(readonly type: ParquetType) {
    this.width = WIDTHS[type.element.type!] ?? LENGTH_BYTES;
    this.isDouble = type.element.type === 'DOUBLE';
    this.isUnsigned = type.element.converted_type === 'UINT_64';
  }

  clear(): void {
    this.rowCount = this.valueCount = this.nanCount = 0;
    this.least = Infinity;
    this.greatest = -Infinity;
  }

  add(block: RowBlock, column: number): void {
    const { rowCount, columnCount, ends } = block;
    this.reserveRows(rowCount);
    for (let row = 0, index = column; row < rowCount; row++, index += columnCount) {
      const end = ends[index]!;
      this.isPresent[this.rowCount++] = end < 0 ? 0 : 1;
      if (end < 0) continue;
      const start = cellStart(block, index);
      if (!this.type.convert) this.addBytes(block.bytes, start, end);
      else {
        const plain = this.type.convertPlain?.(block.bytes, start, end) ?? NaN;
        if (plain === plain && this.width <= 8 && !(this.isUnsigned && plain < 0)) this.addNumber(plain);
        else this.addConverted(this.type.convert(readCell(block, row, column, false) as string));
      }
    }
  }

  /** The least and the greatest of text or bytes. */
  byteRange(): [Uint8Array, Uint8Array] {
    let [least, greatest] = [0, 0];
    for (let value = 1; value < this.valueCount; value++) {
      if (this.order(value, greatest) > 0) greatest = value;
      else if (this.order(value, least) < 0) least = value;
    }
    const copyOf = (value: number): Uint8Array =>
      new Uint8Array(this.bytes.subarray(this.starts[value]! + LENGTH_BYTES, this.starts[value + 1]));
    return [copyOf(least), copyOf(greatest)];
  }

  private order(one: number, other: number): number {
    const { bytes, starts } = this;
    const [end, otherEnd] = [starts[one + 1]!, starts[other + 1]!];
    let at = starts[one]! + LENGTH_BYTES;
    let otherAt = starts[other]! + LENGTH_BYTES;
    for (; at < end && otherAt < otherEnd; at++, otherAt++)
      if (bytes[at] !== bytes[otherAt]) return bytes[at]! - bytes[otherAt]!;
    return end - at - (otherEnd - otherAt);
  }

  private addBytes(source: Uint8Array, start: number, end: number): void {
    const first = this.place(LENGTH_BYTES + end - start);
    const { bytes } = this;
    let seen = 0;
    this.view.setInt32(first, end - start, true);
    if (end - start > 64) {
      bytes.set(source.subarray(start, end), first + LENGTH_BYTES);
      seen = 0x80;
    } else
      for (let from = start, at = first + LENGTH_BYTES; from < end;) seen |= bytes[at++] = source[from++]!;
    if (seen < 0x80 || this.type.element.converted_type !== 'UTF8' || isUtf8(source.subarray(start, end)))
      return;
    // Readers refuse a whole file for one such value, so it is written as any text format would have it.
    const mended = Buffer.from(Buffer.from(source.subarray(start, end)).toString());
    this.valueCount--;
    this.addBytes(mended, 0, mended.length);
  }

  private addNumber(value: number): void {
    if (this.width === 4 && value !== (value | 0)) throw new RangeError(`${value} does not fit 32 bits.`);
    const at = this.place(this.width);
    if (this.isDouble) this.view.setFloat64(at, value, true);
    else if (this.width === 1) this.bytes[at] = value;
    else {
      this.view.setInt32(at, value, true);
      if (this.width === 8) this.view.setInt32(at + 4, Math.floor(value / TWO_TO_32), true);
    }
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
  }

  private addConverted(value: number | bigint): void {
    if (Number.isNaN(value)) this.nanCount++;
    if (typeof value === 'number') return this.addNumber(value);
    const at = this.place(this.width);
    if (this.width === 16) {
      this.bytes.writeBigInt64BE(value >> 64n, at);
      this.bytes.writeBigUInt64BE(BigInt.asUintN(64, value), at + 8);
    } else if (this.isUnsigned) this.bytes.writeBigUInt64LE(value, at);
    else this.bytes.writeBigInt64LE(value, at);
    if (value < this.least) this.least = value;
    if (value > this.greatest) this.greatest = value;
  }

  /** Makes room for the next value, and says where. */
  private place(length: number): number {
    const at = this.starts[this.valueCount]!;
    if (at + length > this.bytes.length) {
      const bytes = Buffer.allocUnsafeSlow(Math.max(at + length, at * 2, 256));
      this.bytes.copy(bytes, 0, 0, at);
      this.bytes = bytes;
      this.view = new DataView(bytes.buffer);
    }
    this.starts[++this.valueCount] = at + length;
    return at;
  }

  private reserveRows(count: number): void {
    if (this.rowCount + count <= this.isPresent.length) return;
    const { isPresent, starts } = this;
    const capacity = (this.rowCount + count) * 2;
    (this.isPresent = new Uint8Array(capacity)).set(isPresent);
    (this.starts = new Int32Array(capacity + 1)).set(starts);
  }
}
