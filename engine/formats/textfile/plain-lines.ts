// Two short cuts through a delimited file. Each gives what the parser would give, and leaves the rest to it.
import { asPattern } from '../../../shared/base/as-pattern';
import type { RowBlock } from '../../../shared/values/block';
import type { Familiar } from '../records/familiar-values';
import { NULL_WORDS } from '../records/null-words';
import type { Layout } from './layout';

const [LF, CR, QUOTE] = [10, 13, 34];
/** A regular expression has a largest size. */
const MAX_PLAIN_COLUMNS = 100;

/** None of these delimiters can be part of a plain number or date. */
export function isPlainLayout({ syntax, names, ruleLine }: Layout): boolean {
  return (
    /^[,;|\t]$/.test(syntax.delimiter) &&
    syntax.quote === '"' &&
    !syntax.widths &&
    !syntax.isPadded &&
    syntax.nullText === undefined &&
    ruleLine === undefined &&
    names.length > 1 &&
    names.length <= MAX_PLAIN_COLUMNS
  );
}

/** Matches a line that is a whole row of familiar values, and neither an empty row nor the header again. */
export function familiarLine({ syntax: { delimiter }, names }: Layout, columns: Familiar[]): string {
  const noNullWord = `(?!(?:${NULL_WORDS.map(asPattern).join('|')})[${delimiter}\\r\\n])`;
  const fields = columns.map(({ pattern, mayBeNull }, at) => {
    const [bare = '(?!)', quoted = '(?!)'] = [pattern(`[^${delimiter}"\\r\\n]`), pattern('[^"\\r\\n]')];
    const noHeading = at === 1 && names[1] ? `(?!"?${asPattern(names[1])}["${delimiter}\\r\\n])` : '';
    return `${noHeading}(?:${noNullWord}(?:${bare})|"(?:${quoted})"${mayBeNull && at > 0 ? '|' : ''})`;
  });
  return `${fields.join(asPattern(delimiter))}\\r?\\n`;
}

/** Whether text is free of quotes, of DOS's end mark, and of lines that end in a carriage return alone. */
export function isPlainText(text: string): boolean {
  return !text.includes('"') && !text.includes('\x1a') && !(text.includes('\r') && /\r[^\n]/.test(text));
}

async function* wholeLines(pieces: AsyncIterable<string>): AsyncGenerator<Buffer> {
  let rest = '';
  for await (const piece of pieces) {
    const end = piece.lastIndexOf('\n') + 1;
    if (end > 0) yield Buffer.from(rest + piece.slice(0, end));
    rest = end > 0 ? piece.slice(end) : rest + piece;
  }
  if (rest) yield Buffer.from(`${rest}\n`);
}

/** Moves the wanted fields to the front of `bytes`. Undefined if a line has a quote, or not one field for each column. */
function cutLines(
  bytes: Buffer,
  delimiter: number,
  isWanted: Uint8Array,
  columnCount: number,
  ends: Int32Array,
): RowBlock | undefined {
  const width = isWanted.length;

  let cell = 0;
  let end = 0;
  for (let at = 0, column = 0; at < bytes.length;) {
    let byte = bytes[at++]!;
    if (isWanted[column] === 1) {
      const start = end;
      for (
        ;
        byte !== delimiter && (byte > QUOTE || (byte !== LF && byte !== CR && byte !== QUOTE));
        byte = bytes[at++]!
      )
        bytes[end++] = byte;
      ends[cell++] = end === start ? ~end : end;
    } else {
      while (byte !== delimiter && (byte > QUOTE || (byte !== LF && byte !== CR && byte !== QUOTE)))
        byte = bytes[at++]!;
    }
    if (++column === width) column = 0;
    if (byte === QUOTE || (byte === delimiter) === (column === 0)) return undefined;
    if (byte === CR && bytes[at] === LF) at++;
  }
  return {
    rowCount: cell / columnCount,
    columnCount,
    ends: ends.slice(0, cell),
    bytes: bytes.subarray(0, end),
  };
}

/**
 * The fields at these rising positions, as they are written, of plain text that starts with its header or its first row.
 * Undefined in the place of a block whose lines are not plain.
 */
export async function* plainBlocks(
  pieces: AsyncIterable<string>,
  { syntax, names, hasHeader }: Layout,
  positions: number[],
): AsyncGenerator<RowBlock | undefined> {
  const isWanted = Uint8Array.from(names, (_, at) => Number(positions.includes(at)));
  let isAtHeader = hasHeader;
  let ends = new Int32Array();
  for await (const lines of wholeLines(pieces)) {
    let start = 0;
    if (isAtHeader) {
      while (lines[start] !== LF && lines[start] !== CR) start++;
      start += lines[start] === CR && lines[start + 1] === LF ? 2 : 1;
      isAtHeader = false;
    }
    // Each field takes at least the byte that ends it.
    if (ends.length < lines.length) ends = new Int32Array(lines.length * 2);
    if (start < lines.length)
      yield cutLines(lines.subarray(start), syntax.delimiter.charCodeAt(0), isWanted, positions.length, ends);
  }
}
