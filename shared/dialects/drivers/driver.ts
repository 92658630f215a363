import type { ErrorData } from '../../base/errors';
import type { Column } from '../../values/column';
import type { ColumnType, SourceColumn } from '../../values/column-type';
import type { TypeKey, TypeName } from '../../values/type-keys';
import type { SelectParts } from '../dialect';
import type { Quirks } from './quirks';

interface FormField {
  key: string;
  label: string;
  placeholder?: string;
  /** Shown with a Browse button. */
  isFile?: boolean;
}

/** Settings that keep a driver from holding a whole result in memory. They are offered, never added unasked. */
export interface StreamingOffer {
  settings: string;
  effect: string;
}

export interface DriverForm {
  fields: FormField[];
  hasLogin: boolean;
  streaming?: StreamingOffer;
}

export interface DriverLogin {
  library: string;
  dbmsName: string;
  /** False on Windows, where narrow text is in the ANSI code page. */
  narrowIsUtf8: boolean;
  /** A key of the connection string, as the driver has completed it from its DSN. */
  setting(key: string): string | undefined;
}

/** What is known of one driver. A database may have several. */
export interface Driver {
  /** Tried on SQL_DRIVER_NAME, and on the file name of a library. */
  library?: RegExp;
  /** Tried on the name that it is installed under, which is all that is known before a login. */
  title?: RegExp;
  form?: DriverForm;

  quirks?(login: DriverLogin): Partial<Quirks>;
  /** What the type codes of its own stand for. */
  ownTypes?: Record<number, ColumnType>;
  /** Where a new table must have other types than its database's or its SQLGetTypeInfo's. Null leaves one out. */
  typeNames?(login: DriverLogin): Partial<Record<TypeKey, TypeName | null>>;
  /** What may be wrong with a column's values, and need not be. */
  doubt?(column: Column): string | undefined;
  /** What to add to the failure of a load. */
  loadAdvice?(error: ErrorData): string | undefined;
  /** What a column really holds, where the driver misreports it. */
  correct?(column: Column): Partial<SourceColumn>;
  /**
   * How it changes the values of a column, if it does. Every exact route reads around this or refuses, and every raw one says it.
   * @param column As the driver describes it.
   * @param sample One of its values, where there is one to see.
   */
  loss?(column: Column, origin: { convertsLineEnds?: boolean }, sample?: string): string | undefined;
  /** It may also change a value of any other column, which nothing in the result shows. */
  losesUnseen?: true;
  /** Schemas that it lists, though only the server uses them. */
  internalSchemas?: RegExp;
  /** Its numbers have a point and a leading zero in every locale. */
  plainNumbers?: true;
  /** A type whose prepared parameters the server reads by its locale, and a query that shows how it writes 1.5 of it. */
  localized?: { type: string; sample: string };
  /** It calls every computed column text, even a count. */
  computesAsText?: true;
  /** Catalog functions that it lacks, or that succeed without looking. */
  lacks?: ('primaryKeys' | 'foreignKeys' | 'statistics' | 'procedures')[];
  /** Its SQLColumns gives no sizes. */
  omitsSizes?: true;
  /** Present if it cannot write, sort, or be trusted with a WHERE. It says so to the user. */
  onlyLists?: string;
  /** Replaces the dialect's way. */
  firstRows?(select: SelectParts, count: number): string;
  /** For a database that is a file. */
  file?: {
    key: string;
    /** Values of that key which no second connection can reach. */
    inMemory?: RegExp;
    /** With this key set to 1, an unfinished result locks the file against writers. */
    lockingKey?: string;
  };
  /** An attribute of a connection string as a DSN must hold it. */
  inDsn?(key: string, value: string): { key: string; value: string };
}

export const hostField = (key: string): FormField => ({ key, label: 'Host', placeholder: 'localhost' });
export const portField = (usual: string): FormField => ({ key: 'Port', label: 'Port', placeholder: usual });
export const databaseField: FormField = { key: 'Database', label: 'Database' };
export const fileField = (key: string): FormField => ({ key, label: 'Database file', isFile: true });
