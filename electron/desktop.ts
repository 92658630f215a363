import { clipboard, ClipboardItem, nativeTheme, type BrowserWindow } from 'electron';
import type { SettingsStore } from '../engine/base/settings/store';
import type { Desktop } from '../engine/workbench/service/platform';
import { pickPath } from './file-dialogs';
import { setMenus } from './menus';

function writeClipboard(text: string, html?: string): void | Promise<void> {
  if (html === undefined) return clipboard.writeText(text);
  if (ClipboardItem) return clipboard.write([new ClipboardItem({ 'text/plain': text, 'text/html': html })]);
  // Electron 25 takes the forms as one object.
  return clipboard.write({ text, html } as never);
}

export function desktopOf(
  window: BrowserWindow,
  runCommand: (id: string) => void,
  lastFolder: SettingsStore<string | null>,
): Desktop {
  return {
    pickPath: (request) => pickPath(window, request, lastFolder),
    writeClipboard,
    edit: (role) => window.webContents[role](),
    setMenus: (menus) => setMenus(menus, runCommand),
    setTheme: (theme) => void (nativeTheme.themeSource = theme),
  };
}
