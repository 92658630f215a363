import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { connect, run } from './support/querying';
import { administerMariadb, administerPostgresql, TEST_PASSWORD } from './support/servers';
import { ODBCWB } from './support/command-line';
import { expect, test } from './support/workbench';

const ORDERS = `select n as id, 'Æ "' || n || '"' as name, (n / 8.0)::numeric(12,3) as amount, date '2024-01-01' + n as placed from generate_series(1, 5000) n`;
const ENDLESS = 'select generate_series(1, 2000000000) as n';
const streaming = (sources) => `${sources.connectionStrings.POSTGRES};UseDeclareFetch=1;Fetch=1000`;

test('a result is exported whole, an export can be stopped, and a query becomes a command', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const dialog = page.getByRole('dialog');
  const job = page.getByRole('region', { name: /^Exporting/ });
  const exportTo = (name) =>
    workbench.answerFileDialog(path.join(sources.folder, name), () =>
      dialog.getByRole('button', { name: 'Export…' }).click(),
    );
  await connect(workbench, streaming(sources));
  await run(workbench, ORDERS);

  await workbench.command('export.result');
  await dialog.getByLabel('Separator').selectOption('Semicolon');
  await workbench.screenshot('export-dialog');
  await workbench.checkAccessibility();
  await exportTo('orders.csv');
  await expect(job).toContainText('Exported 5,000 rows');
  const lines = readFileSync(path.join(sources.folder, 'orders.csv'), 'utf8').split('\n');
  expect([lines[0], lines[5000], lines.length]).toEqual([
    'id;name;amount;placed',
    '5000;"Æ ""5000""";625.000;2037-09-09',
    5002,
  ]);

  await workbench.command('export.commandLine');
  await expect(dialog).toContainText('ODBCWB_PASSWORD');
  await workbench.screenshot('command-line');
  await workbench.checkAccessibility();
  await dialog.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect.poll(() => workbench.clipboardText()).toMatch(/^odbcwb query /);
  const command = await workbench.clipboardText();
  expect(command).not.toContain(TEST_PASSWORD);
  const env = { ...process.env, ...sources.env, ODBCWB_PASSWORD: TEST_PASSWORD };
  const printed = execFileSync(
    'sh',
    ['-c', `odbcwb() { '${process.execPath}' '${ODBCWB}' "$@"; }; ${command}`],
    { env, encoding: 'utf8' },
  );
  expect(printed).toContain('\n5000\tÆ "5000"\t625.000\t2037-09-09\n');

  await run(workbench, ENDLESS);
  await workbench.document.getByRole('button', { name: 'Export…' }).click();
  await dialog.getByLabel('Format').selectOption('Excel workbook');
  await exportTo('endless.xlsx');
  await expect(job).toContainText('rows/s');
  await workbench.screenshot('export-running');
  await job.getByRole('button', { name: 'Stop' }).click();
  await expect(job).toContainText('Cancelled.');
  expect(readdirSync(sources.folder).filter((name) => /endless|\.tmp$/.test(name))).toEqual([]);
});

test('results and tables are copied to another connection, and a copy that fails or is stopped leaves no rows', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const dialog = page.getByRole('dialog');
  const preview = dialog.getByRole('group', { name: 'Preview' });
  const copy = dialog.getByRole('button', { name: 'Copy', exact: true });
  const job = page.getByRole('region', { name: /^Copying/ });
  const mariadb = (sql) => administerMariadb(sources.ports.mariadb, sql, sources.database);
  mariadb('create table narrow (id int, name text, amount decimal(8,2), placed date)');
  mariadb("create table pair_a (n int primary key) select 1 as n; create table `pair b` select 'x' as t");
  await connect(workbench, 'MARIADB');
  await workbench.newDocument('');
  await connect(workbench, streaming(sources));
  await run(workbench, ORDERS);

  await workbench.command('export.copyToConnection');
  await expect(copy).toBeDisabled();
  await workbench.screenshot('copy-empty');
  await dialog.getByLabel('Table name').fill('narrow');
  await expect(preview).toContainText('already has a table narrow');
  await expect(copy).toBeDisabled();
  await workbench.screenshot('copy-refused');
  await dialog.getByLabel('Into').selectOption('An existing table');
  await expect(preview).toContainText('decimal(8,2)');
  await copy.click();
  await expect(job).toContainText(/Row 1, column amount: .* No rows were copied/);
  await workbench.screenshot('copy-failed');
  await workbench.checkAccessibility();

  await job.getByRole('button', { name: 'Try again…' }).click();
  await dialog.getByLabel('Into').selectOption('A new table');
  await dialog.getByLabel('Table name').fill('orders');
  await expect(preview.getByRole('row', { name: /amount/ })).toContainText(/0\.125.*DECIMAL\(12,3\)/);
  await workbench.screenshot('copy-preview');
  await workbench.checkAccessibility();
  await copy.click();
  await expect(job).toContainText('Copied 5,000 rows to orders on MARIADB.');
  await workbench.screenshot('copy-done');
  expect(mariadb('select count(*), sum(amount), max(name) from orders')).toBe('5000\t1562812.500\tÆ "999"\n');

  await run(workbench, ENDLESS);
  await workbench.command('export.copyToConnection');
  await dialog.getByLabel('Table name').fill('endless');
  await copy.click();
  await expect(job).toContainText('rows/s');
  await job.getByRole('button', { name: 'Stop' }).click();
  await expect(job).toContainText('No rows were copied. The new table endless remains, empty.');
  expect(mariadb('select count(*) from endless; select count(*) from narrow')).toBe('0\n0\n');

  await workbench.tab('Query 1').click();
  const table = (name) => page.getByRole('treeitem', { name, exact: true });
  await expect(table('orders')).toBeVisible();
  await table('pair_a').click();
  await table('pair b').click({ modifiers: ['ControlOrMeta'] });
  await table('pair b').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy to another connection…' }).click();
  await expect(preview).toContainText('CREATE TABLE "pair b"');
  await workbench.screenshot('copy-tables');
  await copy.click();
  await expect(workbench.document.getByRole('region', { name: /^Copying/ })).toContainText(
    'The target has 2 tables with 2 rows',
  );
  expect(
    administerPostgresql(sources.ports.postgresql, 'select * from pair_a, "pair b"', sources.database),
  ).toBe('1|x\n');
});
