import {
  Menu as NativeMenu,
  type MenuItemConstructorOptions as NativeItem,
  type WebContents,
} from 'electron';
import type { Menu, MenuItem } from '../shared/contract/services/app';

const separator: NativeItem = { type: 'separator' };
/** What a Mac has in the application's own menu. */
const macApplicationItems = ['help.about', 'file.settings', 'file.quit'];

let currentShape = '';

function template(menus: Menu[], runCommand: (id: string) => void): NativeItem[] {
  const isMac = process.platform === 'darwin';
  const native = ({ checked, ...item }: MenuItem): NativeItem => ({
    ...item,
    ...(checked !== undefined && { type: 'checkbox', checked }),
    // The page handles the keys, the same way as in a browser.
    registerAccelerator: false,
    click: () => runCommand(item.id),
  });
  const bar = menus.map(({ label, groups }): NativeItem => {
    const shown = groups
      .map((group) => group.filter(({ id }) => !(isMac && macApplicationItems.includes(id))))
      .filter((group) => group.length > 0);
    return {
      label: `&${label}`,
      submenu: shown.flatMap((group) => [separator, ...group.map(native)]).slice(1),
    };
  });
  if (!isMac) return bar;
  const all = menus.flatMap(({ groups }) => groups.flat());
  const [about, settings, quit] = macApplicationItems.map((id) =>
    native(all.find((item) => item.id === id)!),
  );
  const hiding: NativeItem[] = [{ role: 'hide' }, { role: 'hideOthers' }, { role: 'unhide' }];
  const submenu = [about!, separator, settings!, separator, ...hiding, separator, quit!];
  return [{ role: 'appMenu', submenu }, ...bar];
}

/** Changes states in place where it can: replacing the bar closes a menu that is open. */
export function setMenus(menus: Menu[], runCommand: (id: string) => void): void {
  const items = menus.flatMap(({ groups }) => groups.flat());
  const shape = items.map(({ id }) => id).join();
  if (shape !== currentShape)
    NativeMenu.setApplicationMenu(NativeMenu.buildFromTemplate(template(menus, runCommand)));
  currentShape = shape;
  for (const { id, enabled, checked } of items) {
    const item = NativeMenu.getApplicationMenu()!.getMenuItemById(id)!;
    item.enabled = enabled;
    if (checked !== undefined) item.checked = checked;
  }
}

/** Electron has no menu of its own for fields and selected text. */
export function offerTextMenu(contents: WebContents): void {
  contents.on('context-menu', (_, { isEditable, selectionText }) => {
    const roles = isEditable ? (['cut', 'copy', 'paste', 'selectAll'] as const) : (['copy'] as const);
    if (isEditable || selectionText) NativeMenu.buildFromTemplate(roles.map((role) => ({ role }))).popup();
  });
}
