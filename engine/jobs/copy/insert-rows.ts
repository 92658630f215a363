import { WorkbenchError } from '../../../shared/base/errors';
import { dialects, type DialectName } from '../../../shared/dialects';
import { literalKind, rowCheck } from '../../../shared/schema/generate/insert';
import type { TablePlan } from '../../../shared/schema/generate/plan';
import type { PlannedColumn } from '../../../shared/schema/generate/planned-column';
import { nameList, qualifiedName } from '../../../shared/sql/names';
import { eachRow } from '../../../shared/values/each-row';
import type { Rows } from '../../../shared/values/rows';
import type { TableName } from '../../../shared/values/table';
import { SqlType } from '../../../shared/values/types';
import type { ParameterType } from '../../base/wire/session';
import type { Connection } from '../../database/connections/connection';
import { loadBatches, type LoadBatch, type LoadOptions } from '../../database/load/load-batches';

export function parameterType(column: PlannedColumn, dialect: DialectName): ParameterType {
  const { source, target } = column;
  if (source.kind === 'binary')
    return { sqlType: target.kind === 'binary' ? target.sqlType : SqlType.LONGVARBINARY };
  // Declared as text, PostgreSQL would read escapes in it. SQLite keeps text in any column.
  if (target.kind === 'binary' && !dialects[dialect].types.unenforced) return { sqlType: target.sqlType };
  if (target.kind === 'instant') return { sqlType: SqlType.VARCHAR };
  if (target.kind === 'text') return { sqlType: target.sqlType };
  const kind = literalKind(column, dialect);
  if (kind === 'text') return { sqlType: SqlType.WVARCHAR };
  return { sqlType: kind === target.kind ? target.sqlType : source.sqlType };
}

/** No row reaches the target before it is known to hold each value exactly. */
async function* checkedBatches(source: Rows, plan: TablePlan): AsyncGenerator<LoadBatch> {
  const check = rowCheck(plan);
  let done = 0;
  for await (const rows of source.blocks()) {
    for (const row of eachRow(rows, source.columns)) {
      const [misfit] = check(row);
      if (misfit) throw new WorkbenchError('data', misfit);
    }
    const firstNumber = done + 1;
    done += rows.rowCount;
    yield {
      rows,
      describe: (first, last) =>
        first === last
          ? `Row ${firstNumber + first}`
          : `Among rows ${firstNumber + first} to ${firstNumber + last}`,
    };
  }
}

/** Returns the number of rows. The transaction is the caller's. */
export async function insertRows(
  source: Rows,
  target: Connection,
  table: TableName,
  plan: TablePlan,
  options: Omit<LoadOptions, 'types'>,
): Promise<number> {
  const names = nameList(
    plan.columns.map(({ name }) => name),
    plan.to,
  );
  const marks = plan.columns.map(() => '?').join(', ');
  const loader = await target.prepareLoad(
    `INSERT INTO ${qualifiedName(table, plan.to)} (${names}) VALUES (${marks})`,
  );
  try {
    return await loadBatches(loader, checkedBatches(source, plan), {
      ...options,
      types: plan.columns.map((column) => parameterType(column, plan.to.dialect)),
    });
  } finally {
    await loader.close();
  }
}
