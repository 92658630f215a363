import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { connect, connectionButton, gridRows, openConnectionDialog, run } from './support/querying';
import { TEST_PASSWORD, TEST_USER } from './support/servers';
import { expect, test } from './support/workbench';

const ORDERS =
  'Orders in 2024;;;;\r\n\r\nid;customer;zip;amount;day\r\n1;Jørgen;007;1.234,50;04/12/2024\r\n2;"Lee; Ann";123;-0,25;05/06/2024\r\n;;;;\r\n3;;9;7;\r\n';

test('adds, tests, edits and removes a data source', async ({ workbench, sources }) => {
  const before = readFileSync(sources.env.ODBCINI, 'utf8');
  const stored = () => readFileSync(sources.env.ODBCINI, 'utf8').slice(before.length);
  await workbench.command('sources.manage');
  const dialog = workbench.page.getByRole('dialog', { name: 'Data sources' });
  const button = (name) => dialog.getByRole('button', { name, exact: true });
  const field = (label) => dialog.getByLabel(label, { exact: true });

  await dialog.getByRole('button', { name: /^POSTGRES/ }).click();
  await expect(field('Host')).toHaveValue('127.0.0.1');
  await expect(field('Password')).toHaveValue('');
  await field('Description').fill('Changed');
  await button('Test').click();
  await expect(dialog.getByRole('status')).toContainText('Connected to PostgreSQL');
  await workbench.screenshot('data-sources');
  await button('Add').click();
  await workbench.page.getByRole('button', { name: 'Discard' }).click();

  await expect(field('Name')).toBeEditable();
  await field('Name').fill('Shop');
  await field('Driver').selectOption('MariaDB Unicode');
  const settings = {
    Host: '127.0.0.1',
    Port: String(sources.ports.mariadb),
    Database: sources.database,
    User: TEST_USER,
    Password: 'wrong',
  };
  for (const [label, value] of Object.entries(settings)) await field(label).fill(value);
  await button('Test').click();
  await expect(dialog.getByRole('alert')).toContainText('[28000]');
  await workbench.checkAccessibility();
  await workbench.screenshot('data-sources-failed');

  await field('Password').fill(TEST_PASSWORD);
  await button('Save').click();
  await expect(dialog.getByRole('status')).toHaveText('Saved Shop.');
  expect(stored()).toContain('[Shop]');
  expect(stored()).not.toContain(TEST_PASSWORD);

  await field('Password').fill(TEST_PASSWORD);
  await dialog.getByLabel('Store passwords').check();
  await button('Save').click();
  await expect(field('Password')).toHaveAttribute('placeholder', /Stored/);
  await field('Other settings').fill('Charset=utf8mb4');
  await button('Save').click();
  await expect.poll(stored).toContain('Charset=utf8mb4');
  const env = { ...process.env, ...sources.env };
  expect(
    execFileSync('isql', ['-b', '-d,', 'Shop'], { input: 'select 6 * 7\n', env, encoding: 'utf8' }),
  ).toBe('42\n');

  await button('Remove').click();
  await workbench.page
    .getByRole('dialog', { name: 'Remove Shop?' })
    .getByRole('button', { name: 'Remove' })
    .click();
  await expect(dialog.getByRole('status')).toHaveText('Removed Shop.');
  expect(readFileSync(sources.env.ODBCINI, 'utf8').trimEnd()).toBe(before.trimEnd());
});

test('imports a CSV file into a new table and an existing one, and can be stopped', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const file = path.join(sources.folder, 'Orders 2024.csv');
  writeFileSync(file, ORDERS, 'latin1');
  const dialog = page.getByRole('dialog', { name: /^Import a CSV file/ });
  const importButton = dialog.getByRole('button', { name: 'Import' });
  const job = workbench.document.getByRole('region', { name: /^Importing/ });
  const openDialog = () => workbench.answerFileDialog(file, () => workbench.command('sources.importCsv'));
  await connect(workbench, 'POSTGRES');

  await openDialog();
  await expect(dialog).toContainText('may be 2024-12-04 or 2024-04-12');
  await expect(importButton).toBeDisabled();
  await workbench.screenshot('import-ambiguous');
  await dialog.getByLabel('Date format').fill('DD/MM/YYYY');
  await expect(dialog.getByRole('row').nth(1).getByRole('cell')).toHaveText([
    '1',
    'Jørgen',
    '007',
    '1234.50',
    '2024-12-04',
  ]);
  await expect(dialog.getByLabel('Delimiter').locator(':checked')).toHaveText('Detect: Semicolon');
  await dialog.getByLabel('Type of id').selectOption('text');
  await workbench.checkAccessibility();
  await workbench.screenshot('import');
  await importButton.click();
  await expect(job).toContainText('Imported 3 rows into orders_2024.');
  await run(workbench, 'select max(id || zip), sum(amount), max(day) from orders_2024');
  await expect.poll(() => gridRows(workbench)).toEqual([['39', '1241.25', '2024-12-04']]);

  writeFileSync(file, 'id;amount\n4,50;1,5\n');
  await openDialog();
  await expect(dialog).toContainText('already has a table orders_2024');
  await dialog.getByLabel('Into', { exact: true }).selectOption('insert');
  await importButton.click();
  await expect(job).toContainText('Imported 1 row into');

  // The trigger keeps the import running until it is stopped.
  await run(
    workbench,
    `create function stall() returns trigger language plpgsql as 'begin perform pg_sleep(600); return new; end';
     create trigger stall after insert on orders_2024 for each row execute function stall()`,
  );
  await openDialog();
  await dialog.getByLabel('Into', { exact: true }).selectOption('insert');
  await importButton.click();
  await job.getByRole('button', { name: 'Stop' }).click();
  await expect(job).toContainText(/Cancelled|Stopped/);
  await run(workbench, 'select id, amount from orders_2024 where zip is null');
  await expect.poll(() => gridRows(workbench)).toEqual([['4,50', '1.50']]);
});

test('opens a folder of CSV files, and an ambiguous file with settings, as a source', async ({
  workbench,
  sources,
}) => {
  const folder = path.join(sources.folder, 'files');
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'orders.csv'), ORDERS.replace('04/12', '14/12'));
  writeFileSync(path.join(folder, 'broken.csv'), 'a,b\n1,2\n1,2,3\n');
  await connect(workbench, { file: folder });
  await run(workbench, 'select zip, day from orders where amount > 100');
  await expect.poll(() => gridRows(workbench)).toEqual([['007', '2024-12-14']]);
  await workbench.screenshot('folder');
  await run(workbench, 'select * from broken');
  await expect(workbench.document).toContainText('broken.csv: Line 3 has 3 fields');

  const file = path.join(folder, 'dates.csv');
  writeFileSync(file, ORDERS);
  const dialog = await openConnectionDialog(workbench);
  await dialog.getByRole('tab', { name: 'File' }).click();
  await dialog.getByLabel('File or folder').fill(file);
  await dialog.getByRole('button', { name: 'Text settings…' }).click();
  const settings = workbench.page.getByRole('dialog', { name: 'How to read dates.csv' });
  await settings.getByLabel('Date format').fill('MM/DD/YYYY');
  await expect(settings.getByRole('cell', { name: '2024-04-12' })).toBeVisible();
  await workbench.screenshot('text-settings');
  await settings.getByRole('button', { name: 'Use these settings' }).click();
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(connectionButton(workbench)).toHaveAccessibleName(/dates.*, connected$/);
  await run(workbench, 'select min(day) from dates');
  await expect.poll(() => gridRows(workbench)).toEqual([['2024-04-12']]);
});
