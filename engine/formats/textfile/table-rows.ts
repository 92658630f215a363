import { countOf } from '../../../shared/base/progress';
import type { Remark } from '../../../shared/sources/remark';
import type { RowBlock } from '../../../shared/values/block';
import { isNumber } from '../../../shared/values/decimal';
import type { FamiliarRow } from '../records/familiar-values';
import { filledCount, textOf, type Records, type Value } from '../records/record-source';
import { Tally } from '../records/tally';
import { excerpt, UnreadableFile } from '../remarks';
import type { Layout } from './layout';
import { familiarLine, isPlainLayout, isPlainText, plainBlocks } from './plain-lines';
import { readRecords } from './records';
import type { TextInput } from './text-input';

/** How sqlcmd, psql, SQL*Plus, DB2 and mysql end a result. */
const rowCountLine =
  /^\((\d+) rows?(?:\(s\))?(?: affected)?\)$|^(\d+) (?:rows?|record\(s\)) (?:selected\.|in set.*)$/i;

interface RowRules {
  keepsEmptyRows: boolean;
  keepsBadRows: boolean;
}

/** One reading of a file's rows: its records without the header and the empty ones. */
export class TableRows {
  private readonly empty = new Tally('row');
  private readonly short = new Tally('row');
  private readonly long = new Tally('row');
  private readonly swallowing = new Tally('row');
  private readonly headers = new Tally('row');
  private rowCount = 0;
  /** The line of the last row, if it is the only one that lacks fields. */
  private cutLine: number | undefined;
  private footer: Remark | undefined;
  /** So far, each line is a row with one unquoted field for each column. */
  private isPlain = true;
  private familiar: { line: RegExp; untilRow: number } | undefined;

  constructor(
    private readonly input: TextInput,
    private readonly layout: Layout,
    private readonly rules: RowRules,
    private readonly name: string,
  ) {}

  async *batches(signal?: AbortSignal, familiar?: FamiliarRow): AsyncGenerator<Records> {
    const { syntax, firstLine, hasHeader, ruleLine } = this.layout;
    let lastCharacter = '';
    let hasPlainText = true;
    async function* watched(pieces: AsyncIterable<string>): AsyncGenerator<string> {
      for await (const piece of pieces) {
        lastCharacter = piece.at(-1) ?? lastCharacter;
        hasPlainText &&= isPlainText(piece);
        yield piece;
      }
    }
    const records = readRecords(watched(this.input.pieces()), syntax, firstLine, this.name, () =>
      this.lineOf(familiar),
    );
    for await (const { fields, lines, passedOver = 0 } of records) {
      signal?.throwIfAborted();
      const rows: Records = { fields: [], lines: [], passedOver };
      this.rowCount += passedOver;
      for (let index = 0; index < lines.length; index++) {
        const [record, line] = [fields[index]!, lines[index]!];
        if ((hasHeader && line === firstLine) || line === ruleLine) continue;
        const isRow = this.isRow(record, line, rows);
        this.isPlain &&= isRow && record.length === this.layout.names.length;
        if (!isRow) continue;
        if (lines[index + 1] !== line + 1 && this.holdsRows(record)) this.swallowing.add(`line ${line}`);
        rows.fields.push(record);
        rows.lines.push(line);
        this.rowCount++;
      }
      if (rows.lines.length > 0) yield rows;
    }
    this.isPlain &&= hasPlainText;
    if (this.cutLine !== undefined && !'\r\n\x1a'.includes(lastCharacter))
      throw new UnreadableFile(this.name, {
        text: `It ends in the middle of line ${this.cutLine}, so it seems to be cut. If it is whole, end it with a line break.`,
      });
  }

  remarks(): Remark[] {
    return [
      ...this.empty.remarks((rows) => `Left out ${rows} without any value.`, 'keepEmptyRows'),
      ...this.headers.remarks((rows) => `Left out ${rows} in which the header comes again.`),
      ...this.short.remarks((rows) => `Filled up ${rows} with NULL, for lack of fields.`),
      ...this.long.remarks((rows) => `Left out text beyond the last column's width in ${rows}.`),
      ...this.swallowing.remarks(
        (rows) =>
          `In ${rows}, a quoted value spans lines that each look like a row. The quotes may be ditto or inch marks.`,
        'quote',
      ),
      ...(this.footer ? [this.footer] : []),
    ];
  }

  /** For after the last batch. */
  plainBlocks(positions: number[]): AsyncIterable<RowBlock | undefined> | undefined {
    const { layout } = this;
    if (!this.isPlain || !isPlainLayout(layout) || layout.firstLine > 1) return undefined;
    return plainBlocks(this.input.pieces(), layout, positions);
  }

  private lineOf(familiar: FamiliarRow | undefined): RegExp | undefined {
    if (this.familiar && this.rowCount < this.familiar.untilRow) return this.familiar.line;
    const columns = isPlainLayout(this.layout) ? familiar?.() : undefined;
    if (!columns) return undefined;
    // An older expression only matches fewer lines, and a new one takes time to compile.
    this.familiar = {
      line: new RegExp(familiarLine(this.layout, columns), 'y'),
      untilRow: this.rowCount * 1.25,
    };
    return this.familiar.line;
  }

  private holdsRows(record: Value[]): boolean {
    const { names, syntax } = this.layout;
    if (names.length < 2 || !syntax.delimiter) return false;
    const lines = record
      .map(textOf)
      .join(syntax.delimiter)
      .split(/\r\n?|\n/);
    return lines.length > 1 && lines.every((line) => line.split(syntax.delimiter).length === names.length);
  }

  /** As where files have been joined end to end. */
  private repeatsHeader(record: Value[]): boolean {
    const { names, hasHeader } = this.layout;
    const isName = (name: string, at: number): boolean =>
      textOf(record[at])?.replace(/^\uFEFF/, '') === name && !isNumber(name);
    return hasHeader && names.length > 1 && record[1] === names[1] && names.every(isName);
  }

  private isFooter(record: Value[], line: number): boolean {
    const text = record.map(textOf).join('').trim();
    const [, bracketed, count = bracketed] = rowCountLine.exec(text) ?? [];
    if (count === undefined) return false;
    const doubt =
      Number(count) === this.rowCount ? '' : `, but ${countOf(this.rowCount, 'row')} came before it`;
    this.footer = { text: `Left out line ${line}, which counts the rows: ${excerpt(text)}${doubt}.` };
    return true;
  }

  private isRow(record: Value[], line: number, rows: Records): boolean {
    const { names, quotesFreely, syntax, hasHeader, ruleLine } = this.layout;
    const width = names.length;
    this.cutLine = undefined;
    if (this.repeatsHeader(record)) {
      this.headers.add(`line ${line}`);
      return false;
    }
    if (ruleLine !== undefined || (width > 1 && record.length === 1)) {
      if ((record.length === 1 && !textOf(record[0])?.trim()) || this.isFooter(record, line)) return false;
    }
    if (
      !record[0] &&
      !this.rules.keepsEmptyRows &&
      record.every((field) => field === null || (quotesFreely && field === ''))
    ) {
      this.empty.add(`line ${line}`);
      return false;
    }
    if (record.length < width) {
      if (this.short.isEmpty && this.rowCount > 1) this.cutLine = line;
      this.short.add(`line ${line}`);
    }
    if (record.length <= width || filledCount(record.slice(width)) === 0) return true;
    if (syntax.widths) {
      this.long.add(`line ${line}`);
      return true;
    }
    const counts = `${countOf(record.length, 'field')}, but ${hasHeader ? 'the header has' : 'the first rows have'} ${width}`;
    if (this.rules.keepsBadRows) {
      const rest = JSON.stringify(record.slice(width).map(textOf).join(syntax.delimiter));
      (rows.faults ??= new Map()).set(line, `It has ${counts}. The rest is ${rest}.`);
      return true;
    }
    throw new UnreadableFile(this.name, {
      text: `Line ${line} has ${counts}. A value that holds the delimiter needs quotes, or else the delimiter is another.`,
      setting: 'delimiter',
    });
  }
}
