import { WorkbenchError } from '../../../shared/base/errors';
import type { TransferSummary } from '../../../shared/contract/services/export';
import type { EditedTypeNames } from '../../../shared/contract/services/lookup';
import type { ImportRequest, ImportTarget } from '../../../shared/contract/services/sources';
import { DEFAULT_DIALECT } from '../../../shared/dialects';
import { parseTableName } from '../../../shared/sql/table-reference';
import { fileColumn } from '../../formats/file-table';
import { UnreadableFile } from '../../formats/remarks';
import { openTextTable } from '../../formats/textfile/text-table';
import { copyRows } from '../../jobs/copy/copy-rows';
import { existingTable, planForExisting, refuseExistingTable } from '../../jobs/copy/target-plan';
import { writableTarget } from './copy-to-connection';
import { onOwnConnection } from './origin-rows';

export async function checkImport(
  { documentId, tableName, mode }: ImportTarget,
  columnNames: string[],
  signal: AbortSignal,
): Promise<void> {
  const table = parseTableName(tableName);
  const columns = columnNames.map((name) => fileColumn(name, 'TEXT'));
  await writableTarget(documentId).borrow(async (target) => {
    if (mode === 'insert')
      planForExisting(columns, await existingTable(target, table), DEFAULT_DIALECT, target.info);
    else await refuseExistingTable(target, table);
  }, signal);
}

/** Counts the rows while the file is looked through, and then, with their total, those written. */
export async function importText(
  { documentId, tableName, mode, path, read }: ImportRequest,
  edited: EditedTypeNames,
  signal: AbortSignal,
  onProgress: (rows: number, totalRows?: number) => void,
): Promise<TransferSummary> {
  const held = writableTarget(documentId);
  const table = parseTableName(tableName);
  const source = await openTextTable(path, read, { signal, onProgress }).catch((error: unknown) => {
    // The dialog has fields in the place of the options that the message names.
    throw error instanceof UnreadableFile
      ? new WorkbenchError('data', `${error.remark.text} No rows were imported.`)
      : error;
  });
  const notes = source.remarks.map(({ text }) => text);
  const { rows } = await onOwnConnection(held, signal, (target) =>
    copyRows(source, target, {
      table,
      mode,
      typeNames: edited[target.info.dialect],
      signal,
      onProgress: (count) => onProgress(count, source.rowCount),
      onNote: (note) => notes.push(note),
    }),
  );
  return { rows, notes };
}
