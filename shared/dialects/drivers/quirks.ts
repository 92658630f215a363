import type { Column } from '../../values/column';
import type { ValueKind } from '../../values/types';

export interface Recoding {
  terminatorBytes: number;
  decode(bytes: Uint8Array, column?: Column): string;
  encode(text: string): Uint8Array;
}

/** How a driver must be called, beyond what it says of itself. The defaults are safe for an unknown one. */
export interface Quirks {
  /** Statements and names go through the narrow calls, as UTF-8. */
  narrowCalls: boolean;
  /**
   * Whether SQL_C_CHAR data is UTF-8, which spares two conversions of every value.
   * With `probe` it depends on the locale and the connection's settings, so one query finds out.
   */
  utf8Data: boolean | 'probe';
  /** Values that cross as UTF-16 may come out too short or too long. The login settles a `probe`. */
  misreadsWideData: boolean | 'probe';
  /** Gives a login through the narrow call the character set that the wide one has. */
  afterNarrowLogin?: string;
  /** How its text crosses is found out after the login. A driver that is known to follow ODBC here says false. */
  isMeasured: boolean;
  /** Text values are converted by this, where they are neither UTF-16 nor UTF-8. */
  recoding?: Recoding;
  /** Its narrow columns hold bytes of no stated encoding, so their parameters go as UTF-8. */
  widensBytes: boolean;
  /** It does not convert a parameter to its column's type, so each is declared as the driver describes it. */
  skipsConversions: boolean;
  /** Whatever it says of itself, a rollback undoes nothing. */
  lacksTransactions: boolean;
  /** Whether several rows may be fetched in one call. */
  rowArrays: boolean;
  /** The names of columns whose values outgrow the size that they are described with. */
  understatedColumns?: RegExp;
  /** Where SQLGetData gives the whole of a value that overflowed its bound buffer. */
  rereadsOverflow: 'nowhere' | 'in-single-rows' | 'in-row-arrays';
  /** Where it only claims that. The value is then checked against its bound part, and nothing else relies on it. */
  claimsReread: 'nowhere' | 'in-single-rows' | 'in-row-arrays';
  /** Its text values outgrow the sizes that their columns are described with. */
  understatesText: boolean;
  /** A SMALLINT is fetched in binary, because its text may be wrong. */
  binarySmallInts: boolean;
  /** Whether a load may bind many rows in one call. With `probe`, the load finds out. */
  parameterArrays: boolean | 'probe';
  /** Text or bytes beyond this length are declared as a long type. */
  longestShortParameter: number;
  /** Those are declared as the short type of size 0 instead. */
  unboundsLongParameters: boolean;
  /** It has no SQL_BIGINT, so such a parameter is declared as this. */
  bigIntegerAs?: number;
  /** It takes no comment in a statement. */
  refusesComments: boolean;
  /** No column is bound; all values come through SQLGetData. */
  avoidsBinding: boolean;
  /** Which floating-point numbers are fetched in binary. As text, most drivers give too few digits or too many. */
  binaryFloats: 'all' | 'singles' | 'none';
  /** Queries that show whether it is set to convert line ends: one gives a line feed, and one the length of its parameter. */
  lineEndQueries?: { lineFeed: string; length: string };
  /** It puts a carriage return before each line feed of a value. */
  convertsLineEnds: boolean;
  /** It drops the carriage return before a line feed in a parameter. */
  dropsReturns: boolean;
  /** It cannot be trusted with a WHERE, so we ask for all rows and apply the condition ourselves. */
  ignoresFilters: boolean;
  /** What to tell the user of a value that shows that the driver has misread it. */
  suspectValue?(column: Column, text: string): string | undefined;
  /** A bit fetched as text is the byte 0 or 1. */
  rawBitText: boolean;
  /** A warning that carries a server error number is a refusal: the statement has not run. */
  refusalsAsWarnings: boolean;
  /** It takes a body with a semicolon for a batch, so SQLMoreResults must not be called after one. */
  mistakesBodyForBatch: boolean;
  /** Its return code is right, and a notice may carry any SQLSTATE. */
  trueReturnCodes: boolean;
  /** An error is a statement's last result, so no more are asked for. */
  endsAtError: boolean;
  /** It looks for quotes, marks and escapes without regard to comments and bracketed names. */
  misreadsSql: boolean;
  /**
   * For statements that it would run wrongly or never finish: another way to say the same, or why it
   * cannot be sent. Each is tried on a statement's words, in lower case with blanks between them.
   */
  detours: ({
    words: RegExp;
    /** A quick test of the text, which spares most statements the other. */ hint: RegExp;
  } & ({ send(sql: string): string } | { refusal: string }))[];
  /** A key of the login that, set to 1, makes every forward-only statement stream. A static one still does not. */
  streamingKey?: string;
  /** SQLCancel may be called while a fetch is running. */
  cancelsFetch: boolean;
  /** An INSERT takes many VALUES lists, and that saves round trips. */
  multiRowInserts: boolean;
  /** Parameters of these kinds are bound as C numbers, where that is exact. */
  nativeParameters: ValueKind[];
  /** A parameter is bound again whenever its length changes. */
  bindsEachLength: boolean;
  /** A text parameter ends at its first NUL character, so one that has any is refused. */
  cutsTextAtNul: boolean;
  /** Dates and times are declared as text, for the server to read. */
  textTemporalParameters: boolean;
}

export const defaultQuirks: Quirks = {
  narrowCalls: false,
  utf8Data: false,
  misreadsWideData: false,
  isMeasured: true,
  widensBytes: false,
  skipsConversions: false,
  lacksTransactions: false,
  claimsReread: 'nowhere',
  understatesText: false,
  binarySmallInts: false,
  parameterArrays: 'probe',
  longestShortParameter: 4000,
  unboundsLongParameters: false,
  refusesComments: false,
  rowArrays: true,
  rereadsOverflow: 'nowhere',
  avoidsBinding: false,
  binaryFloats: 'all',
  convertsLineEnds: false,
  dropsReturns: false,
  ignoresFilters: false,
  rawBitText: false,
  refusalsAsWarnings: false,
  mistakesBodyForBatch: false,
  trueReturnCodes: false,
  endsAtError: false,
  misreadsSql: false,
  detours: [],
  cancelsFetch: true,
  multiRowInserts: false,
  nativeParameters: [],
  bindsEachLength: false,
  cutsTextAtNul: false,
  textTemporalParameters: false,
};
