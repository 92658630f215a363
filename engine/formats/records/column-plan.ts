// What is known about each column before its values are seen: from options, a schema, or the table that is loaded.
import { didYouMean } from '../../../shared/base/near-miss';
import { columnsNamed } from '../../../shared/values/column-matching';
import { isSameName } from '../../base/ini/ini';
import type { LoadTarget, ScanOptions, TargetColumn } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import { ColumnProfile, type ProfileSettings } from './column-profile';
import { compileDateFormat } from './dates';
import type { Where } from './guess';
import type { RecordSource, ValueSettings } from './record-source';
import { readTruth } from './simple-guesses';

export function valueSettings(
  { decimalSymbol, currencySymbol, dateFormat }: ValueSettings,
  where: Where,
): ProfileSettings {
  const readFormatted = dateFormat ? compileDateFormat(dateFormat) : undefined;
  return { decimalSymbol, currencySymbol, readFormatted, where };
}

/** The table's columns that a file without names fills, in order. */
export function columnsByPosition({ names, name }: RecordSource, columns: TargetColumn[]): TargetColumn[] {
  const given = columns.filter(({ isGenerated }) => !isGenerated);
  if (names.length >= columns.length) return columns;
  if (names.length === given.length) return given;
  throw new UnreadableFile(name, {
    text: `It has no header, so its columns are loaded by position, but it has ${names.length} and the table has ${columns.length}.`,
  });
}

export function refuseStrayTypes({ settings, name }: RecordSource, names: string[]): void {
  const stray = Object.keys(settings.columnTypes ?? {}).find(
    (key) => key !== '*' && !names.some((other) => isSameName(other, key)),
  );
  if (stray === undefined) return;
  throw new UnreadableFile(name, {
    text: `It has no column ${excerpt(stray)} to give a type.${didYouMean(stray, names)}`,
  });
}

export function profileFor(
  source: RecordSource,
  name: string,
  position: number,
  load?: LoadTarget,
): ColumnProfile {
  const { settings, quotesFreely, isTyped } = source;
  const { columnTypes = {}, columns = [] } = settings;
  const given =
    Object.entries(columnTypes).find(([key]) => isSameName(name, key))?.[1] ??
    columnTypes['*'] ??
    columns[position]?.type;
  const [target] = columnsNamed(load?.columns ?? [], name);
  return new ColumnProfile(source.name, name, {
    ...valueSettings(settings, source.where),
    // The load refuses a column that the table lacks, and no doubt about its values should come before that.
    declared: given ?? target?.type ?? (load?.columns && 'text'),
    isLoaded: target !== undefined && given === undefined,
    readFlag: target && ((text) => readTruth(text, target.isFlag === true)),
    delimiter: source.detected.delimiter,
    width: columns[position]?.width,
    keepsBadRows: load?.keepsBadRows,
    quotesFreely,
    isTyped,
    target,
  });
}

/** The names that a header is likely to have. */
export function expectedNames({ target, namesInSql = [] }: ScanOptions): readonly { name: string }[] {
  return target?.columns ?? namesInSql.map((name) => ({ name }));
}
