import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { connect, run } from './support/querying';
import { TEST_PASSWORD } from './support/servers';
import { expect, test } from './support/workbench';
import { testDriver } from './test-driver/test-driver';

test('the doctor names the step that fails', async ({ workbench, sources }) => {
  appendFileSync(sources.env.ODBCINI, '[Legacy]\nDriver=PostgreSQL Unicod\n');
  await workbench.command('doctor.doctor');
  const dialog = workbench.page.getByRole('dialog', { name: 'Doctor' });
  await expect(dialog.getByRole('alert')).toHaveText('Found 1 problem.');
  await expect(dialog.getByRole('region', { name: 'Configuration' })).toContainText('ODBCINI names it');
  await workbench.screenshot('doctor-set-up');

  await dialog.getByRole('button', { name: 'Examine Legacy' }).click();
  await expect(dialog.getByRole('alert')).toHaveText('The first step that fails: Driver registration.');
  const failed = dialog.locator('[data-status=fail]');
  await expect(failed).toContainText('Did you mean "PostgreSQL Unicode"?');
  await expect(failed).toContainText('[IM002]');
  await workbench.screenshot('doctor-failed');
  await workbench.checkAccessibility();

  const source = dialog.getByRole('textbox', { name: 'Source' });
  await source.fill(testDriver({ Connect: 'hang' }));
  await source.press('Enter');
  await workbench.screenshot('doctor-busy');
  await dialog.getByRole('button', { name: 'Stop' }).click();
  await expect(dialog).toContainText('Nothing is examined yet');

  await source.fill('POSTGRES');
  await dialog.getByLabel('Password').fill(TEST_PASSWORD);
  await source.press('Enter');
  await expect(dialog.getByRole('status')).toHaveText('The source works.');
  await dialog.getByRole('button', { name: 'Copy report' }).click();
  await expect.poll(() => workbench.clipboardText()).toContain('Login: Connected to PostgreSQL');
});

test('the call trace is live, and the inspector searches, compares and probes', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  await workbench.command('doctor.trace');
  const panel = page.getByRole('complementary', { name: 'Call trace' });
  await expect(panel).toContainText('Waiting for calls');
  await workbench.screenshot('trace-empty');
  await connect(workbench, sources.connectionStrings.POSTGRES);
  await run(workbench, "select 1 as password, 'hunter2'");
  await workbench.screenshot('trace');

  const filter = panel.getByRole('searchbox');
  const selected = panel.getByRole('group', { name: 'Selected call' });
  await filter.fill('SQLExecDirect password');
  await expect(selected).toContainText(/select 1 as password, \*\*\*.*SQL_SUCCESS/);
  await filter.fill('');
  await panel.getByRole('listbox').press('Home');
  await expect(selected).toContainText('SQLAllocHandle(handleType=SQL_HANDLE_ENV');
  await workbench.checkAccessibility();
  const file = path.join(sources.folder, 'trace.log');
  await workbench.answerFileDialog(file, () => panel.getByRole('button', { name: 'Save the calls' }).click());
  await expect(() => expect(readFileSync(file, 'utf8')).toContain('PWD=***')).toPass();
  expect(readFileSync(file, 'utf8')).not.toMatch(new RegExp(`hunter2|${TEST_PASSWORD}`));

  await workbench.newDocument();
  await connect(workbench, testDriver());
  await run(workbench, 'crash');
  await panel.getByRole('checkbox', { name: 'Problems only' }).check();
  await expect(panel.getByRole('option').last()).toContainText(/SQLExecDirectW.*"crash".*never returned/);
  await workbench.screenshot('trace-crashed');
  await workbench.command('doctor.trace');

  await connect(workbench, 'SQLITE');
  await workbench.command('doctor.inspect');
  const dialog = page.getByRole('dialog', { name: 'Driver inspector' });
  const row = (name: string) => dialog.getByRole('row', { name });
  await expect(row('SQL_DBMS_NAME')).toContainText("'SQLite'");
  await workbench.screenshot('inspector');
  const search = dialog.getByRole('searchbox');
  await search.fill('gd_block');
  await expect(dialog).toContainText('Nothing matches');
  await dialog.getByRole('combobox', { name: 'Compare with' }).selectOption({ index: 1 });
  await expect(row('SQL_GETDATA_EXTENSIONS').locator('mark')).toHaveText(['SQL_GD_BLOCK']);
  await search.fill('');
  await workbench.screenshot('inspector-compared');
  await dialog.getByRole('checkbox', { name: 'Differences only' }).check();
  await expect(row('SQL_DM_VER')).toBeHidden();
  await dialog.getByRole('tab', { name: 'Types' }).click();
  await expect(row('SQL_BIGINT')).toContainText('int8');
  await workbench.screenshot('inspector-types');

  await dialog.getByRole('combobox', { name: 'Compare with' }).selectOption({ index: 0 });
  await dialog.getByRole('tab', { name: 'Probes' }).click();
  await dialog.getByRole('checkbox', { name: 'Allow writes' }).check();
  await dialog.getByRole('button', { name: 'Run probes' }).click();
  await expect(row('Writing a megabyte')).toContainText('came back unchanged', { timeout: 90_000 });
  await workbench.screenshot('inspector-probes');
  await expect(row('All digits of a double')).toContainText("arrived as '0.3'");
  await workbench.checkAccessibility();
});
