import { countOf } from '../../../shared/base/progress';
import type { Remark } from '../../../shared/sources/remark';
import { MAX_COLUMNS } from '../file-table';
import { describeOtherKind } from '../other-kinds';
import { cleanHeading, filledCount, type Field } from '../records/record-source';
import { excerpt, UnreadableFile } from '../remarks';
import { detectDelimiter, sampleRecords, type TextSample } from './detect-delimiter';
import { classifier, countTitleRecords, decideHeader, titleRemark } from '../records/detect-header';
import { RecordParser, withoutEndMark, type Syntax } from './records';
import { findRule, looksAligned, type Rule } from './report-layout';
import type { TextSettings } from './schema-ini';

/** Where the table lies in a text file, and how it is written. */
export interface Layout {
  syntax: Syntax;
  /** The line of the header, or of the first row where there is none. */
  firstLine: number;
  hasHeader: boolean;
  /** The line of dashes under the header, if there is one. */
  ruleLine?: number;
  /** One for each column; empty where the file gives none. */
  names: string[];
  /** The file has quotes where none are needed, so they say nothing about a value. */
  quotesFreely: boolean;
  remarks: Remark[];
}

const SAMPLE_CHARACTERS = 1 << 17;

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
  const fault = describeOtherKind(start) ?? (isBinary && 'It is not a text file.');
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

/** @param named The delimiter that the file's own first line gives. */
function detectSyntax(
  sample: TextSample,
  settings: TextSettings,
  named: string | undefined,
  name: string,
): { syntax: Syntax; rule?: Rule; remarks: Remark[] } {
  const { nullText, quote = '"' } = settings;
  const given = settings.widths ? '' : (settings.delimiter ?? named);
  if (given && quote && given.includes(quote))
    throw new UnreadableFile(name, { text: 'The delimiter is also the quote.', setting: 'delimiter' });
  const found = settings.header === false ? undefined : findRule(sample);
  const rule = found && (given ?? found.delimiter) === found.delimiter ? found : undefined;
  const known = given ?? rule?.delimiter;
  const { delimiter, rejected } =
    known === undefined ? detectDelimiter(sample, quote, name) : { delimiter: known, rejected: undefined };

  const remarks: Remark[] = [];
  if (known === undefined && delimiter === '' && looksAligned(sample)) {
    const text =
      'It is read as one column, though it seems to have columns of fixed width. Give their widths in schema.ini, under Format=FixedLength.';
    remarks.push({ text });
  } else if (rejected) {
    const text = `It is read as one column, though some lines hold ${excerpt(rejected)}.`;
    remarks.push({ text, setting: 'delimiter' });
  }
  const widths = settings.widths ?? rule?.widths;
  const syntax: Syntax = { delimiter, quote, widths, nullText, marksNullWords: nullText === undefined };
  syntax.isPadded = !widths && (rule !== undefined || isPadded(sample, syntax));
  return { syntax, rule, remarks };
}

/** @param expected Names that a header is likely to have. */
export async function detectLayout(
  pieces: AsyncIterable<string>,
  settings: TextSettings,
  name: string,
  expected: readonly { name: string }[] = [],
): Promise<Layout> {
  const sample = await takeSample(pieces, settings.skipLines ?? 0);
  // A given layout says that markup is meant as text.
  if (!settings.skipLines && !(settings.delimiter !== undefined && /^\s*</.test(sample.text)))
    refuseOtherFormats(sample, name);
  let line = (settings.skipLines ?? 0) + 1;

  // Excel reads its delimiter from such a first line.
  const [sepLine, named] = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(sample.text) ?? [];
  if (sepLine) {
    sample.text = sample.text.slice(sepLine.length);
    line++;
  }
  const { syntax, rule, remarks } = detectSyntax(sample, settings, named, name);
  const { widths } = syntax;
  const ruleLine = rule && line + rule.index;
  if (ruleLine) remarks.push({ text: `Left out line ${ruleLine}, which underlines the names.` });

  const sampled = sampleRecords(sample, { ...syntax, nullText: undefined }, line);
  const lines = sampled.lines.filter((_, index) => filledCount(sampled.fields[index]!) > 0);
  const records = sampled.fields.filter((record) => filledCount(record) > 0);
  const familyOf = classifier(settings);
  const mayHaveTitle = settings.skipLines === undefined && settings.header !== false && !widths && !rule;
  const titleCount = mayHaveTitle ? countTitleRecords(records, familyOf) : 0;
  const table = records.slice(titleCount);
  const firstLine = lines[titleCount] ?? line;
  if (titleCount > 0) remarks.push(titleRemark(records[0]!, countOf(firstLine - line, 'line')));

  const schemaColumns = settings.columns.filter((column) => column !== undefined);
  const { hasHeader, remarks: onHeader } = decideHeader(table, familyOf, {
    header: rule ? true : settings.header,
    knownNames: schemaColumns.length > 0 ? schemaColumns : expected,
    needsProof: widths !== undefined,
    place: `Line ${firstLine}`,
  });
  if (schemaColumns.length === 0) remarks.push(...onHeader);

  const seen = hasHeader ? table[0]!.length : Math.max(0, ...table.map((record) => record.length));
  const width = widths?.length ?? Math.max(seen, settings.columns.length);
  if (width === 0)
    throw new UnreadableFile(name, {
      text: settings.skipLines ? 'Nothing follows the skipped lines.' : 'It is empty.',
    });
  const names = Array.from(
    { length: width },
    (_, index) => settings.columns[index]?.name ?? (hasHeader ? cleanHeading(table[0]![index]) : ''),
  );
  if (names.findLastIndex((heading) => heading || !hasHeader) >= MAX_COLUMNS) {
    throw new UnreadableFile(name, {
      text: `It has ${countOf(width, 'column')}; the limit is ${MAX_COLUMNS}.`,
    });
  }
  return {
    syntax,
    firstLine,
    hasHeader,
    ruleLine,
    names,
    quotesFreely: hasNeedlessQuotes(sample, syntax, firstLine - line),
    remarks,
  };
}
