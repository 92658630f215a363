import { dialog, type BrowserWindow } from 'electron';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { SettingsStore } from '../engine/base/settings/store';
import type { PathRequest } from '../shared/contract/services/app';

async function showDialog(window: BrowserWindow, { kind, ...options }: PathRequest): Promise<string | null> {
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? null : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...options,
    properties: kind === 'open' ? ['openFile'] : ['openDirectory', 'createDirectory'],
  });
  return filePaths[0] ?? null;
}

/** A folder that cannot be remembered never stands in the way of choosing a file. */
export async function pickPath(
  window: BrowserWindow,
  request: PathRequest,
  lastFolder: SettingsStore<string | null>,
): Promise<string | null> {
  const folder = await lastFolder.read().catch(() => null);
  const defaultPath =
    folder && existsSync(folder) ? path.resolve(folder, request.defaultPath ?? '') : request.defaultPath;
  const chosen = await showDialog(window, { ...request, ...(defaultPath && { defaultPath }) });
  if (chosen)
    await lastFolder
      .update(() => (request.kind === 'folder' ? chosen : path.dirname(chosen)))
      .catch(() => {});
  return chosen;
}
