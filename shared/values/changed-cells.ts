import { writeText, type RowBlock } from './block';
import type { Cell } from './column';

export interface CellChange {
  /** A quick look at a value's bytes. Most values need no change, and are then never decoded. */
  mayApply(bytes: Uint8Array, start: number, end: number): boolean;
  apply(text: string, row: number): NonNullable<Cell>;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function shortText(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at++) {
    if (bytes[at]! >= 0x80 || end - start > 32) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]!);
  }
  return text;
}

/** The block with each column's change applied, or the very same block where none applies. */
export function withCellsChanged(block: RowBlock, changes: readonly (CellChange | undefined)[]): RowBlock {
  if (!changes.some(Boolean)) return block;
  const { bytes, ends, columnCount } = block;
  const indexes: number[] = [];
  const values: NonNullable<Cell>[] = [];
  let room = bytes.length;
  for (let index = 0, start = 0, column = 0; index < ends.length; index++) {
    const end = ends[index]!;
    const change = changes[column];
    if (end >= 0 && change?.mayApply(bytes, start, end)) {
      const value = change.apply(shortText(bytes, start, end), (index - column) / columnCount);
      indexes.push(index);
      values.push(value);
      room += value.length * 3;
    }
    if (end >= 0) start = end;
    if (++column === columnCount) column = 0;
  }
  if (indexes.length === 0) return block;

  const changed = { ...block, bytes: new Uint8Array(room), ends: new Int32Array(ends.length) };
  const target = changed.bytes;
  let at = 0;
  for (let index = 0, start = 0, next = 0; index < ends.length; index++) {
    const end = ends[index]!;
    if (index === indexes[next]) {
      const value = values[next++]!;
      if (typeof value === 'string') at = writeText(value, target, at);
      else target.set(value, (at += value.length) - value.length);
    } else if (end - start > 64) target.set(bytes.subarray(start, end), (at += end - start) - (end - start));
    else for (let from = start; from < end;) target[at++] = bytes[from++]!;
    changed.ends[index] = end < 0 ? ~at : at;
    if (end >= 0) start = end;
  }
  return { ...changed, bytes: target.subarray(0, at) };
}

/** For `mayApply`: whether a value holds any of these ASCII characters. */
export function holding(characters: string): CellChange['mayApply'] {
  const isWanted = new Uint8Array(256);
  for (const code of encoder.encode(characters)) isWanted[code] = 1;
  return (bytes, start, end) => {
    for (let at = start; at < end; at++) if (isWanted[bytes[at]!]) return true;
    return false;
  };
}
