import { dialects } from '../../../shared/dialects';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import { quoteName } from '../../../shared/sql/names';
import type { ParameterType } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { countersOf } from './counters';
import { parameterType } from './parameter-type';
import type { Refusals } from './refusals';
import type { Replay } from './replay';
import type { Savepoints } from './savepoints';

/** What the parts of one result's load share. */
export interface TableLoad {
  target: Connection;
  /** As SQL. */
  table: string;
  plan: TablePlan;
  refusals: Refusals;
  /** A rollback takes the table's changes back. */
  canUndo: boolean;
  /** Present where the load may need them, and the database has them. */
  savepoints?: Savepoints;
  /** Present where refused rows are set aside in a transaction that has no savepoints. */
  replay?: Replay;
  signal?: AbortSignal;
  /** Hears of more rows that the target has taken. */
  onRows(count: number): void;
}

export function parameterTypes({ columns, to }: TablePlan): ParameterType[] {
  return columns.map((column) => parameterType(column, to.dialect));
}

/** The quoted names of the plan's columns at these places. */
export function quotedNames(
  { columns, to }: TablePlan,
  places: readonly number[] = [...columns.keys()],
): string[] {
  return places.map((place) => quoteName(columns[place]!.name, to));
}

/** `INSERT INTO table (columns)`, and what lets it give a counter its values. */
export function insertHead({ table, plan }: TableLoad): string {
  const override = countersOf(plan).length > 0 && dialects[plan.to.dialect].write.counterOverride;
  return `INSERT INTO ${table} (${quotedNames(plan).join(', ')})${override ? ` ${override}` : ''}`;
}

export function marksFor(count: number): string {
  return `VALUES (${Array.from({ length: count }, () => '?').join(', ')})`;
}

export function matching(quoted: readonly string[], joint = ' AND '): string {
  return quoted.map((name) => `${name} = ?`).join(joint);
}
