import type { RowBlock } from '../../../shared/values/block';

/** A load pays for each block, so larger ones go in faster. */
const BLOCK_BYTES = 1 << 19;

function join(blocks: RowBlock[]): RowBlock {
  const total = (measure: (block: RowBlock) => number): number =>
    blocks.reduce((sum, block) => sum + measure(block), 0);
  const ends = new Int32Array(total((block) => block.ends.length));
  const bytes = new Uint8Array(total((block) => block.bytes.length));
  let [cell, start] = [0, 0];
  for (const block of blocks) {
    for (let index = 0; index < block.ends.length; index++) {
      const end = block.ends[index]!;
      ends[cell++] = end < 0 ? end - start : end + start;
    }
    bytes.set(block.bytes, start);
    start += block.bytes.length;
  }
  return { rowCount: total((block) => block.rowCount), columnCount: blocks[0]!.columnCount, ends, bytes };
}

/** The same rows in fewer, larger blocks. */
export async function* joinBlocks(blocks: AsyncIterable<RowBlock>): AsyncGenerator<RowBlock> {
  const waiting: RowBlock[] = [];
  let size = 0;
  for await (const block of blocks) {
    waiting.push(block);
    size += block.bytes.length + block.ends.byteLength;
    if (size < BLOCK_BYTES) continue;
    yield join(waiting.splice(0));
    size = 0;
  }
  if (waiting.length > 0) yield join(waiting);
}
