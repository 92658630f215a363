import { guessesFor, type ProfileSettings } from './column-profile';
import { commonest, filledCount } from './detect-delimiter';
import type { Field } from './records';

/** More lines than this above the header are taken for data. */
const MAX_TITLE_RECORDS = 30;

/** Says of what family a value is, or undefined for plain text. */
type Classifier = (field: Field | undefined) => string | undefined;

export function classifier(settings: ProfileSettings): Classifier {
  return (field) => {
    const text = field?.trim();
    if (!text) return undefined;
    return (
      guessesFor(settings).find((guess) => guess.accepts(text, 0))?.noun ??
      (/^\d+$/.test(text) ? 'numbers' : undefined)
    );
  };
}

const isYear = (field: Field | undefined): boolean => /^(19|20)\d\d$/.test(field?.trim() ?? '');

/**
 * `names` when a column's first value is unlike those below it, `data` when it is a number or a date like them.
 * `years` is a row of names such as `country,2023,2024`, and `unknown` has text throughout.
 */
export function judgeFirstRow(
  [first = [], ...below]: readonly Field[][],
  familyOf: Classifier,
): 'names' | 'years' | 'data' | 'unknown' {
  const verdicts = first.map((field, index) => {
    const values = below
      .slice(0, 20)
      .map((record) => record[index])
      .filter((value) => value?.trim());
    const family = familyOf(values[0]);
    if (!field?.trim() || !family || values.some((value) => familyOf(value) !== family)) {
      return values.length === 0 && familyOf(field) ? 'data' : 'unknown';
    }
    if (familyOf(field) !== family) return 'names';
    return isYear(field) && !values.some(isYear) ? 'years' : 'data';
  });
  return (['names', 'data', 'years'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'unknown';
}

/** How many of the records, of which none is empty, stand above the table. */
export function countTitleRecords(records: readonly Field[][], familyOf: Classifier): number {
  const usedColumns = new Set(
    records.flatMap((record) => record.flatMap((field, index) => (field?.trim() ? index : []))),
  ).size;
  const typicalFilled = commonest(records.map(filledCount));
  const isSparse = (record: Field[]): boolean =>
    filledCount(record) <= Math.max(Math.min(usedColumns / 2, typicalFilled - 1), 1) ||
    /^# /.test(record[0] ?? '');
  const firstFull = records.slice(0, MAX_TITLE_RECORDS).findIndex((record) => !isSparse(record));
  if (firstFull <= 0) return 0;
  const verdict = judgeFirstRow(records.slice(firstFull), familyOf);
  // A header with gaps, over rows of text, looks just like a title that a spreadsheet has padded.
  const isGappedHeader =
    records[0]!.length === records[firstFull]!.length && (filledCount(records[0]!) > 1 || !records[0]![0]);
  const hasValues = records[firstFull]!.some(familyOf);
  if (verdict === 'names' || verdict === 'years' || (verdict === 'unknown' && !isGappedHeader && !hasValues))
    return firstFull;
  return records.findIndex((record) => record.length > 1);
}
