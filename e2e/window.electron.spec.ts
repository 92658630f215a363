import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { odbcwb } from './support/command-line';
import { electronForTests } from './support/electron-binary';
import { hostsOf, isAlive } from './support/processes';
import { expect, test } from './support/workbench';

test('the page is confined, takes files from a second start, and survives its own crash', async ({
  workbench,
  sources,
}) => {
  const { page, running } = workbench;
  const electron = running.electron!;
  const inPage = (code: string) =>
    electron.evaluate(
      ({ BrowserWindow }, script) => BrowserWindow.getAllWindows()[0]!.webContents.executeJavaScript(script),
      code,
    );

  await test.step('a second start hands its file to the open window', async () => {
    writeFileSync(path.join(sources.folder, 'second.sql'), 'select 2');
    const env = {
      ODBCWB_HOME: workbench.home,
      TMPDIR: sources.folder,
      ODBCWB_ELECTRON: electronForTests().binary,
    };
    expect(await odbcwb(['second.sql'], { cwd: sources.folder, env })).toMatchObject({ code: 0, stderr: '' });
    await expect.poll(() => workbench.editorText()).toBe('select 2');
  });

  await test.step('a dropped file opens', async () => {
    const file = path.join(sources.folder, 'dropped.sql');
    writeFileSync(file, 'select 3');
    const devtools = await page.context().newCDPSession(page);
    const data = { items: [], files: [file], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await devtools.send('Input.dispatchDragEvent', { type, x: 600, y: 150, data });
    }
    await expect.poll(() => workbench.editorText()).toBe('select 3');
  });

  await workbench.command('help.sample');
  await expect(workbench.statusBar).toContainText('SQLite');
  const hosts = hostsOf(running.process.pid!);
  expect(hosts).not.toEqual([]);
  await workbench.setText('-- before the crash');
  await expect.poll(() => workbench.isStored('before the crash')).toBe(true);

  await test.step('no Node, no inline script, no other page', async () => {
    const settings = await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0]!.webContents.getLastWebPreferences(),
    );
    expect(settings).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
    expect(await page.evaluate('[typeof require, typeof process, window.open("about:blank")]')).toEqual([
      'undefined',
      'undefined',
      null,
    ]);
    await page.evaluate(() =>
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
    );
    expect(await page.evaluate('window.ran')).toBeUndefined();
    await expect.poll(() => workbench.pageErrors).toEqual([expect.stringContaining('inline script')]);
    workbench.pageErrors.length = 0;

    const wasPrevented = electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      void webContents.executeJavaScript('location.href = "elsewhere.html"');
      return new Promise((resolve) =>
        webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      );
    });
    expect(await wasPrevented).toBe(true);
  });

  await test.step('after a crash the text is back, and the connections are closed', async () => {
    await electron.evaluate(({ BrowserWindow }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]!;
      process.kill(webContents.getOSProcessId(), 'SIGKILL');
      return new Promise((resolve) => webContents.once('did-finish-load', () => resolve(null)));
    });
    await expect
      .poll(() => inPage('document.body.innerText'))
      .toMatch(/before\sthe\scrash[^]*was started again/);
    await expect.poll(() => hosts.filter(isAlive)).toEqual([]);
  });

  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0]!.close());
  expect(await running.exited).toBe(0);
});

test('a killed application leaves no process, and no temporary file past the next start', async ({
  unstarted: workbench,
  sources,
}) => {
  const temporary = path.join(sources.folder, 'tmp');
  mkdirSync(temporary);
  const env = { TMPDIR: temporary };
  await workbench.start({ env, args: ['--sample'] });
  await expect(workbench.statusBar).toContainText('SQLite');
  const numbers = (limit: string) =>
    `with recursive n(i) as (select 1 union all select i + 1 from n ${limit})`;
  await workbench.setText(`${numbers('limit 200000')} select i, hex(zeroblob(100)) from n`);
  await workbench.command('sql.run');
  await workbench.command('sql.fetchAll');
  await expect(workbench.statusBar).toContainText('200,000 rows');
  await workbench.setText(`${numbers('')} select count(*) from n`);
  await workbench.command('sql.run');
  await expect(workbench.document.getByRole('button', { name: 'Stop' }).first()).toBeEnabled();
  await expect.poll(() => workbench.isStored('count(*) from n')).toBe(true);

  expect(hostsOf(workbench.running.process.pid!)).not.toEqual([]);
  await workbench.running.kill();
  const leftovers = readdirSync(temporary);
  expect(leftovers).toContainEqual(expect.stringMatching(/^odbcwb-/));

  await workbench.start({ env });
  await expect.poll(() => workbench.editorText()).toContain('count(*) from n');
  expect(readdirSync(temporary).filter((name) => leftovers.includes(name))).toEqual([]);
  await workbench.command('file.quit');
  await workbench.running.exited;
  expect(readdirSync(temporary)).toEqual([]);
});
