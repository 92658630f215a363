// What a database's module may state. ansi.ts has the defaults.
import type { Cell } from '../values/column';
import type { ColumnType } from '../values/column-type';
import type { TextCheck } from '../values/number-fit';
import type { TypeTable } from '../values/type-keys';
import type { ValueKind } from '../values/types';
import type { SpecialNumber } from '../values/value-shapes';
import type { Browsing } from './browsing';

/** The forms of strings, names and comments beyond the standard's. */
export interface Lexicon {
  backticks?: true;
  brackets?: true;
  dollarQuotes?: true;
  nestedComments?: true;
  /** In every string, a backslash starts an escape. */
  backslashEscapes?: true;
  doubleQuotedStrings?: true;
  /** `E'\n'` */
  escapeStrings?: true;
  /** `q'[it's]'` */
  chosenQuotes?: true;
  hashComments?: true;
  slashComments?: true;
  /** Brackets enclose a name where they hold a quote that nothing closes, as in `[Bob's$]`. */
  likelyBrackets?: true;
  /** `1--1` is arithmetic. */
  dashesNeedBlank?: true;
  /** A comment that opens with `/*!` is run. */
  codeComments?: true;
  /** `#1/2/2024#` */
  hashDates?: true;
}

/** What puts a semicolon inside a statement. */
export interface BlockRules {
  /** Routines and variables reach to the end of their batch, and BEGIN may stand anywhere. */
  batches?: true;
  /** Declarations come before BEGIN, and a block keeps its last semicolon. */
  declarations?: true;
  /** A block may be a statement by itself. */
  anonymous?: true;
  /** So may IF, WHILE and the like. */
  bareControls?: true;
  /** CREATE RULE has statements in brackets. */
  rules?: true;
  /** Only BEGIN ATOMIC opens a body. */
  onlyAtomic?: true;
  neverNested?: true;
  /** Also Teradata's REPLACE, Informix's END PROCEDURE and Firebird's DECLARE. */
  strangers?: true;
}

interface Syntax {
  lexicon: Lexicon;
  blocks: BlockRules;
  /** A grammar of the sql-formatter package. */
  formatter: 'sql' | 'postgresql' | 'mariadb' | 'sqlite' | 'transactsql' | 'plsql' | 'db2';
  /** Functions that become names when a blank stands before their bracket. */
  gluedFunctions?: RegExp;
  /** A setting decides whether a backslash starts an escape. */
  backslashesVary: boolean;
  /** What a statement makes of that setting: whether they then escape, or `restored` for an earlier value. */
  backslashesAfter?(statement: string): boolean | 'restored' | undefined;
  /** A line that gives statements another terminator, which is its first group. */
  terminatorLine?: RegExp;
  /** Lines for the database's own client, which end without a terminator. `asSql` gives those that are SQL after all. */
  clientLines?: { start: RegExp; harmless: RegExp; asSql(line: string): string | undefined };
  /** What to add when the driver misses a value for a `?`. */
  markAdvice?: string;
  /** A statement may follow another without a semicolon. */
  semicolonsOptional: boolean;
  /** DECLARE makes a cursor or a variable, and opens no block. */
  declareOnlyReads?: true;
  /** A pragma takes effect while it is prepared, even under EXPLAIN. */
  eagerPragmas?: true;
  /** In a script, a line that starts with a dot is for the database's own client. */
  dotCommands?: true;
  /** A statement after which a script holds rows, up to a line `\.`. */
  inlineData?: RegExp;
  /** What the database's dump program writes. */
  dump?: {
    header: RegExp;
    /** The option that makes it write UTF-8. */
    utf8Option: string;
    hasRawBlobs?: true;
    /** Rewrites a statement so that the driver takes no `?` in it for a parameter. */
    hideMarks?(sql: string): string;
  };
}

interface Names {
  /**
   * @param reported The driver's quote character.
   * @returns The quoted name, or why it cannot be written.
   */
  quote(name: string, reported?: string): string | { obstacle: string };
  /** What becomes of a name without quotes. */
  folds?: 'upper' | 'lower';
  /** Which names are distinct although they differ only in case. */
  caseMatters?: 'always' | 'in-tables';
  /** The catalog finds a table however its name is cased. */
  lookupIgnoresCase?: true;
  longest?: { bytes: number } | { characters: number };
  forbidden: RegExp;
  /** The names of the database's own tables and indexes. */
  reserved?: RegExp;
  /** The qualifiers that a statement may use. */
  scopes: ('catalog' | 'schema')[];
}

/** Each gives undefined where the value is best written as text. */
interface Literals {
  text(text: string): string;
  /** Text made safe to stand between single quotes that someone else writes. */
  escape(text: string): string;
  binary(hex: string): string;
  number(text: string, kind: ValueKind): string;
  special(value: SpecialNumber): string;
  boolean(value: boolean): string;
  temporal(text: string, kind: ValueKind): string | undefined;
  /** What stands before a string that holds more than the database's code page. */
  unicodePrefix: string;
  /** A line end in a value is written as it is, so a script's line ends must not be converted. */
  keepsLineEnds: boolean;
}

/** Type names, their ODBC type, and the size and digits that they have when none are given. */
export type Meaning = [names: RegExp, sqlType: number, size?: number, digits?: number];

interface Types {
  preset: TypeTable;
  /** New tables on a connection take their types from SQLGetTypeInfo instead. */
  asksDriver: boolean;
  /** They come before the meanings that all databases share. */
  meanings: Meaning[];
  /** Integer types that have no sign, by their whole declaration in lower case. */
  unsigned?: RegExp;
  /** Present where a column holds values of any type, whatever it declares. */
  unenforced?: {
    storesText(declaredType: string): boolean;
    check(source: ColumnType, declaredType: string): TextCheck;
  };
  /** A decimal without a precision takes any number. */
  openDecimals?: true;
  emptyIsNull?: true;
  /** A CHAR is read without the blanks at its end. */
  stripsPadding?: true;
  /** A TIME may also be a duration. */
  timeIsDuration?: true;
  holdsNul: boolean;
  lengthUnit(type: ColumnType): 'characters' | 'utf16' | 'bytes';
  holdsSpecial(value: SpecialNumber, type: ColumnType): boolean;
  /** Values outside the calendar and the clock that the database has for itself. */
  isOwnTemporal(text: string, kind: ValueKind): boolean;
  /** For a type that changes values without a word, in ways that its ODBC type does not tell. */
  ownCheck?(
    declaredType: string,
    source: ColumnType,
    nullable: boolean,
  ): ((cell: Cell) => string | undefined) | undefined;
  /** A date or a time is sent as text, since the driver would spoil those beyond the calendar. */
  takesClockAsText?: true;
  /** An instant as a parameter, or between the quotes of a literal. */
  spellInstant(text: string): string;
  /** What a column really holds, where its declaration says more than its name. */
  narrowed?(declaredType: string): string | undefined;
  /** The names of the integer and date types that it is known to compare rightly with a constant. */
  comparedRightly?: RegExp;
  /** The SQL type for an integer parameter of any size. */
  integerParameter: number;
}

export interface SelectParts {
  list: string;
  table: string;
}

/** Columns that number new rows. Names come quoted, unless they are called bare. */
interface CounterRules {
  /** Whether such a column may have this place in the primary key; -1 is none. */
  allows(keyPosition: number, keyLength: number): boolean;
  /** Replaces the column's type. */
  type?: string;
  /** Ends the column's definition. */
  clause?: string;
  /** Moves the counter past the values that were put in. */
  advance?(names: { table: string; column: string; bareColumn: string }): string;
}

/** Limits on the declared size of a row and of a key. */
export interface SizeLimits {
  rowBytes: number;
  /** What a row may fill of its page, where columns up to `shortColumnBytes` stay. */
  pageBytes: number;
  shortColumnBytes: number;
  keyBytes: number;
  /** Characters of a long column that an index covers. */
  indexPrefix: number;
  /** Tells apart every two texts that differ. */
  keyCollation: string;
  describeShortKey(size: number): string;
}

/** The SQL around a temporary table through which rows are upserted. None of it may end the transaction. */
export interface Staging {
  /** @param counter The column that numbers the rows. */
  create(stage: string, select: string, counter: string): string;
  /** Left out where `create` has made one. */
  index?(stage: string, counter: string): string;
  /** Sets the columns of the table, called `t`, from those of the stage, called `s`. */
  update(parts: { table: string; stage: string; columns: string[]; on: string; where: string }): string;
  drop(stage: string): string;
}

interface Writing {
  staging?: Staging;
  /** Left as it is where the database has no way to ask for the first rows. */
  firstRows(select: SelectParts, count: number): string;
  /** An INSERT takes several VALUES lists. */
  rowLists: boolean;
  counter?: CounterRules;
  /** Words before VALUES that let an INSERT give a counter its value. */
  counterOverride?: string;
  /** A statement that does the same for the INSERTs that follow. */
  counterSwitch?(table: string, on: boolean): string;
  /** Statements around a script's rows. */
  dataFrame?: { opening: string; closing: string };
  /** Present where an instant can only be written without its offset: statements around those that are in UTC. */
  utcFrame?: { opening: string; closing: string };
  tableTail?: string;
  /** Whether a column of this type must say NULL to allow it. */
  statesNull?(declaredType: string): boolean;
  keysMayBeNull?: true;
  /** Tells a column's text from any other, where `=` may ignore case, accents or blanks. Both come as SQL. */
  sameText?(column: string, text: string): string;
  now(type: ColumnType): string;
  today: string;
  defaultNeedsBrackets?(value: string, type: ColumnType): boolean;
  sizeLimits?: SizeLimits;
  /** Index names need differ only within a table, and each foreign key gets an index of its name. */
  indexesPerTable?: true;

  /** A foreign key stands only in CREATE TABLE, names no schema, and is not checked against its parent. */
  looseForeignKeys?: true;
  /** A foreign key's columns need only be of the kind of those that they refer to. */
  keysOfOneKind?: true;
  updateRules: boolean;
  /** Drops tables that refer to each other. */
  dropCycle?(tables: string[]): string;
}

/** Where a connection looks up a name without qualifiers. */
export interface Place {
  catalog?: string;
  schema?: string;
  /** As the database spells its list of schemas. */
  searchPath?: string;
}

interface SessionRules {
  /** What a change of the schema does to an open transaction. Left out where that is not known. */
  ddl?: 'commits' | 'joins';
  /** The first words, in lower case, of other statements before which the database commits. */
  alsoCommits?: RegExp;
  /** A new table takes no rows before its CREATE is committed. */
  commitsNewTables?: true;
  /** END means COMMIT. */
  endCommits?: true;
  /** Matches the name of a database of this dialect that has neither savepoints nor arrays. To try one ends its transaction. */
  reducedEdition?: RegExp;
  /** Functions that change a setting from inside a query. */
  settingFunctions?: RegExp;
  /** A query whose one value is NULL or 0 unless a transaction is open. */
  openTransaction?: string;
  /**
   * Present where the driver loses track of its own manual-commit mode. We then send BEGIN ourselves,
   * except before statements that match, which cannot run in a transaction.
   */
  beginsByHand?: { except: RegExp };
  /** The statement that makes names be looked up as on another connection. */
  enter?(place: Place): string | undefined;
  /** Has the database refuse writes. */
  readOnly?: string;
  /** A query for the current catalog and schema. SQLGetInfo tells only the catalog, as it was at login. */
  currentScope?: string;
  /** Queries for what a table's description lacks, in the current schema: the table's name, and words for the thing. */
  tableExtras?: string[];
  /** The current schema is taken from the user's name, which may be wrong. */
  guessesScope: boolean;
  /** All tables are listed together, whatever the driver calls catalogs. */
  isOneScope?: true;
  /** A connection cannot look into the other catalogs that its driver lists. */
  seesOneCatalog?: true;
  /** SQLTables lists the tables of every catalog unless it is given one. */
  listsAllCatalogs?: true;
}

/** SQL for the doctor and the inspector. */
interface Probes {
  /** A query that proves a connection. `table` where constants cannot be selected alone. */
  proof?: { sql: string } | 'table';
  /** Takes that long, ends by itself, and puts no load on a server. */
  sleep?(seconds: number): string;
  notice?(text: string): string;
  /** An expression in plain ASCII that gives the text. */
  spell?(text: string): string;
  repeat(text: string, times: number): string;
  double(digits: string): string;
  /** For CAST. */
  bigInteger: string;
  unsignedInteger?: string;
}

export interface Dialect {
  label: string;
  /** Other words for it in `--dialect` and in files of type names. */
  aliases: string[];
  /** Tried on SQL_DBMS_NAME. */
  matches?: RegExp;
  syntax: Syntax;
  names: Names;
  literals: Literals;
  types: Types;
  write: Writing;
  session: SessionRules;
  probes: Probes;
  browsing?: Browsing;
}
