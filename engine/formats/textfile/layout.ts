import { countOf } from '../../../shared/base/progress';
import type { Remark } from '../../../shared/sources/remark';
import { MAX_COLUMNS } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import type { ProfileSettings } from './column-profile';
import { detectDelimiter, filledCount, sampleRecords, type TextSample } from './detect-delimiter';
import { classifier, countTitleRecords, judgeFirstRow } from './detect-header';
import { type Field, RecordParser, type Syntax, withoutEndMark } from './records';
import type { TextSettings } from './schema-ini';

/** Where the table lies in a text file, and how it is written. */
export interface Layout {
  syntax: Syntax;
  /** The line of the header, or of the first row where there is none. */
  firstLine: number;
  hasHeader: boolean;
  /** One for each column; empty where the file gives none. */
  names: string[];
  /** The file has quotes where none are needed, so they say nothing about a value. */
  quotesFreely: boolean;
  remarks: Remark[];
}

const SAMPLE_CHARACTERS = 1 << 17;

const otherFormats: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, 'It is a ZIP archive or an Excel workbook, not text. Unpack it, or save it as CSV.'],
  [/^ÐÏ.à/, 'It is an Excel workbook or another Office file, not text. Save it as CSV.'],
  [/^[^ -~]‹[^ -~]/, 'It is compressed with gzip. Unpack it first.'],
  [/^%PDF-/, 'It is a PDF document, not text.'],
];

/** The text after `skipLines` lines, which are not kept in memory. */
async function takeSample(pieces: AsyncIterable<string>, skipLines: number): Promise<TextSample> {
  const skipper = new RecordParser({ delimiter: '', quote: '' }, () => {});
  const skip = (text: string, isLast: boolean): string => {
    skipper.parse(text, isLast, skipLines + 1 - skipper.line);
    return skipper.rest;
  };
  let text = '';
  for await (const piece of pieces) {
    text = skip(text + piece, false);
    if (skipper.line > skipLines && text.length >= SAMPLE_CHARACTERS) return { text, isWhole: false };
  }
  return { text: withoutEndMark(skip(text, true)), isWhole: true };
}

function refuseOtherFormats({ text }: TextSample, name: string): void {
  const start = text.slice(0, 2000);
  const isBinary =
    start.includes('\0') && start.replace(/[\t\r\n -\uFFFF]/g, '').length > Math.max(start.length / 20, 8);
  const fault =
    otherFormats.find(([mark]) => mark.test(start))?.[1] ?? (isBinary && 'It is not a text file.');
  if (fault) throw new UnreadableFile(name, { text: fault });
}

/** The first two rows decide, because later ones may be lines of a quoted value. */
function isPadded(sample: TextSample, syntax: Syntax): boolean {
  const [first, second] = sampleRecords(sample, { ...syntax, quote: '' }).fields.filter(
    (record) => filledCount(record) > 1,
  );
  const startsWithBlank = (field: Field): boolean => field === null || field.startsWith(' ');
  return (
    syntax.delimiter !== ' ' &&
    !!first?.slice(1).every(startsWithBlank) &&
    (!second || second.slice(1).some((field) => field?.startsWith(' ')))
  );
}

/** The quotes around the text NULL are not needless: they keep it from being taken for a null. */
function hasNeedlessQuotes({ text }: TextSample, { delimiter, quote }: Syntax, linesAbove: number): boolean {
  if (!quote) return false;
  const lines = text.split(/\r\n?|\n/, linesAbove + 2).slice(linesAbove);
  const fields = lines
    .flatMap((line) => (delimiter ? line.split(delimiter) : line))
    .map((field) => field.trim());
  return fields.some(
    (field) =>
      field[0] === quote &&
      field.slice(1, -1) !== 'NULL' &&
      field.at(-1) === quote &&
      /^.[\p{L}\d][\p{L}\d_. -]*(?<! ).$/u.test(field),
  );
}

export async function detectLayout(
  pieces: AsyncIterable<string>,
  settings: TextSettings,
  values: ProfileSettings,
  name: string,
): Promise<Layout> {
  const remarks: Remark[] = [];
  const sample = await takeSample(pieces, settings.skipLines ?? 0);
  if (!settings.skipLines) refuseOtherFormats(sample, name);
  let line = (settings.skipLines ?? 0) + 1;

  // Excel reads its delimiter from such a first line.
  const [sepLine, named] = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(sample.text) ?? [];
  if (sepLine) {
    sample.text = sample.text.slice(sepLine.length);
    line++;
  }
  const { widths, nullText, quote = '"' } = settings;
  const given = widths ? '' : (settings.delimiter ?? named);
  if (given && given === quote)
    throw new UnreadableFile(name, { text: 'The delimiter is also the quote.', setting: 'delimiter' });
  const { delimiter, rejected } =
    given === undefined ? detectDelimiter(sample, quote, name) : { delimiter: given, rejected: undefined };
  if (rejected)
    remarks.push({
      text: `It is read as one column, though some lines hold ${excerpt(rejected)}.`,
      setting: 'delimiter',
    });
  const syntax: Syntax = { delimiter, quote, widths, nullText };
  syntax.isPadded = isPadded(sample, syntax);

  const sampled = sampleRecords(sample, { ...syntax, nullText: undefined }, line);
  const lines = sampled.lines.filter((_, index) => filledCount(sampled.fields[index]!) > 0);
  const records = sampled.fields.filter((record) => filledCount(record) > 0);
  const familyOf = classifier(values);
  const mayHaveTitle = settings.skipLines === undefined && settings.header !== false && !widths;
  const titleCount = mayHaveTitle ? countTitleRecords(records, familyOf) : 0;
  const table = records.slice(titleCount);
  const firstLine = lines[titleCount] ?? line;
  if (titleCount > 0) {
    const title = excerpt(records[0]!.find((field) => field?.trim())!);
    remarks.push({
      text: `Left out ${countOf(firstLine - line, 'line')} above the table, from ${title}.`,
      setting: 'skipLines',
    });
  }

  const verdict = judgeFirstRow(table, familyOf);
  const repeatsSchema = settings.columns.some((column, index) => column?.name === table[0]?.[index]?.trim());
  const isGuessedHeader = repeatsSchema || (widths ? verdict === 'names' : verdict !== 'data');
  const hasHeader = table.length > 0 && (settings.header ?? isGuessedHeader);
  if (
    settings.header === undefined &&
    settings.columns.length === 0 &&
    (verdict === 'data' || verdict === 'years')
  ) {
    remarks.push({
      text: `Line ${firstLine} is taken for ${hasHeader ? 'the header' : 'data, not for a header'}.`,
      setting: 'header',
    });
  }

  const seen = hasHeader ? table[0]!.length : Math.max(0, ...table.map((record) => record.length));
  const width = widths?.length ?? Math.max(seen, settings.columns.length);
  if (width === 0)
    throw new UnreadableFile(name, {
      text: settings.skipLines ? 'Nothing follows the skipped lines.' : 'It is empty.',
    });
  const names = Array.from({ length: width }, (_, index) => {
    const heading = (hasHeader && table[0]![index]) || '';
    return (
      settings.columns[index]?.name ??
      heading
        .replace(/\s*[\r\n\0]\s*/g, ' ')
        .trim()
        .normalize()
    );
  });
  if (names.findLastIndex((heading) => heading || !hasHeader) >= MAX_COLUMNS) {
    throw new UnreadableFile(name, {
      text: `It has ${countOf(width, 'column')}; the limit is ${MAX_COLUMNS}.`,
    });
  }
  return {
    syntax,
    firstLine,
    hasHeader,
    names,
    quotesFreely: hasNeedlessQuotes(sample, syntax, firstLine - line),
    remarks,
  };
}
