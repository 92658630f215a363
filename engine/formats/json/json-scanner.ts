// Written by hand: JSON.parse rounds numbers and needs the whole text, and a nested value must stay as it is written.
import type { Value } from '../records/record-source';
import { excerpt } from '../remarks';

const MAX_DEPTH = 500;
const [QUOTE, BACKSLASH, LF] = [34, 92, 10];

const number = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
/** Python writes the last three, though JSON does not have them. */
const words = new Map<string, Value>([
  ['null', null],
  ['true', { kind: 'boolean', text: 'true' }],
  ['false', { kind: 'boolean', text: 'false' }],
  ['NaN', { kind: 'null-word', text: 'NaN' }],
  ['Infinity', 'Infinity'],
  ['-Infinity', '-Infinity'],
]);
const LONGEST_WORD = '-Infinity'.length;
const loneSurrogate = /\p{Cs}/u;

/** Thrown where the text ends inside a value. */
export class MoreTextNeeded extends Error {}
const MORE = new MoreTextNeeded();

/** Its message follows "Line 5". */
export class JsonFault extends Error {}

/** Reads JSON values from a piece of text that may end anywhere. */
export class JsonScanner {
  text = '';
  at = 0;
  line = 1;
  isLast = false;

  /** The next character that is no blank, without taking it. Empty at the end of the text. */
  peek(): string {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === LF) this.line++;
      else if (code !== 32 && code !== 13 && code !== 9) return text[this.at]!;
    }
    return '';
  }

  /** Takes one of the characters, and returns it. */
  take(characters: string): string {
    const found = this.peek();
    if (found === '' || !characters.includes(found)) throw this.unexpected([...characters].join(' or '));
    this.at++;
    return found;
  }

  /** Reads an object, and calls `onKey` where each of its values is next. */
  members(onKey: (key: string) => void): void {
    this.take('{');
    if (this.peek() === '}') return void this.at++;
    do {
      if (this.peek() !== '"') throw this.unexpected('a name in double quotes');
      const key = this.string();
      this.take(':');
      onKey(key);
    } while (this.take(',}') === ',');
  }

  /** An object or an array comes as its text. */
  value(depth = 0): Value {
    const first = this.peek();
    if (first === '"') return this.string();
    if (first !== '{' && first !== '[') return this.literal();
    if (depth >= MAX_DEPTH) throw new JsonFault(`nests values deeper than the limit of ${MAX_DEPTH} levels`);
    const start = this.at;
    if (first === '{') this.members(() => this.value(depth + 1));
    else this.items(depth);
    return depth === 0 ? this.text.slice(start, this.at) : null;
  }

  unexpected(wanted: string): Error {
    if (this.at >= this.text.length) return MORE;
    const found = this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0]!;
    return new JsonFault(`is not valid JSON: it has ${excerpt(found)} where ${wanted} should be`);
  }

  private items(depth: number): void {
    this.at++;
    if (this.peek() === ']') return void this.at++;
    do this.value(depth + 1);
    while (this.take(',]') === ',');
  }

  private literal(): Value {
    const { text, at } = this;
    number.lastIndex = at;
    const isNumber = number.test(text);
    // The rest of a word, or a number's fraction or exponent, may be in the next piece.
    if (!this.isLast && (isNumber ? number.lastIndex + 3 : at + LONGEST_WORD) > text.length) throw MORE;
    if (isNumber)
      return { kind: 'number', text: text.slice(at, (this.at = number.lastIndex)).replace(/e(?=\d)/i, 'e+') };
    for (const [word, value] of words) {
      if (!text.startsWith(word, at)) continue;
      this.at += word.length;
      return value;
    }
    throw this.unexpected('a value');
  }

  private string(): string {
    const { text } = this;
    const open = this.at;
    let hasEscapes = false;
    for (let at = open + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return hasEscapes ? unescaped(text.slice(open, at + 1)) : text.slice(open + 1, at);
      }
      if (code < 32) throw new JsonFault('has a line break or another control character inside a string');
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      at++;
    }
    throw MORE;
  }
}

function unescaped(quoted: string): string {
  let text: string;
  try {
    text = JSON.parse(quoted) as string;
  } catch {
    throw new JsonFault(`has a backslash that starts no escape, in ${excerpt(quoted.slice(1, -1))}`);
  }
  if (!loneSurrogate.test(text)) return text;
  throw new JsonFault(`has half of a character, in ${excerpt(quoted.slice(1, -1))}`);
}
