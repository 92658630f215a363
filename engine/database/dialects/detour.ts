import type { WriteOptions, Writing } from '../../../shared/formats/format';
import type { SourceColumn } from '../../../shared/values/column-type';
import type { Rows } from '../../../shared/values/rows';
import {
  tableKey,
  type TableColumn,
  type TableDescription,
  type TableName,
} from '../../../shared/values/table';
import type { DescribedColumn } from '../../base/wire/session';
import { unlessRefused } from '../catalog/calls';
import type { Connection } from '../connections/connection';
import { streamOf } from './row-stream';

/**
 * What is worth a way around the driver. `types` keeps the values as the driver delivers them, and only learns which
 * columns hold numbers. The others are exact, and each asks for more than the one before:
 * - `text`: values to be written as text;
 * - `typed`: also which columns hold numbers;
 * - `columns`: a type for each column that holds all its values;
 * - `values`: also the types as the source declares them. What cannot be read exactly is refused.
 */
export type DetourGoal = 'types' | 'text' | 'typed' | 'columns' | 'values';

export interface Detour {
  goal: DetourGoal;
  signal?: AbortSignal;
  inTransaction: boolean;
  onWarning(text: string): void;
}

export function exportDetour(
  { needsTypes, manyResults, text }: Writing,
  { spreadsheet }: WriteOptions,
  isRaw = false,
): DetourGoal | undefined {
  if (isRaw) return needsTypes || spreadsheet ? 'types' : undefined;
  // A binary file of a single result has one type for each column.
  return !text && !manyResults ? 'columns' : needsTypes || spreadsheet ? 'typed' : 'text';
}

export async function executeAs(connection: Connection, sql: string, columns: SourceColumn[]): Promise<Rows> {
  return { columns, ...streamOf(await connection.execute(sql)) };
}

/** Whether a connection for this goal is opened with `streams`. */
export function isExactGoal(goal: DetourGoal | undefined): boolean {
  return goal !== undefined && goal !== 'types';
}

/** For each column of a result, the table's column that it shows, as the catalog describes it. */
export async function baseColumns(
  described: DescribedColumn[],
  describe: (table: TableName) => Promise<TableDescription>,
): Promise<(TableColumn | undefined)[]> {
  const tables = new Map<string, TableDescription | undefined>();
  const found: (TableColumn | undefined)[] = [];
  for (const { base, name } of described) {
    const key = base?.table.catalog && tableKey(base.table);
    if (key && !tables.has(key)) tables.set(key, await unlessRefused(describe(base.table)));
    found.push(tables.get(key ?? '')?.columns.find((column) => column.name === (base?.column || name)));
  }
  return found;
}

/** @param isUsual Its ODBC type says all, so a new table gets the same type without the declaration. */
export function withTypeOf(column: SourceColumn, base: TableColumn, isUsual: boolean): SourceColumn {
  const { sqlType, size, decimalDigits, unsigned, kind, declaredType, note } = base;
  return {
    ...column,
    sqlType,
    size,
    decimalDigits,
    unsigned,
    kind,
    note,
    declaredType: isUsual ? undefined : declaredType,
  };
}
