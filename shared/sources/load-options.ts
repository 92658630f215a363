import type { Option } from '../base/option';
import { countOf } from '../base/progress';

/** `createinsert` makes a table and fills it. The others load one that exists. */
export const LOAD_MODES = ['createinsert', 'insert', 'upsert', 'replace'] as const;
export type LoadMode = (typeof LOAD_MODES)[number];

/** How rows go into a table, whatever they come from. */
export interface LoadOptions {
  /** For an upsert: names with commas between them. Left out, the primary key. */
  key?: string;
  /** A CSV file for the rows that are refused. With it, the others are loaded. */
  rejects?: string;
  maxRejects?: number;
  dryRun?: boolean;
}

export const LOAD_OPTIONS: (Option & { key: keyof LoadOptions })[] = [
  {
    key: 'key',
    flag: 'key',
    help: 'The columns by which --upsert finds a row; the primary key unless given',
    kind: 'text',
    shown: 'A,B',
  },
  {
    key: 'rejects',
    flag: 'rejects',
    help: 'Write refused rows to a CSV file with their line and reason, and load\nthe others. The exit code is 3 if there were any',
    kind: 'text',
    shown: 'FILE',
  },
  {
    key: 'maxRejects',
    flag: 'max-rejects',
    help: 'Load nothing if more rows than this are refused',
    kind: 'integer',
  },
  {
    key: 'dryRun',
    flag: 'dry-run',
    help: 'Check every row against the table, and write nothing',
    kind: 'flag',
  },
];

export interface LoadCounts {
  /** Those that went in or, in a dry run, that passed. */
  rows: number;
  /** Left out when there were none. */
  rejected?: number;
}

/**
 * @param done What a plain load has done, as `Copied 5 rows to orders`.
 */
export function describeLoad(
  done: string,
  { rows, rejected }: LoadCounts,
  { dryRun, rejects }: LoadOptions,
): string {
  const start = dryRun ? `${countOf(rows, 'row')} passed the checks, and nothing was written.` : `${done}.`;
  return rejected
    ? `${start} ${countOf(rejected, 'row')} ${rejected === 1 ? 'was' : 'were'} refused: see ${rejects}.`
    : start;
}
