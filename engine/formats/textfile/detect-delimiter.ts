import { commonest, filledCount, textOf, type Field, type Records } from '../records/record-source';
import { UnreadableFile } from '../remarks';
import { readNumber } from '../records/numbers';
import { RecordParser, type Syntax } from './records';

/** The start of a file. */
export interface TextSample {
  text: string;
  isWhole: boolean;
}

const SAMPLE_RECORDS = 200;
const DELIMITERS = ['\t', ';', ',', '|', '\x1f', '~', '^'];
/** Programs choose these because no value holds them. */
const LONG_DELIMITERS = ['~|~', '|~|', '^|^', '|^|', '|;|', '|,|', '#|#', '|#|', '<|>'];

export function sampleRecords(
  sample: TextSample,
  syntax: Syntax,
  firstLine = 1,
): Records<Field> & { badQuotes: number } {
  let badQuotes = 0;
  const parser = new RecordParser(syntax, () => badQuotes++, firstLine);
  const records = parser.parse(sample.text, sample.isWhole, SAMPLE_RECORDS);
  // A row longer than the sample still shows its delimiters.
  const cut =
    records.lines.length < 2 ? parser.parse(parser.rest, true, SAMPLE_RECORDS) : { fields: [], lines: [] };
  const fields = [...records.fields, ...cut.fields].map((record) => record.map(textOf));
  return { fields, lines: [...records.lines, ...cut.lines], badQuotes };
}

interface Trial {
  delimiter: string;
  /** Without the blank lines. */
  records: Field[][];
  /** Those that the delimiter splits. */
  split: Field[][];
  hasBlankLine: boolean;
  score: number;
}

function tryDelimiter(sample: TextSample, delimiter: string, quote: string): Trial {
  const trials = [false, true].map((isPadded) => sampleRecords(sample, { delimiter, quote, isPadded }));
  const { fields, badQuotes } =
    trials[1]!.badQuotes <= trials[0]!.badQuotes && sample.text.includes(`${delimiter} ${quote}`)
      ? trials[1]!
      : trials[0]!;
  const records = fields.filter((record) => record.length > 1 || filledCount(record) > 0);
  const split = records.filter((record) => record.length > 1);
  const width = commonest(split.map((record) => record.length));
  const even = split.filter((record) => record.length === width).length;
  const hasBlankLine = fields.indexOf(split[0]!) > records.indexOf(split[0]!);
  return {
    delimiter,
    records,
    split,
    hasBlankLine,
    score: (split.length + even - badQuotes) / records.length,
  };
}

/** Commas between digits or before a blank are those of numbers and of prose. */
function hasOnlyWrittenCommas({ delimiter, split }: Trial): boolean {
  return delimiter === ',' && split.every((record) => !/(?<!\d),(?! )|,(?![\d ])/.test(record.join(',')));
}

/** A list with a heading, some of whose items happen to hold the delimiter, is not a table with a title. */
function isOneColumn({ delimiter, records, split, hasBlankLine }: Trial): boolean {
  if (records[0]!.length > 1) return false;
  const unsplitBelow = records.length - records.indexOf(split[0]!) - split.length;
  if (unsplitBelow * 2 >= split.length && unsplitBelow > 1) return true;
  if (hasBlankLine) return false;
  const isNumber = (text: string): boolean =>
    (['.', ','] as const).some((decimalSymbol) => readNumber(text, { decimalSymbol, isDeclared: true }));
  const isWritten = (record: Field[]): boolean =>
    isNumber(record.join(',')) || record.slice(1).every((field) => /^ \D/.test(field ?? ''));
  return split.length === 1 || (delimiter === ',' && split.every(isWritten));
}

/** Empty for a file of one column. `rejected` is a delimiter that it holds all the same. */
export function detectDelimiter(
  sample: TextSample,
  quote: string,
  name: string,
): { delimiter: string; rejected?: string } {
  const long = LONG_DELIMITERS.find(
    (each) => sample.text.includes(each) && tryDelimiter(sample, each, quote).score === 2,
  );
  if (long) return { delimiter: long };
  const [best, second] = DELIMITERS.filter((delimiter) => sample.text.includes(delimiter))
    .map((delimiter) => tryDelimiter(sample, delimiter, quote))
    .filter(({ split }) => split.length > 0)
    .sort((one, other) => other.score - one.score);
  if (!best) return { delimiter: '' };
  if (isOneColumn(best)) return { delimiter: '', rejected: best.delimiter };
  const isTied = second?.score === best.score && best.delimiter !== '\t' && /[,|]/.test(second.delimiter);
  if (!isTied || hasOnlyWrittenCommas(second)) return best;
  if (hasOnlyWrittenCommas(best)) return second;
  throw new UnreadableFile(name, {
    text: `Its lines split as evenly at "${best.delimiter}" as at "${second.delimiter}".`,
    setting: 'delimiter',
  });
}
