import type { FieldType } from '../../../shared/sources/read-options';
import type { ReadOptions } from '../../../shared/sources/read-options';
import type { Remark } from '../../../shared/sources/remark';
import type { RowBlock } from '../../../shared/values/block';
import { uniqueNames } from '../../../shared/values/unique-names';
import type { FamiliarRow } from './familiar-values';

/** Null where a field is empty and has no quotes. */
export type Field = string | null;

/** A value of which its file says more than its text does. */
export interface Marked {
  /** A `null-word` is a word such as `NULL` without quotes. It may be a null, or may be text. */
  kind: 'number' | 'boolean' | 'moment' | 'null-word';
  /** A number has a point and no grouping, and a moment is spelled as in ISO 8601. */
  text: string;
}

export type Value = Field | Marked;

export interface Records<T = Value> {
  fields: T[][];
  /** Where each record starts, counted from 1. */
  lines: number[];
  /** Why records are no rows of the table, by their line. Only for a load that keeps bad rows. */
  faults?: Map<number, string>;
  /** The rows of familiar values that came before these, and were only counted. */
  passedOver?: number;
}

/** One pass over a file. */
export interface RecordReading {
  batches: AsyncIterable<Records>;
  /** What the pass has shown so far. */
  remarks(): Remark[];
  /**
   * After a whole pass: the fields at these rising positions as they are written, if the file has proved plain enough
   * to be read without records. A block is undefined where the file has changed since.
   */
  plainBlocks?(positions: number[]): AsyncIterable<RowBlock | undefined> | undefined;
}

/** What is known about a file's values before they are read. */
export interface ValueSettings extends ReadOptions {
  /** By position, with gaps. */
  columns?: ({ type?: FieldType; width?: number } | undefined)[];
  currencySymbol?: string;
}

/** A file as records, of which `openRecordTable` makes a typed table. */
export interface RecordSource {
  /** For messages. */
  name: string;
  /** One for each column; empty where the file gives none. The first pass may add to them. */
  names: string[];
  settings: ValueSettings;
  /** What was detected about the layout. */
  detected: ReadOptions;
  /** The file has quotes where none are needed, so they say nothing about a value. */
  quotesFreely?: boolean;
  /** The file marks its numbers, so what it gives as text is text. */
  isTyped?: boolean;
  /** It comes from a program that writes a null as `NULL`. */
  spellsNull?: boolean;
  /** As `line 5`. */
  where(line: number): string;
  read(signal?: AbortSignal, familiar?: FamiliarRow): RecordReading;
}

export function textOf(value: Value | undefined): Field {
  return typeof value === 'object' && value !== null ? value.text : (value ?? null);
}

export function filledCount(record: readonly Value[]): number {
  return record.filter((field) => textOf(field)?.trim()).length;
}

/** The most frequent number; of equals, the first to get there. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let best = numbers[0] ?? 0;
  for (const number of numbers) {
    counts.set(number, (counts.get(number) ?? 0) + 1);
    if (counts.get(number)! > counts.get(best)!) best = number;
  }
  return best;
}

/** Microsoft's text driver, too, calls nameless columns F1, F2 and so on. */
export function tableNames(headings: readonly string[]): string[] {
  return uniqueNames(headings.map((heading, index) => ({ name: heading || `F${index + 1}` })));
}

export function cleanHeading(heading: Field | undefined): string {
  return (heading ?? '')
    .replace(/\s*[\r\n\0]\s*/g, ' ')
    .trim()
    .normalize();
}
