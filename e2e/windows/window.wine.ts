// The interface in a browser, against a service that runs on Windows Node.
import { spawnSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { connectPage } from '../support/launch';
import { Workbench } from '../support/workbench';
import { expect, test, type Windows } from './wine';

async function openWorkbench(windows: Windows, page: Page, server: ReturnType<Windows['start']>) {
  await expect.poll(() => server.printed().stdout).toContain('\n');
  const exited = server.finished.then(({ code }) => code);
  const running = await connectPage(page, server.printed().stdout, server.child, exited);
  const workbench = new Workbench(async () => running, windows.at('home'));
  await workbench.start();
  return workbench;
}

async function openConnectionDialog(workbench: Workbench) {
  await workbench.command('sql.connect');
  return workbench.page.getByRole('dialog', { name: 'Open ODBC connection' });
}

test('serve runs a query on a real server, and quits', async ({ windows, sources, page }) => {
  const workbench = await openWorkbench(windows, page, windows.startOdbcwb('serve'));
  const dialog = await openConnectionDialog(workbench);
  await dialog.getByLabel('User or system DSN').selectOption('POSTGRES');
  await expect(dialog.getByLabel('Let the driver ask')).toHaveCount(0);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toBeHidden();
  await workbench.setText("select current_database() || ' æ漢'");
  await workbench.command('sql.runAll');
  await expect(page.getByRole('gridcell', { name: `${sources.database} æ漢` })).toBeVisible();
  await workbench.command('file.quit');
  expect(await workbench.running.exited).toBe(0);
});

test(
  'the window signs on to a 32-bit DSN through the driver’s dialogs',
  { tag: '@32-bit' },
  async ({ windows, page }) => {
    const workbench = await openWorkbench(
      windows,
      page,
      windows.startNode('C:\\ODBC Workbench\\dist\\serve-with-window.js'),
    );
    const dialog = await openConnectionDialog(workbench);
    const connect = dialog.getByRole('button', { name: 'Connect', exact: true });
    await expect(dialog.getByRole('option', { name: /Payroll.*system DSN \(32-bit\)/ })).toBeAttached();
    await dialog.getByRole('tab', { name: 'Connection string' }).click();
    await dialog.getByRole('textbox', { name: 'Connection string' }).fill('DSN=Both;SignOn=dialog');
    await dialog.getByLabel('Bitness').selectOption('32');
    await connect.click();
    await expect(dialog).toContainText('Failed on request');
    await workbench.screenshot('windows-connection');
    await dialog.getByRole('button', { name: 'Try the driver’s own dialog' }).click();
    await expect(dialog).toBeHidden();
    await workbench.setText('select');
    await workbench.command('sql.runAll');
    await expect(workbench.statusBar).toContainText('32 rows');
    expect(windows.read('home/connections.json')).toContain('"driverDialog": true');
    expect(spawnSync('grep', ['-r', 'typed-in-dialog', windows.at('home')]).status).toBe(1);

    await workbench.command('sources.manage');
    const manager = page.getByRole('dialog', { name: 'Data sources' });
    await expect(manager.getByRole('button', { name: /^Both \(32-bit\)/ })).toBeVisible();
    await manager.getByRole('button', { name: 'Add' }).click();
    await manager.getByLabel('Driver', { exact: true }).selectOption('Test');
    await manager.getByLabel('Bitness').selectOption('32');
    await workbench.screenshot('windows-data-sources');
    await manager.getByLabel('Driver', { exact: true }).selectOption('Old ERP');
    await manager.getByRole('button', { name: 'Driver’s own form…' }).click();
    await expect(manager.getByLabel('Name', { exact: true })).toHaveValue('Named in form');
    await expect(manager.getByLabel('Other settings')).toHaveValue('SetUpIn=32\nStatement=rows 7');
  },
);
