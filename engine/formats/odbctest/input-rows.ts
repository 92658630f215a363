import { reworded, WorkbenchError } from '../../../shared/base/errors';
import type { TextFile } from '../../base/files/text-file';
import { type InputLine, LineReader } from './input-lines';
import type { BatchJob, FieldFormat, FieldType } from './job';
import { createFieldReader, FieldProblem, type FieldReader } from './typed-fields';

export interface InputRows {
  rows: (string | null)[][];
  lineNumbers: number[];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Turns lines into the values for a statement's marks. */
class RowReader {
  private readonly readers: (FieldReader | undefined)[];
  private isFirstRow = true;
  private hasSuggestedQuotes = false;
  private hasWarnedOfEmptyLine = false;

  constructor(
    types: FieldType[],
    private readonly format: FieldFormat,
    private readonly onNotice: (message: string) => void,
  ) {
    this.readers = types.map((type) =>
      type === 'c' ? undefined : createFieldReader(type, format.delimiter),
    );
  }

  /** Undefined for a line of nothing but blanks, unless that can be the one text field. */
  read(line: InputLine): (string | null)[] | undefined {
    const { fields, quoted } = line;
    const count = this.readers.length;
    const isBlank = fields.length === 1 && !quoted && fields[0]!.trim() === '';
    if (isBlank && (count !== 1 || this.readers[0])) return undefined;
    if (!this.format.quote && !this.hasSuggestedQuotes) this.suggestQuotes(line);
    const hasTrailingDelimiter =
      fields.length === count + 1 && fields[count]!.trim() === '' && !quoted?.includes(count);
    if (fields.length !== count && !hasTrailingDelimiter) throw this.countFailure(line);
    if (fields.length > 1 && !quoted && fields.every((field) => field.trim() === ''))
      this.warnOfEmptyLine(line);
    const row = this.readers.map((_, index) => this.readField(line, index));
    this.isFirstRow = false;
    return row;
  }

  private readField({ number, fields, quoted }: InputLine, index: number): string | null {
    const reader = this.readers[index];
    const text = reader ? fields[index]!.trim() : fields[index]!;
    const { spellsNull, quote } = this.format;
    // With /q and no /n, a null is written as an empty field without quotes.
    const isNullText = spellsNull ? text === 'NULL' : quote !== undefined && text === '';
    if ((isNullText && !quoted?.includes(index)) || (reader && text === '')) return null;
    try {
      return reader ? reader(text) : text;
    } catch (error) {
      if (!(error instanceof FieldProblem)) throw error;
      const excerpt = text.length > 60 ? `${text.slice(0, 60)}…` : text;
      throw new WorkbenchError(
        'data',
        `line ${number}, field ${index + 1}: "${excerpt}" ${error.message}${this.hintFor(text)}`,
      );
    }
  }

  private hintFor(text: string): string {
    if (text === 'NULL' && !this.format.spellsNull) return ' With /n, NULL is a null.';
    return this.isFirstRow && /^\W?\p{L}/u.test(text) ? ' If this line is a header, remove it.' : '';
  }

  private countFailure({ number, fields }: InputLine): WorkbenchError {
    const count = this.readers.length;
    const other = fields.length === 1 ? /[;\t,|]/.exec(fields[0]!)?.[0] : undefined;
    const hint = other
      ? ` If the delimiter is ${JSON.stringify(other)}, give /d${other.replace('\t', '\\t')}.`
      : '';
    const found = `the line has ${counted(fields.length, 'field')}, but the statement has ${counted(count, '? mark')}.`;
    return new WorkbenchError(
      'data',
      `line ${number}, field ${Math.min(fields.length, count) + 1}: ${found}${hint}`,
    );
  }

  private warnOfEmptyLine({ number }: InputLine): void {
    if (this.hasWarnedOfEmptyLine) return;
    this.hasWarnedOfEmptyLine = true;
    this.onNotice(
      `line ${number} has only delimiters, as Excel writes an empty row. Each such line is loaded as a row without values.`,
    );
  }

  private suggestQuotes({ number, fields }: InputLine): void {
    if (!fields.some((field) => field.startsWith('"'))) return;
    this.hasSuggestedQuotes = true;
    this.onNotice(`line ${number} has a field in quotes. They are loaded as data; give /q to take them off.`);
  }
}

/** The rows of an `/e` file, some thousands at a time. */
export async function* readInputRows(
  file: TextFile,
  types: FieldType[],
  { format, inputFile }: BatchJob,
  onNotice: (message: string) => void,
): AsyncGenerator<InputRows> {
  const lineReader = new LineReader(format.delimiter, format.quote);
  const rowReader = new RowReader(types, format, (message) => onNotice(`${inputFile}, ${message}`));
  const rowsOf = (lines: Iterable<InputLine>): InputRows => {
    const batch: InputRows = { rows: [], lineNumbers: [] };
    try {
      for (const line of lines) {
        const row = rowReader.read(line);
        if (!row) continue;
        batch.rows.push(row);
        batch.lineNumbers.push(line.number);
      }
    } catch (error) {
      throw reworded(error, (message) => `${inputFile}, ${message}`);
    }
    return batch;
  };
  for await (const piece of file.pieces()) yield rowsOf(lineReader.read(piece));
  yield rowsOf(lineReader.finish());
}
