// Written by hand: csv-parse has no fixed widths, and tells "" from an empty field only through a slow hook.
import type { Remark } from '../../../shared/sources/remark';
import { markNullWord } from '../records/null-words';
import { parsePieces, type PieceParser } from '../records/parse-pieces';
import { textOf, type Records, type Value } from '../records/record-source';
import { UnreadableFile } from '../remarks';

export interface Syntax {
  /** Empty when each line is one field. */
  delimiter: string;
  /** Empty when quotes are data. */
  quote: string;
  /** Of each field, in a file without delimiters. */
  widths?: number[];
  /** The blanks around fields are layout, as in `a, b, c`. */
  isPadded?: boolean;
  nullText?: string;
  /** Marks the words that other programs write for a null. */
  marksNullWords?: boolean;
}

const LF = 10;
const CR = 13;
const BLANK = 32;

function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** The text's length if it is not there. */
function placeOf(character: string, text: string, start: number): number {
  const at = text.indexOf(character, start);
  return at < 0 ? text.length : at;
}

/** Cuts text into records. What it is given last may end anywhere; `rest` is what it has not used. */
export class RecordParser {
  rest = '';
  private readonly delimiter: number;
  private readonly quote: number;
  /** Set by `quotedField`. */
  private fieldEnd = 0;
  /** Where each was last found in the text, so that no stretch is searched twice. */
  private nextQuote = -1;
  private nextReturn = -1;
  private nextDelimiter = -1;

  /** @param onBadQuote If it returns, the field is read as if its quotes were data. */
  constructor(
    private readonly syntax: Syntax,
    private readonly onBadQuote: (remark: Remark) => void,
    public line = 1,
  ) {
    const code = (character: string): number => (character && !syntax.widths ? character.charCodeAt(0) : -1);
    this.delimiter = code(syntax.delimiter);
    this.quote = code(syntax.quote);
  }

  /** As `parse`, but the lines at the start that match are only counted. The last of them is parsed: it may end the file. */
  parseAfter(familiar: RegExp, text: string, isLast: boolean): Records {
    let passedOver = -1;
    let start = 0;
    for (let next = (familiar.lastIndex = 0); familiar.test(text); next = familiar.lastIndex) {
      start = next;
      passedOver++;
    }
    if (passedOver <= 0) return this.parse(text, isLast);
    this.line += passedOver;
    return { ...this.parse(text.slice(start), isLast), passedOver };
  }

  parse(text: string, isLast: boolean, maxRecords = Infinity): Records {
    const records: Records = { fields: [], lines: [] };
    let at = 0;
    this.nextQuote = this.nextReturn = this.nextDelimiter = -1;
    while (at < text.length && records.lines.length < maxRecords) {
      const fields: Value[] = [];
      const { line } = this;
      const end = this.plainRecord(text, at, fields) || this.record(text, at, fields, isLast);
      if (end < 0) {
        this.line = line;
        break;
      }
      records.fields.push(
        this.syntax.widths ? this.cut(textOf(fields[0]) ?? '', this.syntax.widths) : fields,
      );
      records.lines.push(line);
      at = end;
    }
    this.rest = text.slice(at);
    return records;
  }

  /** As `record`, but much faster, for a whole line without quotes. Returns 0 for any other. */
  private plainRecord(text: string, start: number, fields: Value[]): number {
    const { delimiter, quote, isPadded } = this.syntax;
    if (isPadded || this.delimiter < 0 || delimiter.length > 1) return 0;
    if (this.nextQuote < start)
      this.nextQuote = this.quote < 0 ? text.length : placeOf(quote[0]!, text, start);
    if (this.nextReturn < start) this.nextReturn = placeOf('\r', text, start);
    // Where lines end in a carriage return alone, a search for a line feed would run to the end each time.
    if (this.nextReturn < text.length && text.charCodeAt(this.nextReturn + 1) !== LF) return 0;
    const lineFeed = text.indexOf('\n', start);
    if (lineFeed < 0 || this.nextQuote < lineFeed) return 0;
    const end = Math.min(lineFeed, this.nextReturn);
    for (let from = start, next = this.nextDelimiter; from <= end; from = next + 1) {
      if (next < from) next = this.nextDelimiter = placeOf(delimiter, text, from);
      const to = Math.min(next, end);
      fields.push(to === from ? null : this.unquoted(text.slice(from, to)));
    }
    this.line++;
    return lineFeed + 1;
  }

  /** Returns where the next record starts, or -1 when this one goes on in text yet to come. */
  private record(text: string, start: number, fields: Value[], isLast: boolean): number {
    const { delimiter, quote } = this;
    const { isPadded, delimiter: whole } = this.syntax;
    const { length } = text;
    for (let at = start; ; at++) {
      if (isPadded) while (text.charCodeAt(at) === BLANK) at++;
      const quoted = at < length && text.charCodeAt(at) === quote ? this.quotedField(text, at, isLast) : null;
      if (quoted === undefined) return -1;
      if (quoted === null) {
        const from = at;
        for (; at < length; at++) {
          const code = text.charCodeAt(at);
          if (code === delimiter && this.isDelimiterAt(text, at)) break;
          if (code <= CR && (code === LF || code === CR)) break;
        }
        const value = isPadded ? text.slice(from, at).trimEnd() : text.slice(from, at);
        fields.push(at === from ? null : this.unquoted(value));
      } else {
        fields.push(quoted);
        at = this.fieldEnd;
      }
      if (at === length) return isLast ? at : -1;
      const code = text.charCodeAt(at);
      if (code === delimiter) {
        at += whole.length - 1;
        continue;
      }
      if (code === CR && at + 1 === length && !isLast) return -1;
      this.line++;
      return code === CR && text.charCodeAt(at + 1) === LF ? at + 2 : at + 1;
    }
  }

  /** For a place that has the delimiter's first character. */
  private isDelimiterAt(text: string, at: number): boolean {
    const { delimiter } = this.syntax;
    return delimiter.length === 1 || text.startsWith(delimiter, at);
  }

  private unquoted(text: string): Value {
    const { nullText, marksNullWords } = this.syntax;
    return text === nullText ? null : marksNullWords ? markNullWord(text) : text;
  }

  /** Undefined when more text is needed, and null when the quotes are not those of a field. */
  private quotedField(text: string, open: number, isLast: boolean): string | null | undefined {
    const { quote } = this.syntax;
    let close = text.indexOf(quote, open + 1);
    const firstQuote = close;
    while (close >= 0 && text.charCodeAt(close + 1) === this.quote) close = text.indexOf(quote, close + 2);
    if (close < 0) return isLast ? this.badQuote('opens a quote that is never closed') : undefined;
    let end = close + 1;
    while (this.delimiter !== BLANK && text.charCodeAt(end) === BLANK) end++;
    const next = text.charCodeAt(end);
    if (!isLast && end + this.syntax.delimiter.length > text.length) return undefined;
    const isDelimited = next === this.delimiter && this.isDelimiterAt(text, end);
    if (end < text.length && !isDelimited && next !== LF && next !== CR) {
      return this.badQuote(
        text[close - 1] === '\\'
          ? 'has a backslash before a quote, where the quote should be doubled'
          : 'has a quoted field with text after its closing quote',
      );
    }
    const value = text.slice(open + 1, close);
    if (value.includes('\n') || value.includes('\r')) this.line += countLineBreaks(value);
    this.fieldEnd = end;
    return close === firstQuote ? value : value.replaceAll(quote + quote, quote);
  }

  private badQuote(fault: string): null {
    this.onBadQuote({ text: `Line ${this.line} ${fault}.`, setting: 'quote' });
    return null;
  }

  /** What lies beyond the widths is one more field. */
  private cut(line: string, widths: number[]): Value[] {
    const characters = /[\uD800-\uDBFF]/.test(line) ? [...line] : undefined;
    let at = 0;
    return [...widths, Infinity].map((width) => {
      const from = at;
      at += width;
      const value = (characters?.slice(from, at).join('') ?? line.slice(from, at)).trim();
      return value === '' ? null : this.unquoted(value);
    });
  }
}

/** Ctrl+Z ends the files of DOS programs, and of `copy a+b`. */
export function withoutEndMark(text: string): string {
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/**
 * All records from `firstLine` on, in batches.
 * @param familiar Gives a sticky expression for the lines that need only be counted.
 */
export function readRecords(
  pieces: AsyncIterable<string>,
  syntax: Syntax,
  firstLine: number,
  name: string,
  familiar?: () => RegExp | undefined,
): AsyncGenerator<Records> {
  const refuse = (remark: Remark): never => {
    throw new UnreadableFile(name, remark);
  };
  const skipper = new RecordParser({ delimiter: '', quote: '' }, refuse);
  const parser = new RecordParser(syntax, refuse, firstLine);
  const parse = (given: string, isLast: boolean): Records => {
    const text = isLast ? withoutEndMark(given) : given;
    const line = familiar?.();
    if (line) return parser.parseAfter(line, text, isLast);
    if (skipper.line >= firstLine) return parser.parse(text, isLast);
    skipper.parse(text, isLast, firstLine - skipper.line);
    if (skipper.line >= firstLine) return parser.parse(skipper.rest, isLast);
    parser.rest = skipper.rest;
    return { fields: [], lines: [] };
  };
  const afterSkipping: PieceParser = {
    parse,
    get rest() {
      return parser.rest;
    },
    get line() {
      return parser.line;
    },
  };
  return parsePieces(pieces, afterSkipping, (line, limit) =>
    refuse({
      text: `The row at line ${line} is longer than ${limit}; a quote may be open.`,
      setting: 'quote',
    }),
  );
}
