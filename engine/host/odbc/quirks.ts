import { tokenize } from '../../../shared/sql/scanner';
import { splitScript } from '../../../shared/sql/split';
import type { ValueKind } from '../../../shared/values/types';

/** What is known of a driver beyond what it says of itself. The defaults are safe for an unknown one. */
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
  /** Whether several rows may be fetched in one call. */
  rowArrays: boolean;
  /** Where SQLGetData gives the whole of a value that overflowed its bound buffer. */
  rereadsOverflow: 'nowhere' | 'in-single-rows' | 'in-row-arrays';
  /** No column is bound; all values come through SQLGetData. */
  avoidsBinding: boolean;
  /** Single-precision numbers are fetched as C floats, because their text is rounded. */
  roundsRealText: boolean;
  /** A bit fetched as text is the byte 0 or 1. */
  rawBitText: boolean;
  /** A warning that carries a server error number is a refusal: the statement has not run. */
  refusalsAsWarnings: boolean;
  /** Statements after which SQLMoreResults must not be called. They have one result. */
  breaksMoreResults?(sql: string): boolean;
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
  rowArrays: true,
  rereadsOverflow: 'nowhere',
  avoidsBinding: false,
  roundsRealText: false,
  rawBitText: false,
  refusalsAsWarnings: false,
  cancelsFetch: true,
  multiRowInserts: false,
  nativeParameters: [],
  bindsEachLength: false,
  cutsTextAtNul: false,
  textTemporalParameters: false,
};

// On Windows, narrow text is in the ANSI code page, and the driver manager converts UTF-16 properly.
const narrowIsUtf8 = process.platform !== 'win32';

function widenCharacterSet(role: string): string {
  const setting = `character_set_${role}`;
  return `${setting} = if(@@${setting} in ('utf8', 'utf8mb3'), 'utf8mb4', @@${setting})`;
}

/** MariaDB's driver takes a trigger with a semicolon in its body for a batch, and crashes looking for the rest. */
function isMistakenForBatch(sql: string): boolean {
  if (!sql.includes(';') || /^\s*begin\s+not\s+atomic\b/i.test(sql)) return false;
  if (/^\s*\/\*M?!/.test(sql)) return true;
  const [only, second] = splitScript(sql, 'mysql').pieces;
  if (!only || second) return false;
  return tokenize(only.text, 'mysql').some(
    ({ kind, start }) => kind === 'symbol' && only.text[start] === ';',
  );
}

/** By SQL_DRIVER_NAME. Every matching entry applies. */
const quirksByDriver: [RegExp, Partial<Quirks>][] = [
  [
    /sqlite/i,
    {
      // The driver is ANSI only, and unixODBC's conversion for it mangles emoji.
      narrowCalls: narrowIsUtf8,
      utf8Data: narrowIsUtf8,
      // Any column may hold a value of any length, and an overflow in a row array cannot be read again.
      rowArrays: false,
      rereadsOverflow: 'in-single-rows',
      // It binds text as text whatever the SQL type, and in SQLite no text equals a number.
      nativeParameters: ['boolean', 'integer', 'decimal', 'float'],
      // It reads a binary parameter's length at the first execution only.
      bindsEachLength: true,
    },
  ],
  [
    /psqlodbc|podbc/i,
    {
      // Under a locale that is not UTF-8, SQL_C_CHAR gives an empty string for non-ASCII text.
      utf8Data: narrowIsUtf8 && 'probe',
      rereadsOverflow: 'in-row-arrays',
      cutsTextAtNul: true,
      multiRowInserts: true,
    },
  ],
  [/psqlodbca/i, { narrowCalls: narrowIsUtf8 }],
  [
    /maodbc/i,
    {
      utf8Data: 'probe',
      // With CHARSET=latin1, "Øl" is fetched as "Ø".
      misreadsWideData: 'probe',
      // The narrow login picks the three-byte utf8, which turns emoji into question marks.
      afterNarrowLogin: `set ${['client', 'connection', 'results'].map(widenCharacterSet).join(', ')}`,
      // It claims SQL_GD_BLOCK, but after SQLSetPos, SQLGetData gives another row's value.
      rereadsOverflow: 'in-single-rows',
      // It prints a float with six digits, so 16777216 would be 16777200.
      roundsRealText: true,
      // SQL_C_BIT is no way out: after one NULL, the driver reports NULL for every later row.
      rawBitText: true,
      // It takes its return code from the SQLSTATE, and the server's "Data truncated" error has 01000.
      refusalsAsWarnings: true,
      breaksMoreResults: isMistakenForBatch,
      // When no query is running, its SQLCancel frees the result, even under a fetch.
      cancelsFetch: false,
      multiRowInserts: true,
      // Its own parser refuses fractions in a time, and hours beyond 23.
      textTemporalParameters: true,
    },
  ],
  [
    /mdbodbc|mdbtools/i,
    {
      narrowCalls: true,
      utf8Data: true,
      // It refuses a row array, and leaves the rows-fetched count at 0.
      rowArrays: false,
      avoidsBinding: true,
    },
  ],
];

export function quirksOf(driverName: string): Quirks {
  const entries = quirksByDriver.filter(([pattern]) => pattern.test(driverName));
  return Object.assign({}, defaultQuirks, ...entries.map(([, quirks]) => quirks));
}
