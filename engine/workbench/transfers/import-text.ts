import { hasKind, WorkbenchError } from '../../../shared/base/errors';
import type { TransferSummary } from '../../../shared/contract/services/export';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import type { ImportRequest, ImportTarget } from '../../../shared/contract/services/sources';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { parseTableName } from '../../../shared/sql/table-reference';
import { refuseSameFile } from '../../base/files/same-file';
import { fileColumn, type LoadTarget } from '../../formats/file-table';
import { UnreadableFile } from '../../formats/remarks';
import { copyRows } from '../../jobs/copy/copy-rows';
import { loadTargetOf } from '../../jobs/copy/file-target';
import { keyPlaces } from '../../jobs/copy/row-keys';
import { tableToLoad } from '../../jobs/copy/table-to-load';
import { planForExisting } from '../../jobs/copy/target-plan';
import { openFileTable } from '../../sources/preview';
import { writableTarget } from './copy-to-connection';
import { onOwnConnection } from './origin-rows';

export async function checkImport(
  choice: ImportTarget,
  columnNames: string[],
  signal: AbortSignal,
): Promise<void> {
  const table = parseTableName(choice.tableName);
  const columns = columnNames.map((name) => fileColumn(name, 'TEXT'));
  await writableTarget(choice.documentId).borrow(async (target) => {
    const existing = await tableToLoad(target, { ...choice, table });
    if (existing && columns.length > 0)
      keyPlaces(existing, planForExisting(columns, existing, DEFAULT_DIALECT, target.info), choice);
  }, signal);
}

/** Undefined while the choice names no table that can be loaded, which `checkImport` tells. */
export async function previewTarget(
  choice: ImportTarget,
  signal: AbortSignal,
): Promise<LoadTarget | undefined> {
  try {
    const table = parseTableName(choice.tableName);
    return await writableTarget(choice.documentId).borrow(
      (target) => loadTargetOf(target, { ...choice, table }),
      signal,
    );
  } catch (error) {
    if (hasKind(error, 'cancelled')) throw error;
    return undefined;
  }
}

/** Counts the rows while the file is looked through, and then, with their total, those written. */
export async function importText(
  { documentId, path, read, ...choice }: ImportRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
  onProgress: (rows: number, totalRows?: number) => void,
): Promise<TransferSummary> {
  const held = writableTarget(documentId);
  const options = { ...choice, table: parseTableName(choice.tableName) };
  refuseSameFile([['The file for refused rows', choice.rejects]], [['the imported file', path]]);
  return onOwnConnection(held, signal, async (target) => {
    const scan = { signal, onProgress, target: await loadTargetOf(target, options) };
    const source = await openFileTable(path, read, scan).catch((error: unknown) => {
      // The dialog has fields in the place of the options that the message names.
      throw error instanceof UnreadableFile
        ? new WorkbenchError('data', `${error.remark.text} No rows were imported.`)
        : error;
    });
    const notes = source.remarks.map(({ text }) => text);
    const counts = await copyRows(source, target, {
      ...options,
      typeNames: edited[target.info.dialect],
      signal,
      onProgress: (count) => onProgress(count, source.rowCount),
      onNote: (note) => notes.push(note),
    });
    return { ...counts, notes };
  });
}
