import { WorkbenchError } from '../../../shared/base/errors';

/** Far above any real line; an unclosed quote would otherwise swallow a file of any size. */
const MAX_LINE_CHARACTERS = 250_000_000;

export interface InputLine {
  /** Where it starts, from 1. A quoted field may go on over more lines. */
  number: number;
  fields: string[];
  /** The indexes of the fields that stood in quotes. */
  quoted?: number[];
}

/** Cuts the text of an `/e` file, given in pieces, into its non-empty lines and their fields. */
export class LineReader {
  private unread = '';
  private lineNumber = 0;
  /** A line whose last field has an open quote. */
  private open: (InputLine & { quoted: number[] }) | undefined;

  constructor(
    private readonly delimiter: string,
    private readonly quote: string | undefined,
  ) {}

  /** The lines that this piece completes. */
  *read(piece: string): Generator<InputLine> {
    // A final CR may be the first half of a CRLF.
    const lastBreak = Math.max(piece.lastIndexOf('\n'), piece.slice(0, -1).lastIndexOf('\r'));
    const complete = lastBreak < 0 ? '' : this.unread + piece.slice(0, lastBreak + 1);
    this.unread = lastBreak < 0 ? this.unread + piece : piece.slice(lastBreak + 1);
    yield* this.split(complete);
    if (this.unread.length + (this.open?.fields.at(-1)?.length ?? 0) > MAX_LINE_CHARACTERS) {
      const line = this.open?.number ?? this.lineNumber + 1;
      throw new WorkbenchError(
        'data',
        `line ${line}: it is longer than the limit of ${MAX_LINE_CHARACTERS} characters.`,
      );
    }
  }

  *finish(): Generator<InputLine> {
    // DOS programs end a file with Ctrl+Z.
    yield* this.split(`${this.unread.replace(/\cZ$/, '')}\n`);
    if (this.open) throw this.failure(this.open, `its opening ${this.quote} is never closed.`);
  }

  private *split(text: string): Generator<InputLine> {
    const parts = text.split(/(\r\n?|\n)/);
    for (let index = 0; index + 1 < parts.length; index += 2) {
      const line = parts[index]!;
      this.lineNumber++;
      if (this.open || (this.quote && line.includes(this.quote))) {
        const finished = this.splitQuoted(line, parts[index + 1]!, this.quote!);
        if (finished) yield finished;
      } else if (line !== '') {
        yield { number: this.lineNumber, fields: this.delimiter ? line.split(this.delimiter) : [line] };
      }
    }
  }

  private splitQuoted(text: string, lineEnd: string, quote: string): InputLine | undefined {
    const line = this.open ?? { number: this.lineNumber, fields: [], quoted: [] };
    const { fields } = line;
    let isInQuotes = this.open !== undefined;
    this.open = undefined;
    for (let at = 0; ; isInQuotes = false) {
      const afterBlanks = this.skipBlanks(text, at);
      if (!isInQuotes && text.startsWith(quote, afterBlanks)) {
        line.quoted.push(fields.push('') - 1);
        [at, isInQuotes] = [afterBlanks + quote.length, true];
      }
      if (isInQuotes) {
        const close = closingQuote(text, at, quote);
        const inside = text.slice(at, close < 0 ? undefined : close).replaceAll(quote + quote, () => quote);
        fields[fields.length - 1] += close < 0 ? inside + lineEnd : inside;
        if (close < 0) return void (this.open = line);
        at = this.skipBlanks(text, close + quote.length);
        if (at < text.length && !(this.delimiter && text.startsWith(this.delimiter, at))) {
          throw this.failure(
            line,
            `text follows its closing ${quote}. Inside a field, write ${quote} twice.`,
          );
        }
      } else {
        const end = this.delimiter ? text.indexOf(this.delimiter, at) : -1;
        fields.push(text.slice(at, (at = end < 0 ? text.length : end)));
      }
      if (at === text.length) return line;
      at += this.delimiter.length;
    }
  }

  private skipBlanks(text: string, start: number): number {
    let at = start;
    while (text[at] === ' ' && this.delimiter !== ' ') at++;
    return at;
  }

  private failure({ number, fields }: InputLine, cause: string): WorkbenchError {
    return new WorkbenchError('data', `line ${number}, field ${fields.length}: ${cause}`);
  }
}

function closingQuote(text: string, start: number, quote: string): number {
  let at = text.indexOf(quote, start);
  while (at >= 0 && text.startsWith(quote, at + quote.length))
    at = text.indexOf(quote, at + 2 * quote.length);
  return at;
}
