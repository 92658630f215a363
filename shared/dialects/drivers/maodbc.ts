import type { Driver } from './driver';
import { myodbc } from './myodbc';
import type { Quirks } from './quirks';

function widenCharacterSet(role: string): string {
  const setting = `character_set_${role}`;
  return `${setting} = if(@@${setting} in ('utf8', 'utf8mb3'), 'utf8mb4', @@${setting})`;
}

/** An INSERT, the bulk of any long script, is none of them. */
const hint = /^(?!\s*insert\s)/i;
/** MySQL has no BEGIN NOT ATOMIC. */
const serverWithBlocks = { matches: /mariadb/i };
const NO_ROWS =
  'The MariaDB driver cannot return the rows of this statement, and would crash at the next one. Use the mariadb client.';

/**
 * It tells by a statement's first word whether rows will come, leaves others unread, and then crashes.
 * It also prepares EXECUTE, which the server refuses. Inside a block, it reads all results.
 */
function detoursFor(dbmsName: string): Quirks['detours'] {
  const words =
    /^(\( )*values |^(optimize|repair|xa recover|set statement|cache index|load index|execute)\b|^\/\*! ?select/;
  const hasBlocks = serverWithBlocks.matches.test(dbmsName);
  return [
    { hint, words: /^help\b|^handler .* read\b/, refusal: NO_ROWS },
    hasBlocks
      ? { hint, words, send: (sql) => `BEGIN NOT ATOMIC ${sql}\n; END` }
      : { hint, words: /^(\( )*values /, refusal: NO_ROWS },
  ];
}

/** MariaDB Connector/ODBC. */
export const maodbc: Driver = {
  ...myodbc,
  library: /^(lib)?maodbc/i,
  title: /mariadb|maodbc/i,
  quirks: ({ dbmsName }) => ({
    isMeasured: false,
    parameterArrays: false,
    endsAtError: true,
    detours: detoursFor(dbmsName),
    utf8Data: 'probe',
    // With CHARSET=latin1, "Øl" is fetched as "Ø".
    misreadsWideData: 'probe',
    // The narrow login picks the three-byte utf8, which turns emoji into question marks.
    afterNarrowLogin: `set ${['client', 'connection', 'results'].map(widenCharacterSet).join(', ')}`,
    // It claims SQL_GD_BLOCK, but after SQLSetPos, SQLGetData gives another row's value.
    rereadsOverflow: 'in-single-rows',
    // A plan in JSON is described as 78 characters, however long it is.
    understatedColumns: /^(EXPLAIN|ANALYZE|SHOW EXPLAIN)$/,
    // It prints a float with six digits, so 16777216 would be 16777200.
    binaryFloats: 'singles',
    // SQL_C_BIT is no way out: after one NULL, the driver reports NULL for every later row.
    rawBitText: true,
    // It takes its return code from the SQLSTATE, and the server's "Data truncated" error has 01000.
    refusalsAsWarnings: true,
    // After a trigger with a semicolon in its body, it crashes looking for the rest.
    mistakesBodyForBatch: true,
    // When no query is running, its SQLCancel frees the result, even under a fetch.
    cancelsFetch: false,
    multiRowInserts: true,
    // Its own parser refuses fractions in a time, and hours beyond 23.
    textTemporalParameters: true,
  }),
};
