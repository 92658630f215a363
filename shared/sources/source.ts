import type { Origin } from '../dialects/drivers';
import type { TypeKey, TypeName } from '../values/type-keys';
import type { Bits } from './bits';
import type { DriverOptions } from './driver-options';
import type { Attachments } from './table-source';

export type BindingName = 'direct' | 'node-odbc';

export interface ConnectOptions {
  /** A DSN's name, or with `=` in it a whole connection string. */
  source: string;
  user?: string;
  password?: string;
  loginTimeoutSeconds?: number;
  /** The driver is told, and where the database can refuse writes it is asked to. */
  readOnly?: boolean;
  binding?: BindingName;
  /** Rows will be read by an exact route. A driver that streams only if its login says so is then told to. */
  streams?: boolean;
  driverOptions?: DriverOptions;
  /** Of the driver. Left out, they follow from where the source is installed. */
  bits?: Bits;
  /** The handle of a window, over which the driver may ask for what the login lacks. Without it, it never asks. */
  dialogOwner?: string;
  /** The SQLite driver's library. Given it, a connection knows the collation that tables made from files use. */
  sqliteLibrary?: string;
  /** Makes it a connection to Local SQL, which has no driver. `source` is then only its label. */
  attachments?: Attachments;
}

/** What a connection learns from SQLGetInfo when it opens. What a driver does not say is empty. */
export interface SourceInfo extends Origin {
  dbmsName: string;
  dbmsVersion: string;
  driverName: string;
  driverVersion: string;
  dataSourceName: string;
  databaseName: string;
  userName: string;
  /** A blank if the source has no quoted names. */
  identifierQuote: string;
  /** Present for a database that we do not know. */
  naming?: Naming;
  /** Whether a backslash in a string starts an escape, where that was measured. */
  backslashEscapes?: boolean;
  /** Where the driver takes other types in a new table than its database has. Null leaves one out. */
  ownTypeNames?: Partial<Record<TypeKey, TypeName | null>>;
  searchPatternEscape: string;
  supportsTransactions: boolean;
  /** The binding can read a cursor that was declared in SQL. */
  readsCursors?: boolean;
}

/** How a table's full name is written, as SQLGetInfo tells it. */
export interface Naming {
  catalog: 'start' | 'end' | 'none';
  catalogSeparator: string;
  hasSchemas: boolean;
  /** What becomes of a name without quotes. */
  folds?: 'upper' | 'lower';
}

export interface InstalledDriver {
  name: string;
  attributes: Record<string, string>;
  /** Only on Windows, which has drivers of both widths. */
  bits?: Bits;
}

export interface DataSourceEntry {
  name: string;
  driver: string;
  scope: 'user' | 'system';
  bits?: Bits;
}

/** An ODBC catalog function and its arguments, passed as they are. One left out is a null pointer. */
export type CatalogRequest =
  | { call: 'tables'; catalog?: string; schema?: string; table?: string; types?: string }
  | { call: 'columns'; catalog?: string; schema?: string; table?: string; column?: string }
  | { call: 'primaryKeys'; catalog?: string; schema?: string; table: string }
  /** The keys that `table` holds, pointing at other tables. */
  | { call: 'foreignKeys'; catalog?: string; schema?: string; table: string }
  /** The keys that other tables hold, pointing at `table`. */
  | { call: 'referringKeys'; catalog?: string; schema?: string; table: string }
  | { call: 'statistics'; catalog?: string; schema?: string; table: string }
  | { call: 'procedures'; catalog?: string; schema?: string; procedure?: string }
  | { call: 'procedureColumns'; catalog?: string; schema?: string; procedure?: string }
  | { call: 'typeInfo' };
