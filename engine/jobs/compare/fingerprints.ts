// A row as two strings of bytes, its key and its other values. Two are equal exactly when their values mean the same.
import type { RowBlock } from '../../../shared/values/block';
import { columnType, type SourceColumn } from '../../../shared/values/column-type';
import type { Meaning } from '../../../shared/values/meaning';
import type { Rows } from '../../../shared/values/rows';
import { SqlType } from '../../../shared/values/types';

/** A column of one side, and how its values are read. */
export interface Field {
  at: number;
  meaning: Meaning;
}

const LONG_VALUE = 255;
const COLUMNS: SourceColumn[] = ['key', 'rest'].map((name) => ({
  name,
  typeName: '',
  nullable: false,
  ...columnType(SqlType.LONGVARBINARY),
}));

function fingerprintBlock(block: RowBlock, groups: Field[][]): RowBlock {
  const { rowCount, columnCount, ends } = block;
  const source = Buffer.from(block.bytes.buffer, block.bytes.byteOffset, block.bytes.length);
  const printEnds = new Int32Array(rowCount * 2);
  let bytes = Buffer.allocUnsafeSlow(source.length + rowCount * columnCount + 64);
  let size = 0;
  for (let print = 0; print < printEnds.length; print++) {
    for (const { at, meaning } of groups[print & 1]!) {
      const cell = (print >> 1) * columnCount + at;
      const before = cell === 0 ? 0 : ends[cell - 1]!;
      const isNull = ends[cell]! < 0;
      let from: Buffer = source;
      let start = before < 0 ? ~before : before;
      let end = isNull ? start : meaning.end(source, start, ends[cell]!);
      if (end < 0) {
        from = Buffer.from(meaning.spell(source.toString('utf8', start, ends[cell])));
        start = 0;
        end = from.length;
      }
      const length = end - start;
      if (size + length + 5 > bytes.length) bytes = Buffer.concat([bytes], 2 * (size + length + 5));
      // Each value follows its length plus one, and 0 is NULL.
      bytes[size++] = isNull ? 0 : Math.min(length + 1, LONG_VALUE);
      if (length + 1 >= LONG_VALUE) size = bytes.writeUInt32LE(length, size);
      if (length > 64) size += from.copy(bytes, size, start, end);
      else while (start < end) bytes[size++] = from[start++]!;
    }
    printEnds[print] = size;
  }
  return { rowCount, columnCount: 2, ends: printEnds, bytes: bytes.subarray(0, size) };
}

export function fingerprints(rows: Rows, key: Field[], rest: Field[]): Rows {
  return {
    columns: COLUMNS,
    async *blocks() {
      for await (const block of rows.blocks()) yield fingerprintBlock(block, [key, rest]);
    },
  };
}

/** Is given each block in turn, and tells whether each key so far is above the one before. Then none comes twice. */
function risingKeys(): (block: RowBlock) => boolean {
  let last: Uint8Array = new Uint8Array();
  let [lastStart, lastEnd] = [0, 0];
  return ({ bytes, ends }) => {
    for (let cell = 0; cell < ends.length; cell += 2) {
      const [start, end] = [ends[cell - 1] ?? 0, ends[cell]!];
      let [at, before] = [start, lastStart];
      for (; at < end && before < lastEnd && bytes[at] === last[before]; at++) before++;
      if (at === end || (before < lastEnd && bytes[at]! < last[before]!)) return false;
      last = bytes;
      lastStart = start;
      lastEnd = end;
    }
    return true;
  };
}

/**
 * Whether both have the same rows in the same order, as a fresh copy mostly has. That needs no join.
 * @param mustRise Nothing else shows that the keys are unique.
 */
export async function areInStep(left: Rows, right: Rows, mustRise: boolean): Promise<boolean> {
  const rises = risingKeys();
  const others = right.blocks()[Symbol.asyncIterator]();
  let other: Uint8Array = new Uint8Array();
  for await (const block of left.blocks()) {
    if (mustRise && !rises(block)) return false;
    for (let own = block.bytes; own.length > 0;) {
      if (other.length === 0) {
        const next = await others.next();
        if (next.done) return false;
        other = next.value.bytes;
      }
      const length = Math.min(own.length, other.length);
      if (Buffer.compare(own.subarray(0, length), other.subarray(0, length)) !== 0) return false;
      [own, other] = [own.subarray(length), other.subarray(length)];
    }
  }
  return other.length === 0 && !!(await others.next()).done;
}
