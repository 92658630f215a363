import { countOf } from '../../base/progress';

export const NAME_STYLES = ['keep', 'lower', 'snake'] as const;
export type NameStyle = (typeof NAME_STYLES)[number];

export interface MovedTable {
  source: string;
  target: string;
  /** `skipped`: an earlier copy had left it equal to its source. */
  outcome: 'planned' | 'copied' | 'skipped';
  rows?: number;
}

export interface MoveReport {
  tables: MovedTable[];
  indexes: number;
  foreignKeys: number;
  /** How columns differ from those of the source. */
  notes: string[];
  /** All that the source has and the target does not. */
  leftOut: string[];
  /** For a dry run, what would be run. */
  statements: string[];
}

export function describeMovedTable({ source, target, outcome, rows = 0 }: MovedTable): string {
  const name = source === target ? source : `${source} → ${target}`;
  if (outcome === 'planned') return name;
  return `${name}: ${countOf(rows, 'row')}, ${outcome === 'copied' ? 'copied and verified' : 'already there and equal'}`;
}

export function moveSummary({ tables, indexes, foreignKeys }: MoveReport, isDryRun: boolean): string {
  const rows = tables.reduce((sum, table) => sum + (table.rows ?? 0), 0);
  const parts = `${indexes.toLocaleString('en-US')} ${indexes === 1 ? 'index' : 'indexes'} and ${countOf(foreignKeys, 'foreign key')}`;
  return isDryRun
    ? `Nothing was written. A copy would make ${countOf(tables.length, 'table')}, ${parts}.`
    : `The target has ${countOf(tables.length, 'table')} with ${countOf(rows, 'row')}, ${parts}.`;
}

/** All that differs from the source, as one list. */
export function reportRemarks({ notes, leftOut }: MoveReport): string[] {
  return [...new Set([...leftOut.map((line) => `Not carried over: ${line}`), ...notes])];
}
