import { EOL } from 'node:os';
import type { RowBlock } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { writeHex } from '../../../shared/values/hex';
import { fieldEditor, fitToWidth } from './field-text';
import type { FieldFormat } from './job';

/** Words are copied whole, so up to three bytes past a field may be written. */
const SLACK = 4;
const LONG_FIELD_BYTES = 256;

/** Text of up to a few bytes, as the words that hold it. */
class Literal {
  readonly length: number;
  private readonly words: number[] = [];

  constructor(text: string) {
    const bytes = Buffer.from(`${text}\0\0\0`);
    this.length = bytes.length - 3;
    for (let at = 0; at < this.length; at += 4) this.words.push(bytes.readInt32LE(at));
  }

  write(target: DataView, at: number): number {
    for (let i = 0; i < this.words.length; i++) target.setInt32(at + i * 4, this.words[i]!, true);
    return at + this.length;
  }
}

/** Output memory that grows as needed and is used again and again. */
class Target {
  bytes = Buffer.alloc(0);
  view = new DataView(this.bytes.buffer);

  reserve(used: number, more: number): void {
    if (used + more <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(Math.ceil((used + more) * 1.25));
    this.bytes.copy(larger, 0, 0, used);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
  }
}

interface ColumnFormat {
  isBinary: boolean;
  width: number | undefined;
  /** Each with the delimiter, and the line end if one follows. */
  afterValue: Literal;
  forNull: Literal;
}

/** Finds the bytes that make a field need editing. A native search through a block beats a test of each byte. */
class SpecialByteFinder {
  private readonly positions: number[];

  constructor(
    private readonly bytes: Buffer,
    private readonly specials: number[],
  ) {
    this.positions = specials.map(() => -1);
  }

  /** The first one from `start` on, or the block's length. */
  next(start: number): number {
    this.specials.forEach((special, index) => {
      if (this.positions[index]! >= start) return;
      const found = this.bytes.indexOf(special, start);
      this.positions[index] = found < 0 ? this.bytes.length : found;
    });
    return Math.min(...this.positions);
  }
}

/** Turns blocks into batch mode's lines. Most fields are copied as bytes and never become strings. */
export class RowEncoder {
  private readonly columns: ColumnFormat[];
  private readonly quote: Literal;
  private readonly specials: number[];
  private readonly edit: ReturnType<typeof fieldEditor>;
  private readonly editsHex: boolean;
  private readonly bytesPerRow: number;
  private target = new Target();
  private spare = new Target();

  constructor(columns: Column[], format: FieldFormat) {
    const lineEnds = new Set([columns.length]);
    let passed = 0;
    for (const count of format.columnsPerLine) lineEnds.add((passed += count));
    const nullText = format.spellsNull ? 'NULL' : '';
    this.columns = columns.map(({ kind }, index) => {
      const width = format.widths[index];
      const end = format.delimiter + (lineEnds.has(index + 1) ? EOL : '');
      return {
        isBinary: kind === 'binary',
        width,
        afterValue: new Literal((format.quote ?? '') + end),
        forNull: new Literal((width === undefined ? nullText : fitToWidth(nullText, width)) + end),
      };
    });
    const edited = ['\r', '\n', ...format.blanked, ...(format.quote ?? '')];
    this.specials = [...new Set(edited.map((character) => Buffer.from(character)[0]!))];
    this.editsHex = edited.some((character) => /[0-9A-F]/.test(character));
    this.quote = new Literal(format.quote ?? '');
    this.edit = fieldEditor(format);
    this.bytesPerRow = this.columns.reduce(
      (sum, { afterValue, forNull }) => sum + this.quote.length + afterValue.length + forNull.length,
      0,
    );
  }

  /** The result stays valid during the next call, so it can be written meanwhile. */
  encode({ bytes, ends, rowCount }: RowBlock): Uint8Array {
    const { columns, quote } = this;
    const source = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const sourceView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const lastWholeWord = bytes.length - SLACK;
    const finder = new SpecialByteFinder(source, this.specials);
    const unedited = bytes.length + rowCount * this.bytesPerRow + SLACK;
    [this.target, this.spare] = [this.spare, this.target];
    this.target.reserve(0, unedited);
    let { view } = this.target;
    let nextSpecial = finder.next(0);
    let at = 0;
    let start = 0;
    let cell = 0;
    for (let row = 0; row < rowCount; row++) {
      for (let index = 0; index < columns.length; index++) {
        const column = columns[index]!;
        const end = ends[cell++]!;
        if (end < 0) {
          at = column.forNull.write(view, at);
          continue;
        }
        at = quote.write(view, at);
        const length = end - start;
        if (end > nextSpecial || column.isBinary || column.width !== undefined) {
          at = this.writeEdited(source.subarray(start, end), column, at, unedited - start);
          view = this.target.view;
          if (end > nextSpecial) nextSpecial = finder.next(end);
        } else if (length < LONG_FIELD_BYTES && end <= lastWholeWord) {
          for (let i = 0; i < length; i += 4)
            view.setInt32(at + i, sourceView.getInt32(start + i, true), true);
          at += length;
        } else {
          at += source.copy(this.target.bytes, at, start, end);
        }
        at = column.afterValue.write(view, at);
        start = end;
      }
    }
    return this.target.bytes.subarray(0, at);
  }

  /** @param stillToCome Room that the rest of the block needs if none of it is edited. */
  private writeEdited(
    value: Buffer,
    { isBinary, width }: ColumnFormat,
    at: number,
    stillToCome: number,
  ): number {
    if (isBinary && width === undefined && !this.editsHex) {
      this.target.reserve(at, value.length + stillToCome);
      return writeHex(value, this.target.bytes, at);
    }
    const field = this.edit(isBinary ? value.toString('hex').toUpperCase() : value.toString('latin1'), width);
    this.target.reserve(at, field.length + stillToCome);
    return at + this.target.bytes.write(field, at, 'latin1');
  }
}
