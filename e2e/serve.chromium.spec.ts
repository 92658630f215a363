import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { hostsOf } from './support/processes';
import { expect, test } from './support/workbench';

test('tabs keep their own text and connections, and a closed one leaves nothing open', async ({
  workbench,
}) => {
  const { page, running } = workbench;
  const hosts = () => hostsOf(running.process.pid!);
  await workbench.command('help.sample');
  await expect(workbench.statusBar).toContainText('SQLite');
  await workbench.setText("select 'first' || ' tab'");

  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.locator('html[data-ready]').waitFor();
  await expect(other.locator('.dv-tab')).toHaveCount(0);
  await other.getByRole('menuitem', { name: 'Help' }).click();
  await other.getByRole('menuitem', { name: 'Open the sample database' }).click();
  await expect(other.locator('.status-bar')).toContainText('SQLite');
  await other.getByRole('textbox', { name: 'SQL editor' }).press('Control+a');
  await other.keyboard.insertText('-- 2');
  await other.close({ runBeforeUnload: true });
  await expect.poll(() => other.isClosed()).toBe(true);

  await workbench.command('sql.run');
  await expect(page.getByRole('gridcell', { name: 'first tab' })).toBeVisible();
  await page.reload();
  await expect.poll(hosts).toEqual([]);
  await expect(page.locator('.dv-tab')).toHaveCount(2);
  await expect.poll(() => workbench.editorText()).toBe('-- 2');

  running.process.kill();
  await expect(page.getByRole('alert').filter({ hasText: 'has stopped' })).toBeVisible();
  await workbench.screenshot('server-lost');
});

test('the path picker, a damaged setting and a disk without room', async ({
  unstarted: workbench,
  sources,
}) => {
  mkdirSync(workbench.home);
  writeFileSync(path.join(workbench.home, 'preferences.json'), '{');
  mkdirSync(path.join(sources.folder, 'scripts'));
  for (const name of ['b.sql', 'a.sql', 'notes.txt'])
    writeFileSync(path.join(sources.folder, 'scripts', name), `-- ${name}`);
  await workbench.start();
  const { page, running } = workbench;
  await expect(page.locator('.toasts')).toContainText('preferences.json is damaged');

  await workbench.command('file.open');
  await page.getByRole('option', { name: 'scripts', exact: true }).dblclick();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['a.sql', 'b.sql']);
  const name = page.getByLabel('Name or path');
  await name.fill('c.sql');
  await name.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('There is no file');
  await workbench.screenshot('picker');
  await workbench.checkAccessibility();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await name.press(key);
  await expect.poll(() => workbench.editorText()).toBe('-- b.sql');
  await expect.poll(() => workbench.isStored('-- b.sql')).toBe(true);

  const limitFiles = (bytes: string) =>
    execFileSync('prlimit', [`--pid=${running.process.pid}`, `--fsize=${bytes}:`]);
  const warning = page.getByRole('alert').filter({ hasText: 'not being kept' });
  limitFiles('0');
  await workbench.setText('-- typed without room');
  await expect(warning).toContainText('Cannot write');
  await workbench.command('file.quit');
  await expect(page.getByRole('dialog')).toContainText('will be lost');
  await workbench.screenshot('no-room');
  await page.getByRole('button', { name: 'Cancel' }).click();
  limitFiles('unlimited');
  await expect(warning).toHaveCount(0);
  await workbench.restart({ kill: true });
  await expect.poll(() => workbench.editorText()).toBe('-- typed without room');
});
