import type { DialectName } from '../../dialects';
import { inBatches, tornGuard } from '../batches';
import type { Piece, SplitScript } from '../pieces';
import { LineCounter, type Span } from '../position';
import { Scanner } from '../scanner';
import { pieceAt, splitScript, type SplitMode } from '../split';
import { VariableCheck, type KnownVariables } from './check-variables';
import { judgeClientLine } from './client-lines';
import { CommandMistake } from './command-reader';
import { inlineRowsProblem } from './inline-rows';
import { commandLines, parseCommand } from './parse-command';
import type { Command, Problem, Step } from './steps';

/** A part of an editor's text: what is at the cursor, or a selection. */
export type Scope = { cursor: number } | { start: number; end: number };

interface ParseOptions {
  dialect: DialectName;
  splitMode?: SplitMode;
  /** Left out, it is the whole text. */
  scope?: Scope;
  /** What earlier runs in the same editor left behind. */
  variables?: KnownVariables;
  isSelectOn?: boolean;
  /** How the session reads backslashes, if that is known. */
  backslashEscapes?: boolean;
}

export interface ParsedScript {
  /** Fit to run only when there are no problems. */
  steps: Step[];
  problems: Problem[];
}

const MAX_NESTING = 100;

const spanOf = ({ start, end, line, column }: Span): Span => ({ start, end, line, column });

/** A forgotten semicolon would send the next command to the driver, as a part of the statement. */
function swallowedCommand(
  { text, start, line, backslashEscapes }: Piece,
  dialect: DialectName,
): Problem | undefined {
  if (!text.includes(':')) return undefined;
  const token = new Scanner(text, dialect);
  token.backslashEscapes = backslashEscapes;
  for (const { 0: matched, 1: name, index } of text.matchAll(commandLines)) {
    const offset = index + matched.length - name!.length;
    while (token.end <= offset && token.next());
    if (token.start !== offset) continue;
    const inside = new LineCounter(text).span(offset, offset);
    const at = {
      start: start + offset,
      end: start + offset + name!.length,
      line: line + inside.line - 1,
      column: inside.column,
    };
    const message = `${name} stands inside the statement from line ${line}. End that statement first.`;
    return { ...at, message };
  }
  return undefined;
}

/** Puts the steps that `:if` and `:repeat` govern inside them. */
class StepBuilder {
  readonly steps: Step[] = [];
  readonly problems: Problem[] = [];
  private readonly open: Extract<Step, { body: Step[] }>[] = [];

  constructor(private readonly dialect: DialectName) {}

  get isInBlock(): boolean {
    return this.open.length > 0;
  }

  get isTooDeep(): boolean {
    return this.open.length > MAX_NESTING;
  }

  add(piece: Piece, isLast: boolean): void {
    const at = spanOf(piece);
    if (piece.kind === 'statement') {
      const { text: sql, backslashEscapes, data, marks } = piece;
      const message = data === undefined ? undefined : inlineRowsProblem(sql);
      if (message) this.problems.push({ ...at, message });
      this.append({ kind: 'statement', sql, at, backslashEscapes, data, marks });
    } else if (piece.kind === 'client') {
      const { isHarmless, message } = judgeClientLine(piece.text, this.dialect, isLast && !this.isInBlock);
      if (!isHarmless) this.problems.push({ ...at, message });
      this.append({ kind: 'notice', text: message, at });
    } else {
      this.addCommand(piece.text, at);
    }
  }

  finish(): void {
    if (!this.isTooDeep) return this.open.forEach((block) => this.reportUnfinished(block));
    const message = `:if and :repeat are nested deeper than the limit of ${MAX_NESTING}.`;
    this.problems.push({ ...this.open.at(-1)!.at, message });
  }

  private addCommand(text: string, at: Span): void {
    let command: Command;
    try {
      command = parseCommand(text);
    } catch (error) {
      if (!(error instanceof CommandMistake)) throw error;
      const { message, offset } = error;
      this.problems.push({ ...at, start: at.start + offset, column: at.column + offset, message });
      // Something takes its place, so that one mistake is reported once.
      const schedule = { seconds: 0, wholeMinutes: false };
      command = /^:\s*repeat\b/i.test(text) ? { kind: 'repeat', schedule } : { kind: 'close-file' };
    }
    if (command.kind === 'endrepeat') this.endRepeat(at);
    else if (command.kind === 'if' || command.kind === 'repeat') this.open.push({ ...command, body: [], at });
    else this.append({ ...command, at });
  }

  private endRepeat(at: Span): void {
    while (this.open.at(-1)?.kind === 'if') this.reportUnfinished(this.open.pop()!);
    const block = this.open.pop();
    if (block) this.append(block);
    else this.problems.push({ ...at, message: 'This :endrepeat has no :repeat.' });
  }

  private append(step: Step): void {
    const parent = this.open.at(-1);
    (parent?.body ?? this.steps).push(step);
    if (parent?.kind === 'if') this.append(this.open.pop()!);
  }

  private reportUnfinished({ kind, at }: Step): void {
    const message =
      kind === 'if' ? 'No command or statement follows this :if.' : 'This :repeat has no :endrepeat.';
    this.problems.push({ ...at, message });
  }
}

function splitScope(
  text: string,
  { dialect, splitMode, scope, backslashEscapes }: ParseOptions,
): SplitScript {
  const whole = splitScript(text, dialect, splitMode, backslashEscapes);
  if (!scope) return whole;
  if ('cursor' in scope) {
    const first = pieceAt(text, whole.pieces, scope.cursor);
    return { ...whole, pieces: first ? whole.pieces.slice(whole.pieces.indexOf(first)) : [] };
  }
  const { start, end } = scope;
  const touched = whole.pieces.filter((piece) => piece.end > start && piece.start < end);
  // Whole statements keep the DELIMITER that was set above the selection.
  const isSound = !whole.problem || whole.problem.start >= end;
  if (isSound && touched.length > 0 && touched[0]!.start >= start && touched.at(-1)!.end <= end) {
    return { pieces: touched };
  }
  const blanked = text.slice(0, start).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
  return splitScript(blanked + text.slice(start, end), dialect, splitMode, backslashEscapes);
}

/** At a cursor, it takes one step: a statement, a command, or an `:if` or `:repeat` with what it governs. */
export function parseScript(text: string, options: ParseOptions): ParsedScript {
  const { pieces, problem } = splitScope(text, options);
  const takesOneStep = options.scope !== undefined && 'cursor' in options.scope;
  const builder = new StepBuilder(options.dialect);
  let readUpTo = takesOneStep && pieces.length > 0 ? 0 : Infinity;
  const isClassic = options.splitMode === 'classic';
  const batches = takesOneStep || isClassic ? undefined : inBatches(text, pieces, options.dialect);
  const torn = batches && tornGuard(batches, options.dialect);
  if (torn) builder.problems.push(torn);
  for (const piece of batches ?? pieces) {
    const swallowed = piece.kind === 'statement' && swallowedCommand(piece, options.dialect);
    if (swallowed) builder.problems.push(swallowed);
    builder.add(piece, piece === pieces.at(-1));
    readUpTo = Math.max(readUpTo, piece.end);
    if (builder.isTooDeep || (takesOneStep && !builder.isInBlock)) break;
  }
  builder.finish();
  const { steps, problems } = builder;
  if (problem && problem.start < readUpTo) problems.push(problem);
  if (problems.length > 0) return { steps, problems: problems.sort((a, b) => a.start - b.start) };
  const check = new VariableCheck(new Map(options.variables), options.isSelectOn ?? false);
  check.check(steps);
  return { steps, problems: check.problems };
}
