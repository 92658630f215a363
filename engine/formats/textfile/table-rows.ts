import { countOf } from '../../../shared/base/progress';
import type { Remark } from '../../../shared/sources/remark';
import { UnreadableFile } from '../remarks';
import type { Layout } from './layout';
import { type Field, readRecords, type Records } from './records';
import type { TextInput } from './text-input';

/** Lines of one sort: how many, and the first. */
class Tally {
  private count = 0;
  private firstLine = 0;

  add(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }

  remarks(describe: (rows: string) => string, setting?: Remark['setting']): Remark[] {
    const where = `${this.count === 1 ? 'at' : 'the first at'} line ${this.firstLine}`;
    return this.count === 0 ? [] : [{ text: describe(`${countOf(this.count, 'row')} (${where})`), setting }];
  }
}

/** One reading of a file's rows: its records without the header and the empty ones. */
export class TableRows {
  private readonly empty = new Tally();
  private readonly short = new Tally();
  private readonly long = new Tally();

  constructor(
    private readonly input: TextInput,
    private readonly layout: Layout,
    private readonly keepsEmptyRows: boolean,
    private readonly name: string,
  ) {}

  async *batches(signal?: AbortSignal): AsyncGenerator<Records> {
    const { syntax, firstLine, hasHeader } = this.layout;
    for await (const { fields, lines } of readRecords(this.input.pieces(), syntax, firstLine, this.name)) {
      signal?.throwIfAborted();
      const rows: Records = { fields: [], lines: [] };
      for (let index = 0; index < lines.length; index++) {
        const line = lines[index]!;
        if ((hasHeader && line === firstLine) || !this.isRow(fields[index]!, line)) continue;
        rows.fields.push(fields[index]!);
        rows.lines.push(line);
      }
      if (rows.lines.length > 0) yield rows;
    }
  }

  remarks(): Remark[] {
    return [
      ...this.empty.remarks((rows) => `Left out ${rows} without any value.`, 'keepEmptyRows'),
      ...this.short.remarks((rows) => `Filled up ${rows} with NULL, for lack of fields.`),
      ...this.long.remarks((rows) => `Left out text beyond the last column's width in ${rows}.`),
    ];
  }

  private isRow(record: Field[], line: number): boolean {
    const { names, quotesFreely, syntax, hasHeader } = this.layout;
    const width = names.length;
    if (width > 1 && record.length === 1 && !record[0]?.trim()) return false;
    if (
      !record[0] &&
      !this.keepsEmptyRows &&
      record.every((field) => field === null || (quotesFreely && field === ''))
    ) {
      this.empty.add(line);
      return false;
    }
    if (record.length < width) this.short.add(line);
    if (record.length <= width || !record.slice(width).some((field) => field?.trim())) return true;
    if (syntax.widths) {
      this.long.add(line);
      return true;
    }
    throw new UnreadableFile(this.name, {
      text:
        `Line ${line} has ${countOf(record.length, 'field')}, but ${hasHeader ? 'the header has' : 'the first rows have'} ${width}. ` +
        'A value that holds the delimiter needs quotes, or else the delimiter is another.',
      setting: 'delimiter',
    });
  }
}
