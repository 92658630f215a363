import type { Remark } from '../../../shared/sources/remark';
import { MAX_COLUMNS } from '../file-table';
import type { Records, Value } from '../records/record-source';
import { Tally } from '../records/tally';
import { UnreadableFile } from '../remarks';
import { numberValue, type Meaning } from './number-formats';
import { RichText } from './shared-strings';
import { unescapeXml, type Attributes, type XmlHandler } from './xml-reader';

export interface CellContext {
  /** For messages. */
  name: string;
  stringAt(index: number): string | undefined;
  meanings: Meaning[];
  is1904: boolean;
}

/** A sum over a stretch of one column. */
const columnSum = /^(?:SUM\(|SUBTOTAL\(\d+,)\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)|^SUBTOTAL\(\d+,\w*\[/;

function columnIndex(reference: string): number {
  let index = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) index = index * 26 + (reference.charCodeAt(at) & 31);
  return index - 1;
}

/** Gathers the rows of a sheet that have a value. */
export class SheetCells implements XmlHandler {
  private records: Records = { fields: [], lines: [] };
  private row: Value[] = [];
  private rowNumber = 0;
  private column = -1;
  private cell: ReturnType<Attributes> = {};
  /** The element whose text is being gathered. */
  private inside = '';
  private stored: string | undefined;
  private formula: string | undefined;
  private readonly rich = new RichText();
  private readonly errors = new Tally('cell');
  private readonly uncalculated = new Tally('formula');
  private readonly merged = new Tally('range');
  private readonly sums = new Tally('formula');

  constructor(private readonly context: CellContext) {}

  /** The rows since the last call. */
  take(): Records {
    const { records } = this;
    this.records = { fields: [], lines: [] };
    return records;
  }

  remarks(): Remark[] {
    return [
      ...this.errors.remarks((cells) => `An error stands in ${cells}, and is read as NULL.`),
      ...this.uncalculated.remarks(
        (formulas) =>
          `No result is stored for ${formulas}, so that is read as NULL. To store the results, save the workbook in a spreadsheet.`,
      ),
      ...this.merged.remarks(
        (ranges) => `Cells are merged in ${ranges}. Only the first cell of each has the value.`,
      ),
      ...this.sums.remarks(
        (formulas) =>
          `The rows include totals of other rows, in ${formulas}. A sum over them counts those twice.`,
      ),
    ];
  }

  open(name: string, attributes: Attributes): void {
    if (this.inside === 'is') return this.rich.open(name);
    this.inside = name;
    if (name === 'c') {
      this.cell = attributes();
      this.column = this.cell.r ? columnIndex(this.cell.r) : this.column + 1;
      this.stored = this.formula = undefined;
    } else if (name === 'v') this.stored = '';
    else if (name === 'f') this.formula = '';
    else if (name === 'row') {
      this.rowNumber = Number(attributes().r ?? this.rowNumber + 1);
      this.column = -1;
    } else if (name === 'mergeCell') this.merged.add(attributes().ref ?? '');
  }

  text(text: string): void {
    if (this.inside === 'v') this.stored += text;
    else if (this.inside === 'is') this.rich.text(text);
    else if (this.inside === 'f') this.formula += text;
  }

  close(name: string): void {
    if (this.inside === 'is' && name !== 'is') return this.rich.close(name);
    this.inside = '';
    if (name === 'c') this.closeCell();
    if (name !== 'row' || this.row.length === 0) return;
    this.records.fields.push(this.row);
    this.records.lines.push(this.rowNumber);
    this.row = [];
  }

  private get place(): string {
    return this.cell.r ?? `row ${this.rowNumber}`;
  }

  private closeCell(): void {
    const value = this.value();
    if (this.formula && columnSum.test(this.formula)) this.sums.add(this.place);
    if (value === undefined) return;
    if (this.column < 0 || this.column >= MAX_COLUMNS)
      throw new UnreadableFile(this.context.name, {
        text: `Cell ${this.place} lies beyond the limit of ${MAX_COLUMNS} columns.`,
      });
    while (this.row.length < this.column) this.row.push(null);
    this.row[this.column] = value;
  }

  /** Undefined for a cell that has nothing but a style. */
  private value(): Value | undefined {
    const { stored, context } = this;
    const { t: type, s: style } = this.cell;
    if (type === 'inlineStr') return this.rich.take() || unescapeXml(stored ?? '');
    if (type === 'str' && stored !== undefined) return unescapeXml(stored);
    if (!stored) {
      if (this.formula === undefined) return undefined;
      this.uncalculated.add(this.place);
      return null;
    }
    if (type === 'b') return { kind: 'boolean', text: /^(1|true)$/.test(stored) ? 'TRUE' : 'FALSE' };
    if (type === 'd') return { kind: 'moment', text: stored.replace(/Z$/, '').replace('T', ' ').trim() };
    if (type === 'e') {
      this.errors.add(`${this.place}: ${stored}`);
      return null;
    }
    if (type !== 's')
      return numberValue(stored.trim(), context.meanings[Number(style ?? 0)] ?? 0, context.is1904);
    const text = context.stringAt(Number(stored));
    if (text === undefined) throw new Error(`the text of cell ${this.place} is missing`);
    return text;
  }
}
