import type { SourceColumn } from './column-type';

export interface TableColumn extends SourceColumn {
  /** An expression in the source's own SQL. */
  defaultValue?: string;
  autoIncrement?: boolean;
  /** The source computes the value, and takes none in an INSERT. */
  isComputed?: boolean;
  /** The database sets it to the time of each UPDATE that does not name it. */
  isStamped?: boolean;
  /** It holds only the characters of this encoding, and the database replaces others. */
  encoding?: string;
  remarks?: string;
}

export type KeyRule = 'CASCADE' | 'SET NULL' | 'SET DEFAULT';

export interface ForeignKey {
  name?: string;
  columns: string[];
  references: TableName;
  referencedColumns: string[];
  onUpdate?: KeyRule;
  onDelete?: KeyRule;
}

export interface Index {
  name: string;
  unique: boolean;
  columns: { name: string; descending: boolean }[];
  /** It has an expression, a prefix length, a condition or a method, which `columns` does not tell. */
  isSpecial?: boolean;
  /** What follows the table's name in the source's own CREATE INDEX. */
  definition?: string;
}

export interface TableDescription {
  table: TableName;
  columns: TableColumn[];
  primaryKey: string[];
  foreignKeys: ForeignKey[];
  /** Without the primary key's own. */
  indexes: Index[];
  /** What the driver has no function for, so that an empty list says nothing. */
  unreported?: ('primaryKey' | 'foreignKeys' | 'indexes')[];
}

/** A result, or any list of columns, as a table without keys. */
export function tableOfColumns(name: string, columns: SourceColumn[]): TableDescription {
  return { table: { name }, columns, primaryKey: [], foreignKeys: [], indexes: [] };
}

/** One string for each table, for maps and comparisons. */
export function tableKey({ catalog, schema, name }: TableName): string {
  return `${catalog ?? ''}\0${schema ?? ''}\0${name}`;
}

export interface TableName {
  catalog?: string;
  schema?: string;
  name: string;
}
