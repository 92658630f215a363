import type { SchemaElement } from 'hyparquet';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import { readPlain } from 'hyparquet/src/plain.js';

const VALUES_PER_PIECE = 1024;

/**
 * The values of an unpacked page of a flat column, where they are stored one after another, in small pieces.
 * DuckDB puts a whole row group into one page, and an object for each of its values would take many times its size.
 */
export function* plainPieces(
  page: Uint8Array,
  count: number,
  { type, type_length: length, repetition_type: repetition }: SchemaElement,
): Generator<ArrayLike<unknown>> {
  const reader = { view: new DataView(page.buffer, page.byteOffset, page.length), offset: 0 };
  const isPresent = new Uint8Array(count);
  if (repetition === 'REQUIRED') isPresent.fill(1);
  else readRleBitPackedHybrid(reader, 1, isPresent);
  for (let first = 0; first < count; first += VALUES_PER_PIECE) {
    const flags = isPresent.subarray(first, first + VALUES_PER_PIECE);
    const presentCount = flags.reduce((sum, flag) => sum + flag, 0);
    const values = readPlain(reader, type!, presentCount, length);
    if (reader.offset > page.length) throw new Error('a page has too few values');
    let at = 0;
    yield presentCount === flags.length ? values : Array.from(flags, (flag) => (flag ? values[at++] : null));
  }
}
