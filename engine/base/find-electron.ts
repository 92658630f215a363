import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { packageRoot } from './installation';

/**
 * The Electron binary that ODBCWB_ELECTRON names, or that is installed beside this package.
 * Requiring `electron` itself would start a download.
 */
export function installedElectron(): string | undefined {
  if (process.env.ODBCWB_ELECTRON) return process.env.ODBCWB_ELECTRON;
  try {
    const folder = path.dirname(
      createRequire(path.join(packageRoot, 'package.json')).resolve('electron/package.json'),
    );
    const binary = path.join(folder, 'dist', readFileSync(path.join(folder, 'path.txt'), 'utf8'));
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}

export function hasDisplay(): boolean {
  return (
    ['win32', 'darwin'].includes(process.platform) ||
    Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}

/** Chromium refuses to run as root with its sandbox. */
export function sandboxArguments(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}
