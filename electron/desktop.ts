import { type BrowserWindow, clipboard, dialog, nativeTheme } from 'electron';
import type { Desktop } from '../engine/workbench/service/platform';
import type { PathRequest } from '../shared/contract/services/app';
import { setMenus } from './menus';

async function pickPath(window: BrowserWindow, { kind, ...options }: PathRequest): Promise<string | null> {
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

export function desktopOf(window: BrowserWindow, runCommand: (id: string) => void): Desktop {
  return {
    pickPath: (request) => pickPath(window, request),
    writeClipboard: (text) => clipboard.writeText(text),
    edit: (role) => window.webContents[role](),
    setMenus: (menus) => setMenus(menus, runCommand),
    setTheme: (theme) => void (nativeTheme.themeSource = theme),
  };
}
