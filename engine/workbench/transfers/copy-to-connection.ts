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
import type { LoadCounts } from '../../../shared/sources/load-options';
import { cellText } from '../../../shared/values/cell-text';
import { sqlTypeName } from '../../../shared/values/types';
import type { Connection } from '../../database/connections/connection';
import { copyRows } from '../../jobs/copy/copy-rows';
import { keyPlaces } from '../../jobs/copy/row-keys';
import { tableOn, tableToLoad } from '../../jobs/copy/table-to-load';
import { planForExisting, planForNew } from '../../jobs/copy/target-plan';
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
  { origin, targetDocumentId, tableName, ...choice }: CopyRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
): Promise<CopyPreview> {
  const held = writableTarget(targetDocumentId);
  const { description, from, firstRow } = await outlineOf(origin, signal);
  const plan = await held.borrow(async (target) => {
    const existing = await tableToLoad(target, { ...choice, table: tableOn(target, tableName, choice.mode) });
    if (!existing) return planForNew(description, target, from, edited[target.info.dialect]);
    const planned = planForExisting(description.columns, existing, from, target.info);
    keyPlaces(existing, planned, choice);
    return planned;
  }, signal);
  const mayChange = choice.mode === 'createinsert' && needsSurvey(description.columns, from);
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
  { origin, targetDocumentId, tableName, ...choice }: CopyRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
  onProgress: (rows: number, totalRows?: number) => void,
): Promise<TransferSummary> {
  const held = writableTarget(targetDocumentId);
  const notes: string[] = [];
  const counts = await withOriginRows(origin, signal, ({ source, totalRows, taken }) => {
    const copyTo = (target: Connection): Promise<LoadCounts> =>
      copyRows(source, target, {
        ...choice,
        table: tableOn(target, tableName, choice.mode),
        typeNames: edited[target.info.dialect],
        signal,
        onProgress: (count, total) => onProgress(count, total ?? totalRows),
        onNote: (note) => notes.push(note),
      });
    return taken === held.connection ? copyTo(taken) : onOwnConnection(held, signal, copyTo);
  });
  return { ...counts, notes };
}

export async function parentsFirst(origins: RowsOrigin[], signal: AbortSignal): Promise<RowsOrigin[]> {
  const tables = [];
  for (const origin of origins) tables.push({ origin, ...(await outlineOf(origin, signal)) });
  return dependencyOrder(tables).map(({ origin }) => origin);
}
