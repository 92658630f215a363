import type { ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import { columnsNamed } from '../../../shared/values/column-matching';
import type { Rows } from '../../../shared/values/rows';
import type { TracedBlock } from '../../../shared/values/traced-block';
import { isSameName } from '../../base/ini/ini';
import { fileColumn, type FileTable, type LoadTarget, type ScanOptions } from '../file-table';
import { excerpt, UnreadableFile } from '../remarks';
import { columnsByPosition, profileFor, refuseStrayTypes } from './column-plan';
import type { ColumnProfile } from './column-profile';
import type { FamiliarRow } from './familiar-values';
import type { Conventions } from './guess';
import { joinBlocks } from './join-blocks';
import { findMergedCodes } from './merged-codes';
import { isSureNullWord } from './null-words';
import { toBlock, type PlacedReading } from './record-blocks';
import { tableNames, type RecordReading, type Records, type RecordSource } from './record-source';
import { totalRowRemarks } from './total-row';

export interface RecordTable extends FileTable {
  settings: ReadOptions;
  isComplete: boolean;
  /** The same rows with these columns as they are written, for a table that keeps them as text. */
  withTextColumns(names: string[]): Rows;
}

interface Survey {
  profiles: ColumnProfile[];
  rowCount: number;
  isComplete: boolean;
  emptyIsNull: boolean;
  remarks: Remark[];
  plainBlocks: RecordReading['plainBlocks'];
}

/** The first pass: every value goes to its column's profile, unless it is known to change nothing there. */
async function survey(source: RecordSource, scan: ScanOptions, seesAll = false): Promise<Survey> {
  const { signal, onProgress, maxRows, target } = scan;
  const isByPosition = target?.columns && source.names.length > 0 && !source.names.some(Boolean);
  const positional = isByPosition ? columnsByPosition(source, target.columns!) : [];
  const profiles: ColumnProfile[] = [];
  const addProfiles = (): void => {
    if (profiles.length === source.names.length) return;
    const names = tableNames(source.names.map((name, at) => positional[at]?.name ?? name));
    for (let at = profiles.length; at < names.length; at++)
      profiles.push(profileFor(source, names[at]!, at, target));
  };
  addProfiles();

  let [rowCount, isComplete, emptyIsNull] = [0, true, source.quotesFreely === true];
  const familiar: FamiliarRow = () =>
    rowCount === 0 || seesAll
      ? undefined
      : profiles.map((profile) => ({
          pattern: (character) => profile.familiar(character),
          mayBeNull: !emptyIsNull,
        }));
  const reading = source.read(signal, familiar);
  let onLastRow: Remark[] = [];
  for await (const { fields, lines, faults, passedOver = 0 } of reading.batches) {
    isComplete = rowCount < (maxRows ?? Infinity);
    if (!isComplete) break;
    addProfiles();
    profiles.forEach((profile, position) => {
      for (let row = 0; row < lines.length; row++) {
        const value = fields[row]![position];
        if (value === undefined || faults?.has(lines[row]!)) continue;
        if (value !== null) profile.add(value, lines[row]!);
        else if (source.names[position]) emptyIsNull = false;
      }
    });
    rowCount += passedOver + lines.length;
    if (rowCount > 1 && lines.length > 0)
      onLastRow = totalRowRemarks(fields.at(-1)!, source.where(lines.at(-1)!));
    onProgress?.(rowCount);
  }
  if (profiles.some(({ needsCounts }) => needsCounts)) return survey(source, scan, true);
  // An empty array of objects has no names, and fits any table.
  if (rowCount === 0 && source.names.length === 0)
    source.names.push(...(target?.columns ?? []).map(({ name }) => name));
  addProfiles();
  const names = profiles.map(({ name }) => name);
  if (isComplete) refuseStrayTypes(source, names);
  const stray = profiles.find((profile, at) => isByPosition && at >= positional.length && profile.hasValues);
  if (stray) {
    throw new UnreadableFile(source.name, {
      text: `It has no header, so its columns are loaded by position, but it has ${profiles.length} and the table has ${positional.length}.`,
    });
  }
  const remarks = [...reading.remarks(), ...(isComplete ? onLastRow : [])];
  const plainBlocks = isComplete && !target ? reading.plainBlocks : undefined;
  return { profiles, rowCount, isComplete, emptyIsNull, remarks, plainBlocks };
}

/** A column without a name or a value is a margin of the sheet, or a delimiter at the end of each line. */
function withoutMargins(
  readings: PlacedReading[],
  { names }: RecordSource,
  load?: LoadTarget,
): PlacedReading[] {
  const isUsed = ({ position, profile }: PlacedReading): boolean =>
    names[position] !== '' || profile.hasValues || columnsNamed(load?.columns ?? [], profile.name).length > 0;
  // Without a header, a column is known only by its place.
  return names.some(Boolean)
    ? readings.filter(isUsed)
    : readings.slice(0, readings.findLastIndex(isUsed) + 1);
}

async function keepCodesAsText(
  readings: PlacedReading[],
  batches: () => AsyncIterable<Records>,
  remarks: Remark[],
): Promise<PlacedReading[]> {
  const suspects = readings.filter(({ mayMergeCodes }) => mayMergeCodes).map(({ position }) => position);
  if (suspects.length === 0) return readings;
  const pairs = await findMergedCodes(batches(), suspects);
  return readings.map((reading) => {
    const { position, profile } = reading;
    const pair = pairs.get(position)?.map(excerpt).join(' and ');
    if (!pair) return reading;
    const text = `Column ${excerpt(profile.name)} is read as text: ${pair} would be one number.`;
    remarks.push({ text, setting: 'columnTypes' });
    return { position, profile, ...profile.asText() };
  });
}

/** The words that are nulls in text columns too: those that the file shows to be, by having them among numbers. */
function settleNullWords(readings: PlacedReading[], source: RecordSource, remarks: Remark[]): Set<string> {
  const found = readings.flatMap(({ profile, column }) =>
    [...profile.nullWords].map(([word, line]) => ({
      word,
      line,
      name: profile.name,
      isText: column.kind === 'text',
    })),
  );
  const everywhere = new Set<string>();
  for (const word of new Set(found.map((each) => each.word))) {
    const uses = found.filter((each) => each.word === word);
    const typed = uses.find(({ isText }) => !isText);
    const { line, name } = typed ?? uses[0]!;
    const start = `${word}, as in column ${excerpt(name)} at ${source.where(line)}, is read as`;
    if (isSureNullWord(word) && (typed || source.spellsNull || word.startsWith('\\'))) {
      everywhere.add(word);
      remarks.push({ text: `${start} a missing value.`, setting: 'nullText' });
    } else if (typed || isSureNullWord(word)) {
      const meaning = typed ? 'a missing value, except in text columns' : 'text';
      remarks.push({ text: `${start} ${meaning}.`, setting: 'nullText' });
    }
  }
  return everywhere;
}

/** Reads the records once to find each column's type; the rows then come from reading them again. */
export async function openRecordTable(source: RecordSource, scan: ScanOptions): Promise<RecordTable> {
  const { profiles, rowCount, isComplete, emptyIsNull, remarks, plainBlocks } = await survey(source, scan);
  const changed = (): Error =>
    new UnreadableFile(source.name, { text: 'It changed while it was being read.' });
  async function* surveyedBatches(): AsyncGenerator<Records> {
    let rowsRead = 0;
    for await (const records of source.read(scan.signal).batches) {
      rowsRead += records.lines.length;
      if (rowsRead > rowCount) break;
      yield records;
    }
    if (isComplete && rowsRead !== rowCount) throw changed();
  }

  const conventions: Conventions = {
    decimalSymbols: new Set(),
    dateOrders: new Set(),
    delimiter: source.detected.delimiter ?? '',
  };
  for (const profile of profiles) profile.testify(conventions);
  const all = profiles.map((profile, position) => ({
    position,
    profile,
    ...profile.conclude(conventions, remarks),
  }));
  const readings = await keepCodesAsText(withoutMargins(all, source, scan.target), surveyedBatches, remarks);
  if (readings.length === 0) throw new UnreadableFile(source.name, { text: 'It is empty.' });
  const nullWords = settleNullWords(readings, source, remarks);

  async function* blocksOf(chosen: PlacedReading[]): AsyncGenerator<TracedBlock> {
    const isAsWritten = chosen.every(({ convert, profile }) => !convert && profile.nullWords.size === 0);
    const plain = isAsWritten && chosen.length > 0 && plainBlocks?.(chosen.map(({ position }) => position));
    if (!plain) {
      for await (const records of surveyedBatches())
        yield toBlock(records, chosen, { source, emptyIsNull, nullWords, load: scan.target });
      return;
    }
    let rowsRead = 0;
    for await (const block of plain) {
      scan.signal?.throwIfAborted();
      if (!block || (rowsRead += block.rowCount) > rowCount) throw changed();
      yield block;
    }
    if (rowsRead < rowCount) throw changed();
  }
  const rowsOf = (chosen: PlacedReading[]): Rows => ({
    columns: chosen.map(({ column }) => column),
    blocks: () => joinBlocks(blocksOf(chosen)),
    describePlace: source.where,
  });
  const { decimalSymbol, dateFormat, nullText, keepEmptyRows = false } = source.settings;
  const [provenSymbol, rival] = conventions.decimalSymbols;
  return {
    ...rowsOf(readings),
    rowCount,
    remarks,
    isComplete,
    settings: {
      ...source.detected,
      decimalSymbol: decimalSymbol ?? (rival ? undefined : provenSymbol),
      dateFormat,
      nullText,
      keepEmptyRows,
    },
    withOnly: (names) => rowsOf(readings.filter(({ column }) => names.includes(column.name))),
    withTextColumns: (names) =>
      rowsOf(
        readings.map((reading) => {
          const { position, profile, column } = reading;
          const isRetyped =
            column.kind !== 'text' &&
            !profile.declared &&
            names.some((name) => isSameName(name, column.name));
          return isRetyped ? { position, profile, column: fileColumn(column.name, 'TEXT') } : reading;
        }),
      ),
  };
}
