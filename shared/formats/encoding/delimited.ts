import type { Choice, Option } from '../../base/option';
import { blockFromRows, cellBytes, type RowBlock } from '../../values/block';
import type { Column } from '../../values/column';
import { isNumber } from '../../values/decimal';
import { writeHex } from '../../values/hex';
import { isNumericKind } from '../../values/types';
import type { TextOptions, Writing } from '../format';
import type { ResultEncoder } from './encoder';
import { outputEncoding } from './output-encoding';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const BLANK = 0x20;
const [POINT, COMMA] = [0x2e, 0x2c];

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[encoder.encode(character)[0]!] = 1;
  return set;
}

const formulaStarts = byteSet('=+-@\t\r\n');

/** Readers trim blanks, and take NULL and \N for a null, unless they stand in quotes. */
function isMisreadWhenBare(bytes: Uint8Array, start: number, end: number): boolean {
  if (start === end || bytes[start] === BLANK || bytes[end - 1] === BLANK) return true;
  if (end - start === 2) return bytes[start] === 0x5c && bytes[start + 1] === 0x4e;
  return (
    end - start === 4 &&
    bytes[start] === 0x4e &&
    bytes[start + 1] === 0x55 &&
    bytes[start + 2] === 0x4c &&
    bytes[start + 3] === 0x4c
  );
}

function writeQuoted(value: Uint8Array, guarded: boolean, target: Uint8Array, start: number): number {
  let at = start;
  target[at++] = QUOTE;
  if (guarded) target[at++] = APOSTROPHE;
  for (let i = 0; i < value.length; i++) {
    if ((target[at++] = value[i]!) === QUOTE) target[at++] = QUOTE;
  }
  target[at++] = QUOTE;
  return at;
}

/** A copy of the block's bytes in which the numbers have a comma for their point. */
function withDecimalCommas(block: RowBlock, columns: readonly Column[]): Uint8Array {
  const changed = { ...block, bytes: new Uint8Array(block.bytes) };
  columns.forEach(({ kind }, column) => {
    for (let row = 0; isNumericKind(kind) && row < block.rowCount; row++) {
      const cell = cellBytes(changed, row, column);
      const point = cell?.indexOf(POINT) ?? -1;
      // SQLite may hold text in a column of numbers.
      if (point >= 0 && isNumber(decoder.decode(cell!))) cell![point] = COMMA;
    }
  });
  return changed.bytes;
}

/** Copies straight from a block's bytes, which makes it the fastest way out. A null is an empty field. */
class DelimitedEncoder implements ResultEncoder {
  private readonly separator: Uint8Array;
  private readonly lineEnd: Uint8Array;
  private readonly needsQuotes: Uint8Array;
  private buffer = new Uint8Array(0);

  constructor(
    private readonly columns: readonly Column[],
    private readonly options: TextOptions,
    usualSeparator: string,
    private readonly quoting: boolean,
  ) {
    const separator = options.separator ?? usualSeparator;
    this.separator = encoder.encode(separator);
    this.lineEnd = encoder.encode(options.lineEnd);
    // A spreadsheet may split at a semicolon or tab whatever we chose, and find a formula behind it.
    this.needsQuotes = byteSet(quoting ? `"\r\n${separator}${options.spreadsheet ? ',;\t' : ''}` : '');
  }

  start(): string {
    if (this.options.header === false) return '';
    const names = blockFromRows([this.columns.map(({ name }) => name)], this.columns.length);
    return decoder.decode(this.lines(names, new Uint8Array(this.columns.length)));
  }

  encode(block: RowBlock): Uint8Array {
    return this.lines(
      this.options.decimalComma ? { ...block, bytes: withDecimalCommas(block, this.columns) } : block,
    );
  }

  private lines(
    { rowCount, columnCount, ends, bytes }: RowBlock,
    isBinary = Uint8Array.from(this.columns, ({ kind }) => Number(kind === 'binary')),
  ): Uint8Array {
    const { separator, lineEnd, needsQuotes, quoting } = this;
    const guardFormulas = this.options.spreadsheet === true;
    const capacity = bytes.length * 2 + ends.length * (3 + separator.length + lineEnd.length);
    if (this.buffer.length < capacity) this.buffer = new Uint8Array(Math.ceil(capacity * 1.25));
    const target = this.buffer;
    let at = 0;
    let start = 0;
    for (let row = 0, index = 0; row < rowCount; row++) {
      for (let column = 0; column < columnCount; column++) {
        if (column > 0) for (let i = 0; i < separator.length; i++) target[at++] = separator[i]!;
        const end = ends[index++]!;
        if (end < 0) continue;
        if (isBinary[column] === 1 && end > start) {
          at = writeHex(bytes.subarray(start, end), target, at);
        } else {
          const fieldStart = at;
          let special = 0;
          for (let i = start; i < end; i++) {
            const byte = bytes[i]!;
            target[at++] = byte;
            special |= needsQuotes[byte]!;
          }
          const guarded = guardFormulas && this.isFormula(bytes.subarray(start, end), column);
          if (special !== 0 || guarded || (quoting && isMisreadWhenBare(bytes, start, end))) {
            at = writeQuoted(bytes.subarray(start, end), guarded, target, fieldStart);
          }
        }
        start = end;
      }
      for (let i = 0; i < lineEnd.length; i++) target[at++] = lineEnd[i]!;
    }
    return target.subarray(0, at);
  }

  end(): string {
    return '';
  }

  private isFormula(value: Uint8Array, column: number): boolean {
    if (formulaStarts[value[0] ?? 0] === 0) return false;
    return !(isNumericKind(this.columns[column]!.kind) && isNumber(decoder.decode(value).replace(',', '.')));
  }
}

const header: Option = {
  key: 'header',
  flag: 'no-header',
  label: 'Column names in the first line',
  help: 'Leave out the line of column names',
  kind: 'flag',
  isOnUnlessGiven: true,
};
const separator = {
  key: 'separator',
  flag: 'fieldseparator',
  help: 'Replaces the tab or comma',
  kind: 'text',
  shown: 'TEXT',
} satisfies Option;
const spreadsheet: Option = {
  key: 'spreadsheet',
  flag: 'spreadsheet',
  label: 'For a spreadsheet: guard formulas, mark as UTF-8',
  help: "Put ' before text that starts with =, +, - or @, and a byte-order mark before the file",
  kind: 'flag',
};

const decimalComma: Option = {
  key: 'decimalComma',
  flag: 'decimal-comma',
  label: 'A comma before the decimals',
  help: 'Write 1,5 for 1.5',
  kind: 'flag',
};

/** @param choices The separators that a form offers. */
export function quotedWriting(usualSeparator: string, choices?: Choice[]): Writing {
  return {
    options: [
      choices ? { ...separator, label: 'Separator', choices } : separator,
      outputEncoding,
      header,
      decimalComma,
      spreadsheet,
    ],
    manyResults: true,
    needsTypes: false,
    separator: usualSeparator,
    text: {
      encoder: (columns, options) => new DelimitedEncoder(columns, options, usualSeparator, true),
      frame: (options) => ({ opening: options.spreadsheet ? '\uFEFF' : '' }),
    },
  };
}

/** What a command writes unless it is given a format. */
export const plainWriting: Writing = {
  options: [separator, header, decimalComma, outputEncoding],
  manyResults: true,
  needsTypes: false,
  separator: '\t',
  text: { encoder: plainEncoder },
};

/** Values as they are, never quoted. */
export function plainEncoder(columns: readonly Column[], options: TextOptions): ResultEncoder {
  return new DelimitedEncoder(columns, options, '\t', false);
}

/** Whether quoted text can have this between its fields. */
export function isSeparator(text: string): boolean {
  return /^[^"\r\n]$/u.test(text);
}
