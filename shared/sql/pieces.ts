import type { Span } from './position';
import { endOfLine, isBlank } from './scanner';

/** One thing that a script says. Its span leaves out the terminator and the comments around it. */
export interface Piece extends Span {
  /** `command` starts with a colon. `client` is meant for psql or a like program. */
  kind: 'statement' | 'command' | 'client';
  /** For a statement, what goes to the driver. */
  text: string;
  /** Present where a setting decides how its backslashes are read. */
  backslashEscapes?: boolean;
  /** The rows that follow a COPY … FROM stdin. */
  data?: string;
  /** A GO line follows, which sends its batch so many times. */
  go?: number;
  /** In a batch of several statements, the variable for each `?`: each statement counts its own from 1. */
  marks?: number[];
}

export interface SplitScript {
  pieces: Piece[];
  /** A string, name or comment that never closes. The last piece then runs to the end of the text. */
  problem?: Span & { message: string };
}

/** A command ends at a semicolon, a comment or its line's end. Its strings are the same in every dialect. */
export function endOfCommand(text: string, start: number): number {
  let end = start;
  let quote = '';
  for (let at = start; at < text.length; at++) {
    const character = text[at]!;
    if (character === '\n' || character === '\r') break;
    if (quote) quote = character === quote ? '' : quote;
    else if (character === "'" || character === '"') quote = character;
    else if (character === ';' || text.startsWith('--', at)) break;
    if (!isBlank(text.charCodeAt(at))) end = at + 1;
  }
  return end;
}

/** Where the line's text ends, without the blanks after it. */
export function endOfLineText(text: string, start: number): number {
  let end = endOfLine(text, start);
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return end;
}
