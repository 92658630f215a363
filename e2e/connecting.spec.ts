import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  awaitRun,
  cell,
  connect,
  connectionButton,
  connectionDialog,
  gridRows,
  openConnectionDialog,
  run,
} from './support/querying';
import { TEST_PASSWORD, TEST_USER } from './support/servers';
import { expect, test } from './support/workbench';

test('the dialog tests, explains and saves a login, whose password is asked for again and never stored', async ({
  workbench,
  sources,
}) => {
  await workbench.command('sql.connect');
  let dialog = connectionDialog(workbench);
  const press = (name: string) => dialog.getByRole('button', { name, exact: true }).click();
  await press('Connect');
  await expect(dialog.getByRole('alert')).toHaveText('Choose a data source.');

  await dialog.getByRole('tab', { name: 'Driver' }).click();
  await dialog.getByLabel('Installed driver').selectOption('PostgreSQL Unicode');
  await dialog.getByLabel('Host').fill('127.0.0.1');
  await dialog.getByLabel('Port').fill(String(sources.ports.postgresql));
  await dialog.getByLabel('Database').fill(sources.database);
  await dialog.getByLabel('User', { exact: true }).fill(TEST_USER);
  await dialog.getByLabel('Password', { exact: true }).fill('wrong');
  await press('Test');
  await expect(dialog.getByRole('alert')).toContainText('password authentication failed');
  await expect(dialog).toContainText('Workbench note on 08001');
  await workbench.screenshot('connect-failed');
  await workbench.checkAccessibility();

  await dialog.getByLabel('Password', { exact: true }).fill(TEST_PASSWORD);
  await expect(dialog.getByLabel('Stream large results')).not.toBeChecked();
  await dialog.getByLabel('Stream large results').check();
  await dialog.getByLabel('Name', { exact: true }).fill('Live shop');
  await dialog.getByRole('radio', { name: 'red' }).check();
  await dialog.getByLabel('Read-only').check();
  await dialog.getByLabel('Save this connection').check();
  await press('Test');
  await expect(dialog).toContainText(/Connected to PostgreSQL \d+/);
  await press('Connect');
  await expect(dialog).toBeHidden();
  await expect(workbench.editor).toBeFocused();
  await expect(connectionButton(workbench)).toHaveAttribute('data-colour', 'red');

  await run(workbench, `create user intruder password 'hunter2'`);
  await expect(workbench.document).toContainText('read-only, so this statement was not sent');
  await run(workbench, 'select count(*) from pg_cursors');
  await expect(cell(workbench, 0, 0)).toHaveText('1');

  await workbench.restart();
  const stored = readdirSync(workbench.home, { recursive: true, encoding: 'utf8' })
    .filter((name) => /^[^/\\]*\.json$/.test(name))
    .map((name) => readFileSync(path.join(workbench.home, name), 'utf8'))
    .join('');
  expect(stored).toContain('Live shop');
  expect(stored).not.toMatch(new RegExp(`hunter2|${TEST_PASSWORD}`));
  await awaitRun(workbench, async () => {
    await workbench.editor.press('F5');
    dialog = connectionDialog(workbench);
    await expect(dialog.getByLabel('Password', { exact: true })).toBeFocused();
    await workbench.screenshot('connect-saved');
    await workbench.page.keyboard.type(`${TEST_PASSWORD}\n`);
  });
  await expect(cell(workbench, 0, 0)).toHaveText('1');

  await openConnectionDialog(workbench);
  await press('Forget Live shop');
  await workbench.page.getByRole('button', { name: 'Forget', exact: true }).click();
  await expect(dialog).toContainText('Connections that you save or use appear here');
});

test('driver options are checked, saved with the connection, and applied', async ({ workbench }) => {
  const dialog = await openConnectionDialog(workbench);
  const connectNow = () => dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await dialog.getByLabel('User or system DSN').selectOption('POSTGRES');
  await dialog.getByLabel('Name', { exact: true }).fill('Old ERP');
  await dialog.getByLabel('Save this connection').check();
  await dialog.getByText('Advanced').click();
  await dialog.getByLabel('Driver options').fill('rowarrays=off');
  await connectNow();
  await expect(dialog.getByRole('alert')).toContainText('Did you mean');
  await workbench.screenshot('connect-driver-options');
  await dialog.getByLabel('Driver options').fill('row-arrays=off encoding=cp850');
  await connectNow();
  await expect(dialog).toBeHidden();

  await workbench.restart();
  await run(workbench, "select '漢'");
  await expect(workbench.document).toContainText('encoding cp850 lacks the character');
  const again = await openConnectionDialog(workbench);
  await again.getByRole('button', { name: /^Old ERP/ }).click();
  await expect(again.getByLabel('Driver options')).toHaveValue('row-arrays=off encoding=cp850');
});

test('file DSNs and files connect; a transaction is marked, kept apart, and asked about', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const table = path.join(sources.folder, 'codes.csv');
  writeFileSync(table, 'code,name\n007,Bond\n');
  await connect(workbench, { file: table });
  await run(workbench, 'select * from codes');
  await expect.poll(() => gridRows(workbench)).toEqual([['007', 'Bond']]);

  const fileDsn = path.join(sources.folder, 'shop.dsn');
  writeFileSync(
    fileDsn,
    `[ODBC]\n${sources.connectionStrings.MARIADB.replace('Driver', 'DRIVER').replaceAll(';', '\n')}\n`,
  );
  const dialog = await openConnectionDialog(workbench);
  await workbench.answerFileDialog(fileDsn, () => dialog.getByRole('button', { name: 'Browse…' }).click());
  await expect(dialog.getByLabel('Or a file DSN')).toHaveValue(fileDsn);
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(workbench.statusBar).toContainText('MariaDB');

  await run(workbench, 'create table ledger (n int)');
  await workbench.document.getByLabel('Autocommit').click();
  await expect(workbench.statusBar).toContainText('manual commit');
  await run(workbench, 'insert into ledger values (1)');
  await expect(workbench.statusBar).toContainText('Transaction open');
  await workbench.screenshot('transaction');
  await workbench.document.getByRole('button', { name: 'Rollback' }).click();
  await expect(workbench.statusBar).not.toContainText('Transaction open');
  await workbench.command('sql.reconnect');
  await run(workbench, 'insert into ledger values (2)');
  await expect(workbench.statusBar).toContainText('Transaction open');
  await workbench.setText('');

  await workbench.newDocument();
  await run(workbench, 'select count(*) from ledger');
  await expect(cell(workbench, 0, 0)).toHaveText('0');
  await workbench.tab('Query 1').click();
  const question = page.getByRole('dialog', { name: 'A transaction is open' });
  await workbench.command('file.close');
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(workbench.tab('Query 1')).toBeVisible();
  await workbench.command('file.close');
  await question.getByRole('button', { name: 'Commit' }).click();
  await expect(workbench.tab('Query 1')).toBeHidden();
  await run(workbench, 'select n from ledger');
  await expect.poll(() => gridRows(workbench)).toEqual([['2']]);
});
