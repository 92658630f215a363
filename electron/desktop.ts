import { type BrowserWindow, clipboard, ClipboardItem, dialog, nativeTheme } from 'electron';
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

function writeClipboard(text: string, html?: string): void | Promise<void> {
  if (html === undefined) return clipboard.writeText(text);
  if (ClipboardItem) return clipboard.write([new ClipboardItem({ 'text/plain': text, 'text/html': html })]);
  // Electron 25 takes the forms as one object.
  return clipboard.write({ text, html } as never);
}

export function desktopOf(window: BrowserWindow, runCommand: (id: string) => void): Desktop {
  return {
    pickPath: (request) => pickPath(window, request),
    writeClipboard,
    edit: (role) => window.webContents[role](),
    setMenus: (menus) => setMenus(menus, runCommand),
    setTheme: (theme) => void (nativeTheme.themeSource = theme),
  };
}
