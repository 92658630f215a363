import { PREVIEW_BYTES, type ResultPage } from '../../../shared/contract/results/result';
import { blockFromRows, type RowBlock } from '../../../shared/values/block';
import type { SpillFile } from './spill-file';

/** A row up to this size is read in one piece; a longer one value by value. */
const WHOLE_ROW_BYTES = 64 * 1024;
const END_BYTES = Int32Array.BYTES_PER_ELEMENT;

/** A block in the file: its `ends`, then its bytes. */
interface StoredBlock {
  firstRow: number;
  rowCount: number;
  endsAt: number;
  bytesAt: number;
  byteCount: number;
}

/** Where a value lies in the file. */
type Span = { start: number; length: number } | null;

/** The fetched rows of a result, of which only an index of blocks stays in memory. */
export class StoredRows {
  rowCount = 0;
  private readonly index: StoredBlock[] = [];

  constructor(
    private readonly columnCount: number,
    private readonly file: SpillFile,
  ) {}

  get blockCount(): number {
    return this.index.length;
  }

  async append({ rowCount, ends, bytes }: RowBlock): Promise<void> {
    if (rowCount === 0) return;
    const endBytes = new Uint8Array(ends.buffer, ends.byteOffset, rowCount * this.columnCount * END_BYTES);
    const endsAt = await this.file.append([endBytes, bytes]);
    const bytesAt = endsAt + endBytes.length;
    this.index.push({ firstRow: this.rowCount, rowCount, endsAt, bytesAt, byteCount: bytes.length });
    this.rowCount += rowCount;
  }

  block(position: number): RowBlock {
    const { rowCount, endsAt, bytesAt, byteCount } = this.index[position]!;
    const ends = new Int32Array(this.file.read(endsAt, bytesAt - endsAt).buffer);
    return { rowCount, columnCount: this.columnCount, ends, bytes: this.file.read(bytesAt, byteCount) };
  }

  /** A value's length, and up to `maxBytes` of it from `offset`. Null for a NULL. */
  value(
    row: number,
    column: number,
    offset = 0,
    maxBytes = Infinity,
  ): { length: number; bytes: Uint8Array } | null {
    const span = this.spans(row)[column];
    if (!span) return null;
    const wanted = Math.max(0, Math.min(maxBytes, span.length - offset));
    return { length: span.length, bytes: this.file.read(span.start + offset, wanted) };
  }

  /** The given rows and columns, each value shortened to `maxBytes`. */
  page(rows: Iterable<number>, maxBytes = PREVIEW_BYTES, columns?: readonly number[]): ResultPage {
    const width = columns?.length ?? this.columnCount;
    const fullLengths: Record<number, number> = {};
    const cells = Array.from(rows, (row, position) => {
      const all = this.spans(row);
      const read = this.rowReader(all);
      return (columns?.map((column) => all[column]) ?? all).map((span, column) => {
        if (!span) return null;
        if (span.length > maxBytes) fullLengths[position * width + column] = span.length;
        return read(span.start, Math.min(span.length, maxBytes));
      });
    });
    return { block: blockFromRows(cells, width), fullLengths };
  }

  byteCount(rows: Iterable<number>, columns: readonly number[]): number {
    let sum = 0;
    for (const row of rows) {
      const spans = this.spans(row);
      for (const column of columns) sum += spans[column]?.length ?? 0;
    }
    return sum;
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private rowReader(spans: Span[]): (start: number, length: number) => Uint8Array {
    const first = spans.find((span) => span !== null)?.start ?? 0;
    const size = spans.reduce((sum, span) => sum + (span?.length ?? 0), 0);
    if (size > WHOLE_ROW_BYTES) return (start, length) => this.file.read(start, length);
    const row = this.file.read(first, size);
    return (start, length) => row.subarray(start - first, start - first + length);
  }

  private spans(row: number): Span[] {
    const block = this.blockOf(row);
    const firstCell = (row - block.firstRow) * this.columnCount;
    // A row starts where the cell before it ends.
    const before = firstCell > 0 ? 1 : 0;
    const at = block.endsAt + (firstCell - before) * END_BYTES;
    const ends = new Int32Array(this.file.read(at, (this.columnCount + before) * END_BYTES).buffer);
    let start = before ? Math.max(ends[0]!, ~ends[0]!) : 0;
    return Array.from(ends.subarray(before), (end) => {
      if (end < 0) return null;
      const span = { start: block.bytesAt + start, length: end - start };
      start = end;
      return span;
    });
  }

  private blockOf(row: number): StoredBlock {
    let low = 0;
    for (let high = this.index.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.index[middle]!.firstRow <= row) low = middle;
      else high = middle - 1;
    }
    return this.index[low]!;
  }
}
