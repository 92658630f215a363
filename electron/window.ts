import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import path from 'node:path';
import { builtFile, packageRoot, productName } from '../engine/base/installation';
import type { WindowPlace } from '../engine/workbench/settings/window-place';
import { offerTextMenu } from './menus';
import { confine } from './page';

/** The saved place, moved onto a display that is still there. */
function visibleBounds(saved: Rectangle | undefined): Rectangle {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea;
  const width = Math.min(saved?.width ?? 1280, area.width);
  const height = Math.min(saved?.height ?? 820, area.height);
  const place = (wanted: number | undefined, start: number, room: number): number =>
    Math.round(wanted === undefined ? start + room / 2 : Math.min(Math.max(wanted, start), start + room));
  return {
    x: place(saved?.x, area.x, area.width - width),
    y: place(saved?.y, area.y, area.height - height),
    width,
    height,
  };
}

export function createWindow({ bounds, isMaximized }: WindowPlace): BrowserWindow {
  const window = new BrowserWindow({
    ...visibleBounds(bounds),
    minWidth: 640,
    minHeight: 420,
    title: productName,
    icon: path.join(packageRoot, 'assets', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d22' : '#ffffff',
    webPreferences: {
      preload: builtFile('preload.js'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // The timer that saves typing must not slow down behind another window.
      backgroundThrottling: false,
    },
  });
  if (isMaximized) window.maximize();
  confine(window.webContents);
  offerTextMenu(window.webContents);
  return window;
}

export function placeOf(window: BrowserWindow): WindowPlace {
  return { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() };
}
