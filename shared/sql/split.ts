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
 * else the one that its comment stands over, else one that ends on the line above. Any other is too far away.
 */
export function pieceAt(text: string, pieces: readonly Piece[], offset: number): Piece | undefined {
  const following = pieces.findIndex((piece) => piece.start > offset);
  const before = pieces[(following < 0 ? pieces.length : following) - 1];
  const after = pieces[following];
  const lines = (from: number, to: number): string[] => text.slice(from, to).split(/\r\n?|\n/);
  const above = before && lines(before.end, offset);
  const below = after && lines(offset, after.start);
  if (above?.length === 1) return before;
  if (below?.length === 1) return after;
  const ownStart = (above ?? lines(0, offset)).at(-1)!;
  const isOverIt = below?.slice(0, -1).every((line, index) => (index === 0 ? ownStart + line : line).trim());
  if (isOverIt) return after;
  return above?.length === 2 ? before : undefined;
}

/**
 * What ends a script's last statement, so that more can follow it. Undefined if a semicolon would not,
 * as in a string that is left open or under another terminator.
 */
export function missingTerminator(
  text: string,
  dialect: DialectName,
  mode: SplitMode,
): { offset: number; text: string } | undefined {
  const { pieces } = splitScript(text, dialect, mode);
  // In classic mode only a semicolon at the end of a line counts, and a comment may be in its way.
  const offset = pieces.at(-1)?.end ?? 0;
  return [
    { offset, text: '' },
    { offset, text: ';' },
    { offset: text.length, text: '\n;' },
  ].find((addition) => {
    const ended = text.slice(0, addition.offset) + addition.text + text.slice(addition.offset);
    const next = splitScript(`${ended}\n\nSELECT 1;\nSELECT 2;`, dialect, mode).pieces.at(-2);
    return next?.start === ended.length + 2;
  });
}
