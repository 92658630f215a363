// The two ways to run the workbench, behind one interface.
import { _electron, type Browser, expect, type JSHandle, type Page } from '@playwright/test';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { sandboxArguments } from '../../engine/base/find-electron';
import { packageRoot } from '../../engine/base/installation';
import { type CommandId, commandOf, menus } from '../../renderer/shell/commands/table';
import { startOdbcwb } from './command-line';
import { electronForTests } from './electron-binary';
import { descendantsOf, isAlive } from './processes';

export interface LaunchOptions {
  args?: string[];
  env?: Record<string, string>;
  cwd?: string;
}

export interface Running {
  page: Page;
  /** The Electron main process, or the server. */
  process: ChildProcess;
  /** Its exit code, once it has ended. */
  exited: Promise<number | null>;
  /** The `electron` module of the main process. */
  electron?: JSHandle<typeof import('electron')>;
  chooseMenuItem(id: CommandId): Promise<void>;
  answerFileDialog(file: string, trigger: () => Promise<unknown>): Promise<void>;
  clipboardText(): Promise<string>;
  resize(width: number, height: number): Promise<void>;
  /** SIGKILL, to that one process. It fails unless all of its children then end by themselves. */
  kill(): Promise<void>;
}

async function killAndWait(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const children = descendantsOf(child.pid!);
  child.kill('SIGKILL');
  await once(child, 'exit');
  await expect
    .poll(() => children.filter(({ pid }) => isAlive(pid)), { message: 'orphans', intervals: [50] })
    .toEqual([]);
}

export async function launchElectron(
  { args = [], env, cwd }: LaunchOptions,
  command = [electronForTests().binary, packageRoot],
): Promise<Running> {
  const application = await _electron.launch({
    executablePath: command[0],
    args: [...command.slice(1), '--disable-gpu', ...args],
    chromiumSandbox: sandboxArguments().length === 0,
    env: { ...(process.env as Record<string, string>), ...env },
    cwd,
  });
  const child = application.process();
  const exited = once(child, 'exit').then(([code]) => code as number | null);
  const page = await application.firstWindow();
  // Playwright's own handle of the module needs a newer Node than Electron 25 has.
  const electron = await application.evaluateHandle((given) =>
    given?.app ? given : (process.mainModule!.require('electron') as typeof given),
  );
  return {
    page,
    process: child,
    exited,
    electron,
    async chooseMenuItem(id) {
      const click = () =>
        electron.evaluate(({ Menu, BrowserWindow }, itemId) => {
          const item = Menu.getApplicationMenu()?.getMenuItemById(itemId);
          const [window] = BrowserWindow.getAllWindows();
          if (item?.enabled) item.click(undefined, window, window!.webContents);
          return item?.enabled;
        }, id);
      await expect.poll(click, { message: `the menu item ${id} is enabled`, intervals: [25] }).toBe(true);
    },
    async answerFileDialog(file, trigger) {
      const asked = await electron.evaluateHandle(({ dialog }, filePath) => {
        const state = { wasAsked: false };
        // It has no name because tsx would wrap a named function in a helper that is not sent along.
        dialog.showOpenDialog = dialog.showSaveDialog = async () => {
          state.wasAsked = true;
          return { canceled: false, filePath, filePaths: [filePath] };
        };
        return state;
      }, file);
      await trigger();
      await expect.poll(() => asked.evaluate((state) => state.wasAsked), { intervals: [25] }).toBe(true);
    },
    clipboardText: () => electron.evaluate(({ clipboard }) => clipboard.readText()),
    resize: (width, height) => page.setViewportSize({ width, height }),
    kill: () => killAndWait(child),
  };
}

export async function launchServer(
  browser: Browser,
  { args = [], env, cwd }: LaunchOptions,
): Promise<Running> {
  const { child, finished } = startOdbcwb(['serve', ...args], { env, cwd });
  const failed = finished.then(({ stderr }) => Promise.reject(new Error(`serve ended: ${stderr}`)));
  const [address] = await Promise.race([once(child.stdout!, 'data'), failed]);
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
  const exited = finished.then(({ code }) => code);
  return connectPage(await context.newPage(), String(address), child, exited);
}

/** Shows a server that is running already. */
export async function connectPage(
  page: Page,
  address: string,
  child: ChildProcess,
  exited: Running['exited'],
): Promise<Running> {
  await page.goto(address.trim());
  return {
    page,
    process: child,
    exited,
    async chooseMenuItem(id) {
      const menu = menus.find(({ groups }) => groups.flat().includes(commandOf(id)))!;
      await page.getByRole('menubar').getByRole('menuitem', { name: menu.label }).click();
      await page.getByRole('menu').getByText(commandOf(id).label, { exact: true }).click();
    },
    async answerFileDialog(file, trigger) {
      await trigger();
      const name = page.getByLabel('Name or path');
      await name.fill(file);
      await name.press('Enter');
      const replace = page.getByRole('button', { name: 'Replace', exact: true });
      await expect(async () => {
        if (await replace.isVisible()) await replace.click();
        expect(await name.count()).toBe(0);
      }).toPass({ intervals: [25], timeout: 30_000 });
    },
    clipboardText: () => page.evaluate(() => navigator.clipboard.readText()),
    resize: (width, height) => page.setViewportSize({ width, height }),
    async kill() {
      await killAndWait(child);
      await page.context().close();
    },
  };
}
