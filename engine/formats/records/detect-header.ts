import type { Remark } from '../../../shared/sources/remark';
import { columnsNamed } from '../../../shared/values/column-matching';
import { excerpt } from '../remarks';
import { valueSettings } from './column-plan';
import { guessesFor } from './column-profile';
import { cleanHeading, commonest, filledCount, type Field, type ValueSettings } from './record-source';

/** More lines than this above the header are taken for data. */
const MAX_TITLE_RECORDS = 30;

/** Says of what family a value is, or undefined for plain text. */
type Classifier = (field: Field | undefined) => string | undefined;

/** Text that no column is named like. */
const shapes: [family: string, RegExp][] = [
  ['numbers', /^\d+$/],
  ['addresses', /^[^\s@]{1,64}@[^\s@]{1,255}\.\w+$|^https?:\/\/\S+$/],
  ['identifiers', /^\{?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}?$/i],
];

/** One of these in the first row shows a header over rows of text. */
const usualName =
  /^(key|value|type|status|title|text|notes?|comments?|descr|label|category|city|country|state|address|street|zip|e?mail|phone|amount|item|product|customer|sku|url|(user|sur|nick|first|last)name|(.{1,30}[ _])?(id|name|code|date|description|number))$/i;

export function classifier(given: ValueSettings): Classifier {
  const settings = valueSettings(given, String);
  return (field) => {
    const text = field?.trim();
    if (!text) return undefined;
    return (
      guessesFor(settings).find((guess) => guess.accepts(text, 0))?.noun ??
      shapes.find(([, shape]) => shape.test(text))?.[0]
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

interface HeaderClues {
  /** What the user has said. */
  header?: boolean;
  /** Names that a header would repeat: those of a schema, or of the table that is loaded. */
  knownNames: readonly { name: string }[];
  /** The first row counts as a header only if its values differ from those below. */
  needsProof?: boolean;
  /** As `Line 5`. */
  place: string;
}

/** Whether the first of these records holds the names, with a remark where that is a guess. */
export function decideHeader(
  table: readonly Field[][],
  familyOf: Classifier,
  { header, knownNames, needsProof, place }: HeaderClues,
): { hasHeader: boolean; remarks: Remark[] } {
  const first = table[0]?.map(cleanHeading);
  if (!first || header !== undefined) return { hasHeader: !!first && header === true, remarks: [] };
  const verdict = judgeFirstRow(table, familyOf);
  const known = first.filter((name) => columnsNamed(knownNames, name).length > 0).length;
  if (verdict === 'data' ? known * 2 > first.length : known > 0) return { hasHeader: true, remarks: [] };
  if (verdict === 'names' || needsProof) return { hasHeader: verdict === 'names', remarks: [] };
  const remarking = (text: string): Remark[] => [
    { text: `${place} is taken for ${text}.`, setting: 'header' },
  ];
  if (verdict === 'data') return { hasHeader: false, remarks: remarking('data, not for a header') };
  if (verdict === 'years') return { hasHeader: true, remarks: remarking('the header') };
  const isEvident = first.some(
    (name, at) =>
      /^[a-z]$/.test(name) ||
      (usualName.test(name) && !table.slice(1, 20).some((record) => usualName.test(record[at] ?? ''))),
  );
  return {
    hasHeader: true,
    remarks: isEvident ? [] : remarking(`the header, from ${excerpt(first.find(Boolean) ?? '')}`),
  };
}

/** @param extent What is left out, as `2 lines`. */
export function titleRemark(first: readonly Field[], extent: string): Remark {
  const title = excerpt(first.find((field) => field?.trim())!);
  return { text: `Left out ${extent} above the table, from ${title}.`, setting: 'skipLines' };
}
