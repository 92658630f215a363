import type { RowBlock } from '../../../../shared/values/block';

/** Words are copied whole, so up to three bytes past a value may be read and written. */
const SLACK = 4;
const INITIAL_BYTES = 1 << 16;
/** A buffer that grew past this for one huge value is given up afterwards. */
const KEPT_BYTES = 1 << 23;

/** Collects cells into a block. Its memory is reused: a block is valid until the next `reset`. */
export class BlockBuilder {
  byteCount = 0;
  private bytes = Buffer.allocUnsafeSlow(INITIAL_BYTES);
  private view = new DataView(this.bytes.buffer);
  private ends = new Int32Array(1024);
  private cellCount = 0;

  reset(): void {
    this.byteCount = this.cellCount = 0;
    if (this.bytes.length > KEPT_BYTES) this.resize(INITIAL_BYTES);
  }

  /** Makes room before the `add` methods, which do not check. */
  reserve(cells: number, bytes: number): void {
    const neededBytes = this.byteCount + bytes + SLACK;
    if (neededBytes > this.bytes.length) this.resize(Math.max(neededBytes, this.bytes.length * 2));
    if (this.cellCount + cells > this.ends.length) {
      const ends = new Int32Array((this.cellCount + cells) * 2);
      ends.set(this.ends);
      this.ends = ends;
    }
  }

  addNull(): void {
    this.ends[this.cellCount++] = ~this.byteCount;
  }

  /** For short values, where a loop beats a call into native code. */
  addWords(source: DataView, start: number, length: number): void {
    const { view, byteCount } = this;
    for (let at = 0; at < length; at += 4)
      view.setInt32(byteCount + at, source.getInt32(start + at, true), true);
    this.ends[this.cellCount++] = this.byteCount = byteCount + length;
  }

  addBytes(source: Uint8Array): void {
    this.bytes.set(source, this.byteCount);
    this.ends[this.cellCount++] = this.byteCount += source.length;
  }

  addAscii(text: string): void {
    for (let at = 0; at < text.length; at++) this.bytes[this.byteCount++] = text.charCodeAt(at);
    this.ends[this.cellCount++] = this.byteCount;
  }

  /** Converts UTF-16 to UTF-8, which takes at most one and a half times the bytes. */
  addUtf16(source: Buffer, start: number, length: number): void {
    const { bytes } = this;
    const end = start + length;
    let count = this.byteCount;
    let at = start;
    for (; at < end && source[at]! < 0x80 && source[at + 1] === 0; at += 2) bytes[count++] = source[at]!;
    if (at < end) count += bytes.write(source.toString('utf16le', at, end), count);
    this.ends[this.cellCount++] = this.byteCount = count;
  }

  /** The first `rowCount` rows; the cells of an unfinished row are left out. */
  block(rowCount: number, columnCount: number): RowBlock {
    const ends = this.ends.subarray(0, rowCount * columnCount);
    const last = ends.at(-1) ?? 0;
    return {
      rowCount,
      columnCount,
      ends,
      bytes: new Uint8Array(this.bytes.buffer, 0, last < 0 ? ~last : last),
    };
  }

  private resize(capacity: number): void {
    const bytes = Buffer.allocUnsafeSlow(capacity);
    this.bytes.copy(bytes, 0, 0, this.byteCount);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }
}
