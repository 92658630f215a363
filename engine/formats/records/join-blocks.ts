import type { RowBlock } from '../../../shared/values/block';
import type { RowTrace, TracedBlock } from '../../../shared/values/traced-block';

/** A load pays for each block, so larger ones go in faster. */
const BLOCK_BYTES = 1 << 19;

function joinTraces(blocks: TracedBlock[]): RowTrace | undefined {
  if (!blocks[0]!.trace) return undefined;
  const joined: RowTrace = { places: [], faults: new Map() };
  for (const { trace } of blocks) {
    for (const [row, fault] of trace!.faults) joined.faults.set(joined.places.length + row, fault);
    for (const place of trace!.places) joined.places.push(place);
  }
  return joined;
}

function join(blocks: TracedBlock[]): TracedBlock {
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
  const joined = {
    rowCount: total((block) => block.rowCount),
    columnCount: blocks[0]!.columnCount,
    ends,
    bytes,
  };
  const trace = joinTraces(blocks);
  return trace ? { ...joined, trace } : joined;
}

/** The same rows in fewer, larger blocks. */
export async function* joinBlocks(blocks: AsyncIterable<TracedBlock>): AsyncGenerator<TracedBlock> {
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
