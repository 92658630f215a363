// Snappy, as Google's format description has it. The Parquet library's own takes several times as long.
const TABLE_BITS = 14;
const MAX_OFFSET = 0xffff;
const MAX_COPY = 64;
const MIN_MATCH = 4;
/** Words are read and written whole, so matching stops this far before the end. */
const MARGIN = 16;

/** Where each hash of four bytes was last seen. */
const lastSeen = new Int32Array(1 << TABLE_BITS);

function addLiteral(input: Uint8Array, start: number, end: number, output: Uint8Array, from: number): number {
  const length = end - start;
  let at = from;
  if (length === 0) return at;
  if (length <= 60) {
    output[at++] = (length - 1) << 2;
    for (let next = start; next < end;) output[at++] = input[next++]!;
    return at;
  }
  const lengthBytes = (39 - Math.clz32(length - 1)) >> 3;
  output[at++] = (59 + lengthBytes) << 2;
  for (let byte = 0; byte < lengthBytes; byte++) output[at++] = (length - 1) >> (8 * byte);
  output.set(input.subarray(start, end), at);
  return at + length;
}

function addCopy(offset: number, length: number, output: Uint8Array, from: number): number {
  let at = from;
  for (let left = length; left > 0; left -= MAX_COPY) {
    if (left >= MIN_MATCH && left < 12 && offset < 2048) {
      output[at++] = 1 | ((left - MIN_MATCH) << 2) | ((offset >> 8) << 5);
      output[at++] = offset;
    } else {
      output[at++] = 2 | ((Math.min(left, MAX_COPY) - 1) << 2);
      output[at++] = offset;
      output[at++] = offset >> 8;
    }
  }
  return at;
}

export function compress(input: Uint8Array): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = Buffer.allocUnsafe(input.length + (input.length >> 2) + 32);
  const limit = input.length - MARGIN;
  let at = 0;
  let size = input.length;
  for (; size >= 0x80; size >>>= 7) output[at++] = size | 0x80;
  output[at++] = size;

  lastSeen.fill(-MAX_OFFSET - 1);
  let copied = 0;
  for (let next = 0; next < limit;) {
    const word = view.getInt32(next, true);
    const hash = Math.imul(word, 0x9e3779b1) >>> (32 - TABLE_BITS);
    const earlier = lastSeen[hash]!;
    lastSeen[hash] = next;
    if (next - earlier > MAX_OFFSET || view.getInt32(earlier, true) !== word) {
      // The longer nothing has matched, the less is looked at.
      next += 1 + Math.min((next - copied) >> 6, 31);
      continue;
    }
    let length = MIN_MATCH;
    let difference = 0;
    while (
      next + length < limit &&
      (difference = view.getInt32(next + length, true) ^ view.getInt32(earlier + length, true)) === 0
    )
      length += 4;
    if (difference !== 0) length += (31 - Math.clz32(difference & -difference)) >> 3;
    at = addCopy(next - earlier, length, output, addLiteral(input, copied, next, output, at));
    copied = next += length;
  }
  return output.subarray(0, addLiteral(input, copied, input.length, output, at));
}
