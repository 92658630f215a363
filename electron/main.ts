import { app, dialog, Menu } from 'electron';
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { removeLeftovers } from '../engine/base/files/leftovers';
import { productName } from '../engine/base/installation';
import { settingsFolder } from '../engine/base/settings/folder';
import { toErrorData } from '../shared/base/errors';
import type { OpenRequest } from '../shared/contract/services/app';
import { registerPageScheme, servePage } from './page';
import { becomeOnlyInstance } from './single-instance';
import { Workbench } from './workbench';

/** Options are Chromium's, but for `--sample`. Under a bare Electron, the first other word is our folder. */
function requestFromArguments(): OpenRequest {
  const words = process.argv.slice(1);
  const files = words.filter((word) => !word.startsWith('-')).slice(process.defaultApp ? 1 : 0);
  return { files: files.map((file) => path.resolve(file)), sample: words.includes('--sample') };
}

/** Chromium's own files, and with them the one-window rule, go by the settings folder. */
function placeBrowserData(): void {
  const folder = path.join(settingsFolder(), 'electron');
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    app.setPath('userData', folder);
  } catch {
    // The window opens all the same, and says that it cannot save its workspace.
  }
}

async function main(): Promise<void> {
  const workbench = new Workbench();
  const request = requestFromArguments();
  placeBrowserData();
  if (!becomeOnlyInstance(request, (sent) => workbench.open(sent))) return app.exit(0);

  process.on('uncaughtException', (error) => workbench.notice(`Unexpected error: ${error.message}`));
  workbench.open(request);
  app.on('open-file', (event, file) => {
    event.preventDefault();
    workbench.open({ files: [file], sample: false });
  });
  // V8 may let a heap grow fourfold between collections; scrolling a grid then doubles the window's memory.
  app.commandLine.appendSwitch('js-flags', '--heap-growing-percent=100');
  Menu.setApplicationMenu(null);
  registerPageScheme();
  await app.whenReady();
  servePage();
  await workbench.start();
  removeLeftovers();
}

main().catch((error: unknown) => {
  dialog.showErrorBox(`${productName} cannot start`, toErrorData(error).message);
  app.exit(1);
});
