import type { Remark } from '../../../shared/sources/remark';
import type { FileColumn } from '../file-table';
import type { DateOrder } from './dates';
import type { DecimalSymbol } from './numbers';

/** How a file spells things, as far as its columns show it or its settings say. */
export interface Conventions {
  decimalSymbols: Set<DecimalSymbol>;
  dateOrders: Set<DateOrder>;
  delimiter: string;
}

export interface ColumnReading {
  column: FileColumn;
  /** From a trimmed field to the value. Left out where every field is already spelled as its value. */
  convert?: (text: string) => string | undefined;
  remarks?: Remark[];
  /** Its numbers have varying decimals, so two spellings such as `4000.1` and `4000.10` may be one number. */
  mayMergeCodes?: boolean;
}

/** A value and where it stands, for messages. */
export interface Sample {
  text: string;
  /** As `line 5`. */
  place: string;
}

/** Puts a record's line into words. */
export type Where = (line: number) => string;

/** The supposition that a column holds one family of values, tried on each value in turn. */
export interface Guess {
  /** What the values are, in the plural. */
  readonly noun: string;
  /** Takes in a trimmed value that fits; one that does not changes nothing. */
  accepts(text: string, line: number): boolean;
  /** A regular expression for values of at most that length which it would accept without any change to itself. */
  familiar?(longest: number): string | undefined;
  /** Adds the conventions that the values prove. */
  testify?(conventions: Conventions): void;
  /** A remark when the values can be read in two ways; undefined when they are better left as text. */
  conclude(name: string, conventions: Conventions): ColumnReading | Remark | undefined;
}
