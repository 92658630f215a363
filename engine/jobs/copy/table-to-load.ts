import { WorkbenchError } from '../../../shared/base/errors';
import type { LoadMode } from '../../../shared/sources/load-options';
import { qualifiedName, quoteName } from '../../../shared/sql/names';
import { parseTableName } from '../../../shared/sql/table-reference';
import type { TableDescription, TableName } from '../../../shared/values/table';
import { describeTable } from '../../database/catalog/describe-table';
import { referringKeys } from '../../database/catalog/referring-keys';
import type { Connection } from '../../database/connections/connection';
import { liveDialectOf } from '../../database/dialects';
import type { CopyMode } from '../../formats/sql/copy-mode';
import { existingTable, refuseExistingTable, shownName } from './target-plan';

export async function canUndoChanges(target: Connection, table: TableName): Promise<boolean> {
  if (!target.info.supportsTransactions) return false;
  return (await (await liveDialectOf(target)).canUndo?.(target, table)) ?? true;
}

/** A foreign key that cascades would carry the deletion into another table, which the new rows would not bring back. */
async function refuseCascades(target: Connection, { table }: TableDescription): Promise<void> {
  const { info } = target;
  for (const link of await referringKeys(target, table)) {
    if (link.table.name === table.name) continue;
    const { foreignKeys } = await describeTable(target, link.table);
    const rule = foreignKeys.find(
      ({ columns, references }) => references.name === table.name && columns.join() === link.columns.join(),
    )?.onDelete;
    if (!rule) continue;
    const refers = link.columns.map((name) => `${quoteName(name, info)} IS NOT NULL`).join(' AND ');
    if ((await countRows(target, `${qualifiedName(link.table, info)} WHERE ${refers}`)) === 0) continue;
    throw new WorkbenchError(
      'data',
      `Deleting the rows of ${shownName(table)} would also change ${shownName(link.table)}, whose foreign key says ON DELETE ${rule}. Upsert the rows instead.`,
    );
  }
}

const isNew = (mode: CopyMode | LoadMode): boolean => mode === 'create' || mode === 'createinsert';

/** The table that a typed name means. A new one is named so that SQL without quotes finds it. */
export function tableOn(target: Connection, typedName: string, mode: CopyMode | LoadMode): TableName {
  return parseTableName(typedName, isNew(mode) ? target.info : undefined);
}

/** The table that the rows go into, or undefined for a new one. Fails if it cannot be loaded in this way. */
export async function tableToLoad(
  target: Connection,
  { table, mode }: { table: TableName; mode: CopyMode | LoadMode },
): Promise<TableDescription | undefined> {
  if (isNew(mode)) return void (await refuseExistingTable(target, table));
  const existing = await existingTable(target, table);
  if (mode !== 'replace') return existing;
  if (!(await canUndoChanges(target, existing.table))) {
    const cause = target.info.supportsTransactions
      ? `${shownName(table)} has no transactions`
      : 'The driver has no transactions';
    throw new WorkbenchError(
      'data',
      `${cause}, so deleting the rows could not be undone if the load failed. They are not replaced.`,
    );
  }
  await refuseCascades(target, existing);
  return existing;
}

/** @param from A table as SQL, with any condition. */
export async function countRows(target: Connection, from: string): Promise<number> {
  return Number((await target.query(`SELECT COUNT(*) FROM ${from}`)).rows[0]![0]);
}
