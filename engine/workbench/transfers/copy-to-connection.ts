import { WorkbenchError } from '../../../shared/base/errors';
import type {
  CopyPreview,
  CopyRequest,
  RowsOrigin,
  TransferSummary,
} from '../../../shared/contract/services/export';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import { dependencyOrder } from '../../../shared/schema/generate/dependency-order';
import { planNotes } from '../../../shared/schema/generate/plan';
import { needsSurvey } from '../../../shared/schema/type-names/survey';
import { parseTableName } from '../../../shared/sql/table-reference';
import { cellText } from '../../../shared/values/cell-text';
import { sqlTypeName } from '../../../shared/values/types';
import type { Connection } from '../../database/connections/connection';
import { copyRows } from '../../jobs/copy/copy-rows';
import { existingTable, planForExisting, planForNew, refuseExistingTable } from '../../jobs/copy/target-plan';
import type { DocumentConnection } from '../pool/document-connection';
import { pool } from '../pool/pool';
import { onOwnConnection, outlineOf, withOriginRows } from './origin-rows';

const EXAMPLE_LENGTH = 100;

export function writableTarget(documentId: string): DocumentConnection {
  const held = pool.get(documentId);
  held.refuseIfReadOnly();
  const { name } = held.profile;
  // A copy commits its own transaction, and would either include the user's or wait for its locks.
  if (held.state.inTransaction)
    throw new WorkbenchError('data', `${name} has an open transaction. Commit it or roll it back first.`);
  if (!held.state.autocommit && !held.allowsSecondConnection)
    throw new WorkbenchError('data', `Turn autocommit on for ${name} first.`);
  return held;
}

export async function previewCopy(
  { origin, targetDocumentId, tableName, mode }: CopyRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
): Promise<CopyPreview> {
  const held = writableTarget(targetDocumentId);
  const table = parseTableName(tableName);
  const { description, from, firstRow } = await outlineOf(origin, signal);
  const plan = await held.borrow(async (target) => {
    if (mode === 'insert')
      return planForExisting(description.columns, await existingTable(target, table), from, target.info);
    await refuseExistingTable(target, table);
    return planForNew(description, target, from, edited[target.info.dialect]);
  }, signal);
  const mayChange = mode !== 'insert' && needsSurvey(description.columns, from);
  return {
    columns: plan.columns.map(({ name, source, target }, index) => {
      const cell = firstRow[index];
      return {
        sourceName: source.name,
        sourceType: source.declaredType || source.typeName || sqlTypeName(source.sqlType),
        name,
        type: target.declaredType,
        example: cell && cellText(cell.slice(0, EXAMPLE_LENGTH)),
      };
    }),
    notes: [
      ...planNotes(plan),
      ...(mayChange ? ['The types will be fitted to the values once all rows are read.'] : []),
    ],
  };
}

export async function copyToConnection(
  { origin, targetDocumentId, tableName, mode }: CopyRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
  onProgress: (rows: number, totalRows?: number) => void,
): Promise<TransferSummary> {
  const held = writableTarget(targetDocumentId);
  const table = parseTableName(tableName);
  const notes: string[] = [];
  const { rows } = await withOriginRows(origin, signal, ({ source, totalRows, taken }) => {
    const copyTo = (target: Connection): Promise<{ rows: number }> =>
      copyRows(source, target, {
        table,
        mode,
        typeNames: edited[target.info.dialect],
        signal,
        onProgress: (count, total) => onProgress(count, total ?? totalRows),
        onNote: (note) => notes.push(note),
      });
    return taken === held.connection ? copyTo(taken) : onOwnConnection(held, signal, copyTo);
  });
  return { rows, notes };
}

export async function parentsFirst(origins: RowsOrigin[], signal: AbortSignal): Promise<RowsOrigin[]> {
  const tables = [];
  for (const origin of origins) tables.push({ origin, ...(await outlineOf(origin, signal)) });
  return dependencyOrder(tables).map(({ origin }) => origin);
}
