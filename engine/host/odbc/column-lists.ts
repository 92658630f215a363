import { cellStart, type RowBlock } from '../../../shared/values/block';
import { ByteText, piecesOf } from '../../../shared/values/byte-text';

const [OPENING, CLOSING, COMMA, QUOTE, BACKSLASH, NULL] = piecesOf('{', '}', ',', '"', '\\', 'NULL');
const ESCAPED = [0x22, 0x5c];
const text = new ByteText();

function addEscaped(bytes: Uint8Array, start: number, end: number): void {
  let copied = start;
  for (let at = start; at < end; at++) {
    if (bytes[at] !== ESCAPED[0] && bytes[at] !== ESCAPED[1]) continue;
    text.addBytes(bytes, copied, at);
    text.add(BACKSLASH);
    copied = at;
  }
  text.addBytes(bytes, copied, end);
}

/** One row, in which each column of these rows is the text of an SQL array: `{"1",NULL,"a b"}`. It is valid until the next call. */
export function asColumnLists(rows: RowBlock, first: number, count: number): RowBlock {
  const { columnCount, ends, bytes } = rows;
  const needsEscapes = ESCAPED.some((byte) =>
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(byte),
  );
  const listEnds = new Int32Array(columnCount);
  for (let column = 0; column < columnCount; column++) {
    for (let row = first; row < first + count; row++) {
      const index = row * columnCount + column;
      const end = ends[index]!;
      text.add(row > first ? COMMA : OPENING);
      text.add(end < 0 ? NULL : QUOTE);
      if (end < 0) continue;
      if (needsEscapes) addEscaped(bytes, cellStart(rows, index), end);
      else text.addBytes(bytes, cellStart(rows, index), end);
      text.add(QUOTE);
    }
    text.add(CLOSING);
    listEnds[column] = text.length;
  }
  return { rowCount: 1, columnCount, ends: listEnds, bytes: text.take() };
}
