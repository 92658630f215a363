import { dialects, type DialectName } from '../../../shared/dialects';
import { literalKind } from '../../../shared/schema/generate/insert';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { nameList, qualifiedName } from '../../../shared/sql/names';
import { isTemporal } from '../../../shared/values/column-type';
import type { Rows } from '../../../shared/values/rows';
import type { TableName } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import type { ParameterType } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { loadBatches, type LoadOptions } from '../../database/load/load-batches';
import { CheckedBatches } from './checked-batches';
import { countersOf } from './counters';

export function parameterType(column: PlannedColumn, dialect: DialectName): ParameterType {
  const { source, target } = column;
  if (source.kind === 'binary')
    return { sqlType: target.kind === 'binary' ? target.sqlType : SqlType.LONGVARBINARY };
  // Declared as text, PostgreSQL would read escapes in it. SQLite keeps text in any column.
  if (target.kind === 'binary' && !dialects[dialect].types.unenforced) return { sqlType: target.sqlType };
  const isClockText = isTemporal(target.kind) && dialects[dialect].types.takesClockAsText;
  if (target.kind === 'instant' || isClockText) return { sqlType: SqlType.VARCHAR };
  if (target.kind === 'text') return { sqlType: target.sqlType };
  const kind = literalKind(column, dialect);
  if (kind === 'text') return { sqlType: SqlType.WVARCHAR };
  if (kind === target.kind) return { sqlType: target.sqlType };
  return { sqlType: isTemporal(source.kind) ? SqlType.VARCHAR : source.sqlType };
}

/** Returns the number of rows. The transaction is the caller's. */
export async function insertRows(
  source: Rows,
  target: Connection,
  table: TableName,
  plan: TablePlan,
  options: Omit<LoadOptions, 'types'> & { onNote?(note: string): void },
): Promise<number> {
  const names = nameList(
    plan.columns.map(({ name }) => name),
    plan.to,
  );
  const marks = plan.columns.map(() => '?').join(', ');
  const name = qualifiedName(table, plan.to);
  const { counterOverride, counterSwitch } =
    countersOf(plan).length > 0 ? dialects[plan.to.dialect].write : {};
  if (counterSwitch) await target.query(counterSwitch(name, true));
  const loader = await target.prepareLoad(
    `INSERT INTO ${name} (${names}) ${counterOverride ? `${counterOverride} ` : ''}VALUES (${marks})`,
  );
  const batches = new CheckedBatches(target, plan, options.onNote);
  try {
    return await loadBatches(loader, batches.of(source), {
      ...options,
      types: plan.columns.map((column) => parameterType(column, plan.to.dialect)),
    });
  } finally {
    await loader.close();
    await batches.end();
    if (counterSwitch && target.host.isAlive) await target.ask(counterSwitch(name, false));
  }
}
