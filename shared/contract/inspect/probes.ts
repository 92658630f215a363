import type { CallDiagnostics } from '../../base/diagnostics';

export interface ProbeDescription {
  group: string;
  title: string;
  /** Needs a table of its own. */
  writes?: true;
  /** What the probe calls that the `odbc` package does not offer. */
  directOnly?: string;
}

/** The ids are part of the JSON format. */
export const probeDescriptions = {
  'unicode-wide': { group: 'Text', title: 'Unicode through the W calls', directOnly: 'choice of W calls' },
  'unicode-narrow': { group: 'Text', title: 'UTF-8 through the narrow calls' },
  'unicode-c-locale': { group: 'Text', title: 'Reading UTF-8 under LC_ALL=C' },
  'null-and-empty': { group: 'Text', title: 'NULL apart from the empty string' },
  'large-decimal': { group: 'Numbers', title: 'A decimal of 29 digits' },
  'large-integer': { group: 'Numbers', title: '64-bit integers' },
  'unsigned-integer': { group: 'Numbers', title: 'The largest unsigned integer' },
  'double-digits': { group: 'Numbers', title: 'All digits of a double' },
  'long-text': { group: 'Long values', title: 'Reading a million characters' },
  'long-parameter': { group: 'Long values', title: 'Writing a megabyte', writes: true },
  'declared-length': { group: 'Long values', title: 'Values keep to the declared length', writes: true },
  'declared-type': { group: 'Long values', title: 'Values keep to the declared type', writes: true },
  'row-array': { group: 'Arrays', title: 'Fetching rows in blocks' },
  'rows-fetched': { group: 'Arrays', title: 'The count of fetched rows', directOnly: 'SQLSetStmtAttr' },
  'row-array-truncation': { group: 'Arrays', title: 'A cut value is reported', directOnly: 'SQLBindCol' },
  'row-array-recovery': { group: 'Arrays', title: 'A cut value can be read again', directOnly: 'SQLSetPos' },
  'parameter-array': {
    group: 'Arrays',
    title: 'Parameter arrays by column',
    writes: true,
    directOnly: 'parameter arrays',
  },
  'parameter-array-by-row': {
    group: 'Arrays',
    title: 'Parameter arrays by row, with an offset',
    writes: true,
    directOnly: 'parameter arrays',
  },
  'multiple-results': { group: 'Statements', title: 'Two result sets' },
  'server-messages': { group: 'Statements', title: "The server's notices" },
  streaming: { group: 'Statements', title: 'A large result stays out of memory' },
  cancel: { group: 'Statements', title: 'Cancelling a running statement' },
  transactions: { group: 'Statements', title: 'Commit and rollback', writes: true },
  'escape-functions': { group: 'Escapes', title: 'The {fn …} escape' },
  'escape-dates': { group: 'Escapes', title: 'The {d …} and {ts …} escapes' },
  'escape-outer-join': { group: 'Escapes', title: 'The {oj …} escape' },
  'catalog-types': { group: 'Catalog', title: 'Listing types' },
  'catalog-tables': { group: 'Catalog', title: 'Listing tables and columns' },
  'catalog-keys': { group: 'Catalog', title: 'Finding a primary key', writes: true },
} satisfies Record<string, ProbeDescription>;

export type ProbeId = keyof typeof probeDescriptions;
export const probeIds = Object.keys(probeDescriptions) as ProbeId[];

/** `skipped` says nothing about the driver: the probe was not allowed, or could not be set up. */
const PROBE_STATUSES = ['pass', 'fail', 'unsupported', 'crashed', 'skipped'] as const;
export type ProbeStatus = (typeof PROBE_STATUSES)[number];

export interface Verdict {
  status: ProbeStatus;
  /** What was seen, in our words. */
  detail: string;
  diagnostics: CallDiagnostics[];
}

export interface ProbeResult extends Verdict {
  id: ProbeId;
  group: string;
  title: string;
}

/** "21 pass, 3 fail, 5 skipped" */
export function summariseProbes(results: readonly ProbeResult[]): string {
  return PROBE_STATUSES.map((status) => [results.filter((result) => result.status === status).length, status])
    .filter(([count]) => count)
    .map((pair) => pair.join(' '))
    .join(', ');
}
