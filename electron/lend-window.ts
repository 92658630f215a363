import type { BrowserWindow } from 'electron';

/** Gives `work` the window's HWND. Such handles have 32 significant bits, so they suit a host of either width. */
export async function lendWindow<T>(window: BrowserWindow, work: (handle: string) => Promise<T>): Promise<T> {
  try {
    return await work(String(window.getNativeWindowHandle().readUInt32LE()));
  } finally {
    // A modal dialog disables its owner, and one whose host crashed or was stopped never undoes that.
    if (!window.isDestroyed()) window.setEnabled(true);
  }
}
