import { type DialectName, dialects } from '../dialects';
import type { Dialect } from '../dialects/dialect';
import { BodyTracker } from './body-tracker';
import { endOfCommand, endOfLineText, type Piece, type SplitScript } from './pieces';
import { LineCounter } from './position';
import { endOfLine, isBlank, isLineBreak, Scanner } from './scanner';

const NONE = -1;
const MAX_GO_COUNT = 1_000_000;
/** With another terminator set, a semicolon after one of these still ends it. */
const bodiless = /(?:select|insert|update|delete|replace|drop|set|use|call|truncate|commit|rollback)\s/iy;
const separatorLine = /(?:\/|go(?:[ \t]+(\d+))?)[ \t]*(?:--[^\r\n]*)?(?:[\r\n]|$)/iy;
const delimiterLine = /delimiter[ \t]+(\S+)/iy;
/** MySQL runs the first two kinds of comment, and the third is an optimiser hint. */
const meaningfulComment = /\/\*(?:!|M!|\+)/y;

/** A hyphen at its end continues a client's line, unless that line is only words for people. */
const continuation = /(?<=[ \t])-[ \t]*(?:\r\n?|\n)/g;
const prose = /rem|pro/iy;
const endOfCopyData = /^\\\.(?=\r?$)/gm;
const unclosedNames: Record<string, string> = { comment: 'comment', 'quoted-name': 'quoted name' };

const [PLAIN_SYMBOL, PLAIN_WORD_OR_BLANK] = [1, 2];
/** Characters that open nothing and end nothing, in any dialect. */
const plainCodes = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[(),.=*+]/.test(character) ? PLAIN_SYMBOL : /[\w ]/.test(character) ? PLAIN_WORD_OR_BLANK : 0;
});

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Splits by the dialect's own rules for strings, comments and bodies, in one pass. */
export class StandardSplitter {
  private readonly script: SplitScript = { pieces: [] };
  private readonly syntax: Dialect['syntax'];
  private readonly token: Scanner;
  private readonly body: BodyTracker;
  private readonly counter: LineCounter;
  /** Set by DELIMITER and its like. */
  private delimiter: string | undefined;
  private start = NONE;
  private end = 0;

  constructor(
    private readonly text: string,
    dialect: DialectName,
    private readonly firstEscapes?: boolean,
  ) {
    this.syntax = dialects[dialect].syntax;
    this.token = new Scanner(text, dialect);
    this.token.backslashEscapes = firstEscapes;
    this.body = new BodyTracker(this.token);
    this.counter = new LineCounter(text);
  }

  split(): SplitScript {
    const { token, body, text } = this;
    while (token.next()) {
      if (this.start === NONE && this.readOwnLine()) continue;
      if (this.readTerminator()) continue;
      if (token.isUnclosed) this.reportUnclosed();
      if (token.kind === 'comment' && !matchAt(meaningfulComment, text, token.start)) continue;
      this.extendTo(token.end);
      if (body.isWatching && token.kind !== 'comment') body.see();
      if (!body.isWatching && this.delimiter === undefined) this.skipPlainText();
    }
    this.finishStatement();
    return this.script;
  }

  /** Most of a long script is values, which need not be cut into tokens. It stops where a token starts. */
  private skipPlainText(): void {
    const { token, text } = this;
    let end = token.end;
    for (let at = end; at < text.length; at++) {
      const kind = plainCodes[text.charCodeAt(at)];
      if (kind === PLAIN_SYMBOL) end = at + 1;
      else if (kind !== PLAIN_WORD_OR_BLANK) break;
    }
    this.end = token.end = end;
  }

  /** Between statements: commands, DELIMITER and client programs' lines. */
  private readOwnLine(): boolean {
    const { token, text } = this;
    const first = text[token.start];
    if (first === ':') {
      token.end = endOfCommand(text, token.start);
      this.add('command', token.start, token.end);
    } else if (first === '\\' || (first === '.' && this.syntax.dotCommands)) {
      token.end = endOfLineText(text, token.start);
      this.add('client', token.start, token.end);
    } else {
      return this.readTerminatorLine() || this.readClientLine();
    }
    return true;
  }

  private readTerminatorLine(): boolean {
    const { token, text } = this;
    const first = text[token.start]!;
    const pattern = 'dD'.includes(first)
      ? delimiterLine
      : 'sS-'.includes(first) && this.syntax.terminatorLine;
    const word = pattern && matchAt(pattern, text, token.start)?.[1];
    if (!word) return false;
    // Firebird's line ends with the former terminator, which may be glued to the new one.
    const former = this.delimiter ?? ';';
    const isGlued = 'sS'.includes(first) && word.length > former.length && word.endsWith(former);
    const delimiter = (isGlued ? word.slice(0, -former.length) : word).replace(/^(['"`])(.+)\1$/, '$2');
    this.delimiter = delimiter === ';' ? undefined : delimiter;
    token.end = endOfLineText(text, token.start);
    return true;
  }

  private readClientLine(): boolean {
    const { token, text } = this;
    const { clientLines } = this.syntax;
    if (!clientLines || !matchAt(clientLines.start, text, token.start)) return false;
    token.end = endOfLineText(text, token.start);
    const isProse = matchAt(prose, text, token.start) !== null;
    while (!isProse && /[ \t]-/.test(text.slice(token.end - 2, token.end))) {
      if (!matchAt(continuation, text, token.end - 1)) break;
      token.end = endOfLineText(text, continuation.lastIndex);
    }
    const line = token.value.replace(continuation, '').replace(/\s--[^']*$/, '');
    const sql = clientLines.asSql(line);
    const piece = this.add(sql ? 'statement' : 'client', token.start, token.end);
    piece.text = sql ?? piece.text;
    return true;
  }

  private readTerminator(): boolean {
    const { token, text, body, delimiter } = this;
    if (delimiter !== undefined && text[token.start] === ';' && !text.startsWith(delimiter, token.start)) {
      if (this.start !== NONE && !matchAt(bodiless, text, this.start) && !body.hasJustEnded) return false;
    } else if (delimiter !== undefined) {
      // As in END$$, it may be glued to a word.
      const inWord = token.kind === 'word' ? token.value.indexOf(delimiter) : NONE;
      if (inWord > 0) this.extendTo(token.start + inWord);
      else if (!text.startsWith(delimiter, token.start)) return this.readSeparatorLine();
      token.end = token.start + Math.max(inWord, 0) + delimiter.length;
    } else if (text[token.start] === ';') {
      if (body.isInside) return false;
      if (body.keepsSemicolon) this.extendTo(token.end);
    } else {
      return this.readSeparatorLine();
    }
    this.finishStatement();
    return true;
  }

  private readSeparatorLine(): boolean {
    const { token, text } = this;
    const first = text[token.start];
    if (first !== '/' && first !== 'g' && first !== 'G') return false;
    let before = token.start - 1;
    while (before >= 0 && isBlank(text.charCodeAt(before)) && !isLineBreak(text.charCodeAt(before))) before--;
    if (before >= 0 && !isLineBreak(text.charCodeAt(before))) return false;
    const [line, count = '1'] = matchAt(separatorLine, text, token.start) ?? [];
    if (!line || (count !== '1' && !this.syntax.blocks.batches)) return false;
    const { start } = token;
    this.finishStatement();
    token.end = endOfLineText(text, start);
    const last = this.script.pieces.at(-1);
    if (Number(count) < 1 || Number(count) > MAX_GO_COUNT) {
      const message = `GO takes a count from 1 to ${MAX_GO_COUNT.toLocaleString('en')}.`;
      this.script.problem ??= { message, ...new LineCounter(text).span(start, token.end) };
    } else if (first !== '/' && last?.kind === 'statement' && this.syntax.blocks.batches) {
      last.go ??= Number(count);
    }
    return true;
  }

  private extendTo(end: number): void {
    if (this.start === NONE) this.start = this.token.start;
    this.end = end;
  }

  private finishStatement(): void {
    const { start, end, text, token } = this;
    this.start = NONE;
    this.body.startStatement();
    if (start === NONE) return;
    const piece = this.add('statement', start, end);
    if (token.backslashEscapes !== undefined) piece.backslashEscapes = token.backslashEscapes;
    if (this.syntax.inlineData?.test(piece.text)) this.readInlineData(piece);
    const escapes = 'sSrR/'.includes(text[start]!) ? this.syntax.backslashesAfter?.(piece.text) : undefined;
    if (escapes !== undefined) token.backslashEscapes = escapes === 'restored' ? this.firstEscapes : escapes;
  }

  /** The lines that follow are rows, in which a quote opens no string. */
  private readInlineData(piece: Piece): void {
    const { text, token } = this;
    const lineEnd = endOfLine(text, token.end);
    const rest = text.slice(token.end, lineEnd);
    const start = lineEnd + (text.startsWith('\r\n', lineEnd) ? 2 : 1);
    const closing = matchAt(endOfCopyData, text, start);
    piece.data = text.slice(start, closing?.index);
    token.end = closing ? endOfCopyData.lastIndex : text.length;
    const isAlone = /^\s*(--.*)?$/.test(rest);
    if (closing && isAlone) return;
    const { line, column, end } = piece;
    const message = closing
      ? 'Nothing may follow COPY … FROM stdin on its line. Move the rest to after the rows.'
      : 'The rows of this COPY do not end with a line \\. so the script may be cut off.';
    this.script.problem = { start: piece.start, end, line, column, message };
  }

  private add(kind: Piece['kind'], start: number, end: number): Piece {
    const { line, column } = this.counter.span(start, end);
    const piece = { kind, text: this.text.slice(start, end), start, end, line, column };
    this.script.pieces.push(piece);
    return piece;
  }

  private reportUnclosed(): void {
    const { kind, start, end } = this.token;
    const message = `The ${unclosedNames[kind] ?? 'string'} that opens here is never closed.`;
    this.script.problem = { message, ...new LineCounter(this.text).span(start, end) };
  }
}
