import type { DialectName } from '../dialects';
import type { Piece, SplitScript } from './pieces';
import { splitClassic } from './split-classic';
import { StandardSplitter } from './split-standard';

export const SPLIT_MODES = ['standard', 'classic'] as const;
export type SplitMode = (typeof SPLIT_MODES)[number];

/**
 * Cuts a script into statements and commands. It never fails; see `SplitScript.problem`.
 * @param backslashEscapes How the session reads backslashes at the start, if that is known.
 */
export function splitScript(
  text: string,
  dialect: DialectName,
  mode: SplitMode = 'standard',
  backslashEscapes?: boolean,
): SplitScript {
  return mode === 'classic'
    ? splitClassic(text)
    : new StandardSplitter(text, dialect, backslashEscapes).split();
}

/**
 * The piece that a cursor means: the one it is in, else one that shares its line (the earlier first),
 * else the one before it, else the first.
 */
export function pieceAt(text: string, pieces: readonly Piece[], offset: number): Piece | undefined {
  const following = pieces.findIndex((piece) => piece.start > offset);
  const before = pieces[(following < 0 ? pieces.length : following) - 1];
  const after = pieces[following];
  if (!before || !after) return before ?? after;
  const isOneLine = (from: number, to: number): boolean => !/[\r\n]/.test(text.slice(from, to));
  return !isOneLine(before.end, offset) && isOneLine(offset, after.start) ? after : before;
}
