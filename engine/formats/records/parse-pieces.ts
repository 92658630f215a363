import type { Records } from './record-source';

/** Cuts text into records. What it is given may end anywhere; `rest` is what it has not used. */
export interface PieceParser {
  readonly rest: string;
  /** Where `rest` starts. */
  readonly line: number;
  parse(text: string, isLast: boolean): Records;
}

const MAX_RECORD_CHARACTERS = 100_000_000;
/** The fields of a small piece are gone before the garbage collector would move them, which halves the time. */
const PIECE_CHARACTERS = 1 << 15;

/** @param tooLong Makes the error for a record past the limit, which it is given in words. */
export async function* parsePieces(
  pieces: AsyncIterable<string>,
  parser: PieceParser,
  tooLong: (line: number, limit: string) => Error,
): AsyncGenerator<Records> {
  let waiting = '';
  for await (const piece of pieces) {
    for (let at = 0; at < piece.length; at += PIECE_CHARACTERS) {
      waiting += piece.slice(at, at + PIECE_CHARACTERS);
      // An unfinished record is parsed again from its start, so a long one waits until the text has doubled.
      if (waiting.length < parser.rest.length) continue;
      yield parser.parse(parser.rest + waiting, false);
      waiting = '';
      if (parser.rest.length > MAX_RECORD_CHARACTERS)
        throw tooLong(parser.line, `${MAX_RECORD_CHARACTERS / 1e6} million characters`);
    }
  }
  yield parser.parse(parser.rest + waiting, true);
}
