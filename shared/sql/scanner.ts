import { type DialectName, dialects } from '../dialects';
import type { Lexicon } from '../dialects/dialect';

export type TokenKind =
  /** A keyword, a bare name or a run of digits. */
  | 'word'
  /** A string with its quotes and any prefix that changes its rules; a dollar-quoted body too. */
  | 'string'
  | 'quoted-name'
  | 'comment'
  /** Any other single character. */
  | 'symbol';

export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
  /** A string, name or comment that runs to the end of the text. */
  isUnclosed: boolean;
}

const UNCLOSED = -1;
const BACKSLASH = 92;
const closingBrackets: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const dollarTag = /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]{0,62})?\$/y;
const nameWithQuote = /(?<![\w)\]])\[[^'\]\n]{0,200}\w'[^'\]\n]{0,200}\]/y;
const restOfUrl = /:\/\/[^\s;'")]*/y;
const asciiWordCodes = Uint8Array.from(
  { length: 128 },
  (_, code) => +/[\w$]/.test(String.fromCharCode(code)),
);

/** Also the no-break space and the byte-order mark, which pasted and joined files bring along. */
export function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0xfeff;
}

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

function isWordCode(code: number): boolean {
  return code < 128 ? asciiWordCodes[code] === 1 : code >= 128 && !isBlank(code);
}

function isLikelyName(text: string, at: number): boolean {
  nameWithQuote.lastIndex = at;
  return nameWithQuote.test(text);
}

/** Where the line that holds `offset` ends, before its line break. */
export function endOfLine(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isLineBreak(text.charCodeAt(at))) at++;
  return at;
}

/** Walks through SQL a token at a time, skipping blanks. It is its own current token, so it allocates nothing. */
export class Scanner implements Token {
  kind: TokenKind = 'symbol';
  start = 0;
  /** The next token is sought from here. Set it to skip ahead. */
  end = 0;
  isUnclosed = false;
  /** Set it where the session reads backslashes otherwise than its dialect usually does. */
  backslashEscapes: boolean | undefined;
  private readonly lexicon: Lexicon;

  constructor(
    readonly text: string,
    readonly dialect: DialectName,
  ) {
    this.lexicon = dialects[dialect].syntax.lexicon;
  }

  get value(): string {
    return this.text.slice(this.start, this.end);
  }

  /** False at the end of the text. */
  next(): boolean {
    const { text } = this;
    let at = this.end;
    while (at < text.length && isBlank(text.charCodeAt(at))) at++;
    if (at >= text.length) return false;
    this.start = at;
    const end = this.read(at);
    this.isUnclosed = end === UNCLOSED;
    this.end = this.isUnclosed ? text.length : end;
    return true;
  }

  private read(at: number): number {
    const { text, lexicon } = this;
    const hasEscapes = this.backslashEscapes ?? lexicon.backslashEscapes === true;
    switch (text[at]) {
      case "'":
        return this.quoted('string', at, "'", hasEscapes);
      case '"':
        return lexicon.doubleQuotedStrings
          ? this.quoted('string', at, '"', hasEscapes)
          : this.quoted('quoted-name', at, '"', false);
      case '`':
        if (lexicon.backticks) return this.quoted('quoted-name', at, '`', false);
        break;
      case '[':
        if (lexicon.brackets || (lexicon.likelyBrackets && isLikelyName(text, at)))
          return this.quoted('quoted-name', at, ']', false);
        break;
      case '-':
        if (text[at + 1] === '-' && !(lexicon.dashesNeedBlank && text.charCodeAt(at + 2) > 32))
          return this.lineComment(at);
        break;
      case '#':
        if (lexicon.hashComments) return this.lineComment(at);
        break;
      case '/':
        if (text[at + 1] === '*') return this.blockComment(at);
        if (text[at + 1] === '/' && lexicon.slashComments) return this.lineComment(at);
        break;
      case '$': {
        dollarTag.lastIndex = at;
        const tag = lexicon.dollarQuotes && dollarTag.exec(text)?.[0];
        if (tag) return this.stringUntil(tag, at + tag.length);
      }
    }
    if (isWordCode(text.charCodeAt(at))) return this.word(at);
    this.kind = 'symbol';
    return at + 1;
  }

  private word(start: number): number {
    const { text, lexicon } = this;
    let end = start + 1;
    while (end < text.length && isWordCode(text.charCodeAt(end))) end++;
    if (text[end] === "'" && end - start <= 2) {
      const prefix = text.slice(start, end).toUpperCase();
      if (lexicon.escapeStrings && prefix === 'E') return this.quoted('string', end, "'", true);
      if (lexicon.chosenQuotes && (prefix === 'Q' || prefix === 'NQ')) {
        const opener = text.charAt(end + 1);
        return this.stringUntil(`${closingBrackets[opener] ?? opener}'`, end + 2);
      }
    }
    this.kind = 'word';
    if (!lexicon.slashComments) return end;
    // In PUT file:///tmp/*.csv, neither // nor /* opens a comment.
    restOfUrl.lastIndex = end;
    return restOfUrl.test(text) ? restOfUrl.lastIndex : end;
  }

  private quoted(kind: TokenKind, start: number, closer: string, hasEscapes: boolean): number {
    const { text } = this;
    this.kind = kind;
    for (
      let at = text.indexOf(closer, start + 1), from = start + 1;
      at >= 0;
      at = text.indexOf(closer, from)
    ) {
      let run = at;
      while (hasEscapes && run > from && text.charCodeAt(run - 1) === BACKSLASH) run--;
      if ((at - run) % 2 === 1) from = at + 1;
      else if (text[at + 1] === closer) from = at + 2;
      else return at + 1;
    }
    return UNCLOSED;
  }

  private stringUntil(closer: string, from: number): number {
    this.kind = 'string';
    const at = this.text.indexOf(closer, from);
    return at < 0 ? UNCLOSED : at + closer.length;
  }

  private lineComment(start: number): number {
    this.kind = 'comment';
    return endOfLine(this.text, start);
  }

  private blockComment(start: number): number {
    const { text } = this;
    this.kind = 'comment';
    for (let at = start + 2, depth = 1; at < text.length; at++) {
      if (text[at] === '*' && text[at + 1] === '/') {
        at++;
        if (--depth === 0) return at + 1;
      } else if (this.lexicon.nestedComments && text[at] === '/' && text[at + 1] === '*') {
        at++;
        depth++;
      }
    }
    return UNCLOSED;
  }
}

export function tokenize(sql: string, dialect: DialectName): Token[] {
  const tokens: Token[] = [];
  for (const scanner = new Scanner(sql, dialect); scanner.next();) {
    tokens.push({
      kind: scanner.kind,
      start: scanner.start,
      end: scanner.end,
      isUnclosed: scanner.isUnclosed,
    });
  }
  return tokens;
}

/** The offset of each `?` outside strings, quoted names and comments. */
export function findMarks(sql: string, dialect: DialectName, backslashEscapes?: boolean): number[] {
  const offsets: number[] = [];
  if (!sql.includes('?')) return offsets;
  const scanner = new Scanner(sql, dialect);
  scanner.backslashEscapes = backslashEscapes;
  while (scanner.next()) {
    if (sql[scanner.start] === '?') offsets.push(scanner.start);
  }
  return offsets;
}
