// In Transact-SQL, a guard, a label or a variable reaches only as far as its batch.
import { dialects, type DialectName } from '../dialects';
import { statementWords } from './analysis/statement-words';
import type { Piece, SplitScript } from './pieces';
import { findMarks } from './scanner';

/** SQL Server takes these only as the first statement of a batch, and they would swallow the rest. */
const standsAlone =
  /^(create|alter)(\s+or\s+alter)?\s+(view|proc|procedure|function|trigger|schema|rule|default)\b/i;
const flowWords = new Set(['if', 'else', 'return', 'goto', 'while', 'try', 'declare', 'throw', 'noexec']);

function steersFlow({ text }: Piece, dialect: DialectName): boolean {
  // DROP … IF EXISTS steers nothing.
  const steers = (word: string, at: number, words: string[]): boolean =>
    flowWords.has(word) && !(word === 'if' && words[at + 1] === 'exists' && words[at + 2] !== '(');
  return statementWords(text, dialect).some((words) => words.some(steers));
}

function joined(text: string, group: Piece[], dialect: DialectName): Piece {
  const [first, last] = [group[0]!, group.at(-1)!];
  const marks = group.flatMap((piece) => findMarks(piece.text, dialect).map((_, index) => index + 1));
  return { ...first, end: last.end, text: text.slice(first.start, last.end), go: last.go, marks };
}

/**
 * Joins the statements up to each GO, as sqlcmd sends them. A script without GO lines, and statements that
 * hand values on through variables, stay apart unless one of them steers the others.
 */
export function inBatches(text: string, pieces: readonly Piece[], dialect: DialectName): readonly Piece[] {
  if (!dialects[dialect].syntax.blocks.batches) return pieces;
  const hasGo = pieces.some(({ go }) => go !== undefined);
  const batches: Piece[] = [];
  let group: Piece[] = [];
  const flush = (): void => {
    const usesVariables = group.some((piece) => findMarks(piece.text, dialect).length > 0);
    const isRepeated = (group.at(-1)?.go ?? 1) > 1;
    const isOne =
      group.length > 1 &&
      ((hasGo && !usesVariables) || isRepeated || group.some((piece) => steersFlow(piece, dialect)));
    for (const piece of isOne ? [joined(text, group, dialect)] : group) {
      for (let round = 0; round < (piece.go ?? 1); round++) batches.push(piece);
    }
    group = [];
  };
  pieces.forEach((piece, index) => {
    const isGoverned = /^:\s*if\b/i.test(pieces[index - 1]?.text ?? '');
    const isAlone = piece.kind !== 'statement' || isGoverned || standsAlone.test(piece.text);
    if (isAlone) flush();
    group.push(piece);
    if (isAlone || piece.go !== undefined) flush();
  });
  flush();
  return batches;
}

/** A RETURN or GOTO whose batch had to be sent in parts, so that it would not hold back the later ones. */
export function tornGuard(batches: readonly Piece[], dialect: DialectName): SplitScript['problem'] {
  if (!dialects[dialect].syntax.blocks.batches) return undefined;
  let guard: Piece | undefined;
  for (const piece of batches.filter(({ kind }) => kind === 'statement')) {
    if (guard) {
      const { start, end, line, column } = guard;
      const message = `The RETURN or GOTO here would not hold back line ${piece.line}, which must be sent apart from it. Put GO between them if that is meant, or else move what parts them: a command, or the CREATE of a view or routine.`;
      return { start, end, line, column, message };
    }
    const mayLeave =
      piece.go === undefined && /\b(return|goto)\b/i.test(piece.text) && !standsAlone.test(piece.text);
    const words = mayLeave ? statementWords(piece.text, dialect).flat() : [];
    if (words.some((word, at) => (word === 'return' || word === 'goto') && words[at - 1] !== '@'))
      guard = piece;
  }
  return undefined;
}
