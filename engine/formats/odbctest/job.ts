import type { ConnectOptions } from '../../../shared/sources/source';

/** How fields are written, and how those of an input file are read. */
export interface FieldFormat {
  /** Empty for none. */
  delimiter: string;
  quote?: string;
  /** Characters that become blanks. */
  blanked: string[];
  lineBreakText: string;
  /** A null is the word NULL rather than an empty field. */
  spellsNull: boolean;
  /** How many columns go on each line of a row; the rest go on one more. */
  columnsPerLine: number[];
  widths: (number | undefined)[];
}

export const FIELD_TYPES = ['c', 'n', 'i', 'f', 'd', 't', 's'] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** What one batch command line asks for. */
export interface BatchJob {
  /** `-` is standard output. */
  outputFile: string;
  connect?: ConnectOptions;
  /** From the command line, after `/x`. */
  sql: string;
  isSqlTranslated: boolean;
  sqlFile?: string;
  inputFile?: string;
  /** Of `sqlFile` and `inputFile`, as the user spelled it. Left out, it is detected. */
  inputEncoding?: string;
  /** Left out, UTF-8. */
  outputEncoding?: string;
  fieldTypes: FieldType[];
  format: FieldFormat;
  /** The lines of `/v` and `/i`. */
  headLines: string[];
  showsStatus: boolean;
  showsDrivers: boolean;
  showsColumns: boolean;
}

/** The host's event for the rows that it has written since the last one. */
export const ROWS_EVENT = 'batch-rows';
