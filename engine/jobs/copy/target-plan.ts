import { WorkbenchError } from '../../../shared/base/errors';
import { didYouMean } from '../../../shared/base/near-miss';
import type { DialectName } from '../../../shared/dialects';
import { planTable, type TablePlan } from '../../../shared/schema/generate/plan';
import { targetTypeOf } from '../../../shared/schema/generate/planned-column';
import type { TypeNames } from '../../../shared/schema/type-names/type-names';
import type { SqlStyle } from '../../../shared/sql/names';
import { columnsNamed } from '../../../shared/values/column-matching';
import { columnType, ZONED_TYPE_NAME, type SourceColumn } from '../../../shared/values/column-type';
import {
  tableOfColumns,
  type TableColumn,
  type TableDescription,
  type TableName,
} from '../../../shared/values/table';
import { ZONED_TIMESTAMP } from '../../../shared/values/types';
import { describeTable } from '../../database/catalog/describe-table';
import { findTable } from '../../database/catalog/find-table';
import { typeNamesFor } from '../../database/catalog/type-names';
import type { Connection } from '../../database/connections/connection';

export function shownName({ schema, name }: TableName): string {
  return schema ? `${schema}.${name}` : name;
}

/** A name typed as `Orders` also finds the `orders` or `ORDERS` that an unquoted CREATE TABLE made. */
export async function existingTable(target: Connection, table: TableName): Promise<TableDescription> {
  const inCase = (change: (text: string) => string): TableName => ({
    catalog: table.catalog,
    schema: table.schema && change(table.schema),
    name: change(table.name),
  });
  for (const name of [table, inCase((text) => text.toLowerCase()), inCase((text) => text.toUpperCase())]) {
    const found = await findTable(target, name);
    if (found) return describeTable(target, found);
  }
  throw new WorkbenchError('data', `The target has no table ${shownName(table)}.`);
}

export async function refuseExistingTable(target: Connection, table: TableName): Promise<void> {
  if (!(await findTable(target, table))) return;
  throw new WorkbenchError(
    'data',
    `The target already has a table ${shownName(table)}, and a copy never replaces one. Choose another name, or insert into it.`,
  );
}

export async function planForNew(
  model: TableDescription,
  target: Connection,
  from: DialectName,
  typeNames?: TypeNames,
): Promise<TablePlan> {
  return planTable(model, { from, to: target.info, typeNames: typeNames ?? (await typeNamesFor(target)) });
}

/** The table's column that a name means. `Order ID` finds `order_id`. */
export function columnOf(
  { table, columns }: Pick<TableDescription, 'table' | 'columns'>,
  name: string,
  plannedName = name,
): TableColumn {
  const found =
    [name, plannedName].map((each) => columnsNamed(columns, each)).find((some) => some.length > 0) ?? [];
  if (found.length === 1) return found[0]!;
  const names = (found.length > 0 ? found : columns).map((column) => column.name);
  if (found.length > 0)
    throw new WorkbenchError(
      'data',
      `The column ${name} may be ${names.join(' or ')} of the table ${shownName(table)}.`,
    );
  const hint = didYouMean(name, names) || ` Its columns are ${names.join(', ')}.`;
  throw new WorkbenchError('data', `The table ${shownName(table)} has no column ${name}.${hint}`);
}

/** Pairs each of the source's columns with the existing table's column of that name. */
export function planForExisting(
  columns: SourceColumn[],
  existing: TableDescription,
  from: DialectName,
  to: SqlStyle,
): TablePlan {
  const taken = new Map<string, string>();
  // These are the names that a table created from the same columns would have.
  const plan = planTable(tableOfColumns(existing.table.name, columns), { from, to });
  const planned = plan.columns.map(({ name, source }) => {
    const column = columnOf(existing, source.name || name, name);
    const rival = taken.get(column.name);
    if (rival !== undefined)
      throw new WorkbenchError(
        'data',
        `Both ${rival} and ${source.name} would go into the column ${column.name}.`,
      );
    taken.set(column.name, source.name);
    // ODBC has no code for an instant, so only the name of its type tells one.
    const isZoned = to.naming && column.kind === 'timestamp' && ZONED_TYPE_NAME.test(column.typeName);
    const zoned = isZoned && columnType(ZONED_TIMESTAMP, 0, column.decimalDigits);
    const target = { ...targetTypeOf(column, to.dialect), ...zoned };
    return { name: column.name, source, target, notes: source.note ? [source.note] : [] };
  });
  return { ...plan, columns: planned };
}
