import { blockFromRows } from '../../../shared/values/block';
import type { TracedBlock } from '../../../shared/values/traced-block';
import type { LoadTarget } from '../file-table';
import { UnreadableFile } from '../remarks';
import type { ColumnProfile } from './column-profile';
import type { ColumnReading } from './guess';
import { textOf, type Records, type RecordSource } from './record-source';

export interface PlacedReading extends ColumnReading {
  position: number;
  profile: ColumnProfile;
}

export interface BlockRules {
  source: RecordSource;
  /** A file that quotes every field, the empty ones too, has no other way to write a missing value. */
  emptyIsNull: boolean;
  /** The words that are nulls in text columns too. */
  nullWords: Set<string>;
  load?: LoadTarget;
}

/** Turns records into rows of values. */
export function toBlock(
  { fields, lines, faults: badLines }: Records,
  readings: PlacedReading[],
  { source, emptyIsNull, nullWords, load }: BlockRules,
): TracedBlock {
  const faults = new Map<number, string>();
  const rows = fields.map((record, at) => {
    let fault = badLines?.get(lines[at]!);
    const row = readings.map(({ position, convert, column, profile }) => {
      const value = record[position] ?? null;
      if (value === null || (emptyIsNull && value === '')) return null;
      const isText = column.kind === 'text';
      if (typeof value !== 'string' && value.kind === 'null-word')
        return isText && !nullWords.has(value.text) ? value.text : null;
      if (!convert) return textOf(value);
      const text = typeof value === 'string' ? value.trim() : profile.spelling(value);
      const cell = text ? convert(text) : null;
      if (cell !== undefined) return cell;
      if (!load?.keepsBadRows)
        throw new UnreadableFile(source.name, {
          text: `It changed at ${source.where(lines[at]!)} while it was being read.`,
        });
      fault ??= profile.misfit(text);
      return null;
    });
    if (fault === undefined) return row;
    faults.set(at, fault);
    return readings.map(({ position }) => textOf(record[position]));
  });
  const block = blockFromRows(rows, readings.length);
  return load ? { ...block, trace: { places: lines, faults } } : block;
}
