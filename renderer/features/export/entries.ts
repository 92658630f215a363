// The ways into this feature. Its dialogs load when one is first used.
import type { RowsOrigin } from '../../../shared/contract/services/export';
import type { TableName } from '../../../shared/values/table';
import { chooseRows } from './origins';

export async function openExportDialog(given: RowsOrigin): Promise<void> {
  const origin = await chooseRows(given, 'Export');
  if (origin) await (await import('./export-rows')).exportRows(origin);
}

/** One result or table, or several tables of one connection. */
export async function openCopyDialog(origins: RowsOrigin[]): Promise<void> {
  const first = await chooseRows(origins[0]!, 'Copy');
  if (first) await (await import('./copy-rows')).copyRows([first, ...origins.slice(1)]);
}

/** Several tables of a connection, or without `tables` all of them. */
export async function openMoveDialog(documentId: string, tables?: TableName[]): Promise<void> {
  await (await import('./move-tables')).moveTables({ documentId, tables });
}
