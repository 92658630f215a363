import { didYouMean } from '../../base/near-miss';

/** A mistake in a command, `offset` characters into it. */
export class CommandMistake extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const stickyPatterns = new Map<string, RegExp>();

function compiled(source: string): RegExp {
  if (!stickyPatterns.has(source)) stickyPatterns.set(source, new RegExp(source, 'iy'));
  return stickyPatterns.get(source)!;
}

/** Reads one command's text from left to right, skipping blanks. */
export class CommandReader {
  private position = 1;

  constructor(readonly text: string) {}

  /** Where the next word starts. */
  get offset(): number {
    while (/\s/.test(this.text.charAt(this.position))) this.position++;
    return this.position;
  }

  get isAtEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** Takes what the pattern matches here, in any case. */
  take(pattern: RegExp | string): RegExpExecArray | null {
    const sticky = compiled(typeof pattern === 'string' ? pattern : pattern.source);
    sticky.lastIndex = this.offset;
    const match = sticky.exec(this.text);
    if (match) this.position = sticky.lastIndex;
    return match;
  }

  takeWord<Word extends string>(words: readonly Word[]): Word | undefined {
    const typed = this.take(`(?:${words.join('|')})\\b`)?.[0].toLowerCase();
    return words.find((word) => word.toLowerCase() === typed);
  }

  word<Word extends string>(words: readonly Word[]): Word {
    const listed = `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
    return this.takeWord(words) ?? this.expected(listed, words);
  }

  /** A backslash means nothing in it, so Windows paths are written as they are. */
  takeString(): string | undefined {
    const start = this.offset;
    const quote = this.text[start];
    if (quote !== "'" && quote !== '"') return undefined;
    let end = this.text.indexOf(quote, start + 1);
    while (end >= 0 && this.text[end + 1] === quote) end = this.text.indexOf(quote, end + 2);
    if (end < 0) this.fail('The string that opens here is not closed on its line.');
    this.position = end + 1;
    return this.text.slice(start + 1, end).replaceAll(quote + quote, quote);
  }

  integer(what: string, min: number, max: number): number {
    const { offset } = this;
    const digits = this.take(/-?\d+(?![\w.])/)?.[0] ?? this.expected(what);
    if (Number(digits) < min || Number(digits) > max)
      this.fail(`Expected ${what} from ${min} to ${max}.`, offset);
    return Number(digits);
  }

  expected(what: string, candidates: readonly string[] = []): never {
    const found = /^(\w{1,40}|\S{1,40})/.exec(this.text.slice(this.offset, this.offset + 40))?.[0];
    if (found === undefined) this.fail(`Expected ${what}, but the command ends here.`);
    this.fail(`Expected ${what}, but found ${found}.${didYouMean(found, candidates)}`);
  }

  fail(message: string, offset = this.offset): never {
    throw new CommandMistake(message, offset);
  }
}
