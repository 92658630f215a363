export const FIELD_TYPES = [
  'text',
  'integer',
  'decimal',
  'float',
  'boolean',
  'date',
  'time',
  'timestamp',
] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

/** How to read a text file. What is left out comes from schema.ini, or else is detected. */
export interface ReadOptions {
  /** Also for dBase files. */
  encoding?: string;
  delimiter?: string;
  /** Empty when quotes are data. */
  quote?: string;
  header?: boolean;
  /** Lines above the header, or above the first row where there is no header. */
  skipLines?: number;
  decimalSymbol?: '.' | ',';
  /** Such as `DD/MM/YYYY`. */
  dateFormat?: string;
  /** An unquoted field with this text is a null, like an empty one. */
  nullText?: string;
  /** Makes a row of nulls of each empty row, instead of leaving it out. */
  keepEmptyRows?: boolean;
  /** By column name; `*` stands for all the others. */
  columnTypes?: Record<string, FieldType>;
  /** The NAME of a section `[QueryConfig\NAME\schema]` in qex.ini, which stands in for schema.ini. */
  config?: string;
}
