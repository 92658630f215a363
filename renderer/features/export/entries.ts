// The ways into this feature. Its dialogs load when one is first used.
import type { RowsOrigin } from '../../../shared/contract/services/export';

export async function openExportDialog(origin: RowsOrigin): Promise<void> {
  await (await import('./export-rows')).exportRows(origin);
}

/** One result or table, or several tables of one connection. */
export async function openCopyDialog(origins: RowsOrigin[]): Promise<void> {
  await (await import('./copy-rows')).copyRows(origins);
}
