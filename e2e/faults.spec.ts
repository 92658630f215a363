import { awaitRun, cell, connect, connectionDialog, gridRows, resultsTab, run } from './support/querying';
import { administerPostgresql } from './support/servers';
import { expect, test } from './support/workbench';

test('whole queries are typed key by key, and only the statement at the cursor runs', async ({
  workbench,
}) => {
  const { page, editor, document } = workbench;
  await connect(workbench, 'SQLITE');
  await run(
    workbench,
    `create table Artist (ArtistId integer primary key, Name text);
     create table Album (AlbumId integer primary key, ArtistId references Artist, Total int);
     insert into Artist values (1, 'a'); insert into Album values (1, 1, 5)`,
  );
  const suggestions = page.locator('.suggest-widget.visible');

  await test.step('Enter takes only an entry that was chosen', async () => {
    const lines = [
      'select count(*) cnt',
      ", sum(Total), 'it''s' tot",
      'from Artist ar',
      'join Album al',
      'order by tot',
    ];
    await workbench.setText('');
    for (const line of lines) {
      await page.keyboard.type(line);
      // Keys that outrun a list that is still being made can close it. The last letter opens it again.
      await expect(async () => {
        await page.keyboard.press('Backspace');
        await page.keyboard.type(line.at(-1));
        await expect(suggestions).toBeVisible({ timeout: 3000 });
      }).toPass();
      await page.keyboard.press('Enter');
    }
    await expect.poll(() => workbench.editorText()).toBe(`${lines.join('\n')}\n`);

    await workbench.setText('select * from ');
    await page.keyboard.type('A');
    await expect(suggestions).toContainText('Album');
    for (const key of ['ArrowDown', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await expect.poll(() => workbench.editorText()).toBe('select * from Album');
  });

  await test.step('an empty line runs nothing, and the grid keeps the focus', async () => {
    await workbench.setText("update Artist set Name = 'lost' where ArtistId = 1;\n\n\n\n");
    await editor.press('ControlOrMeta+Enter');
    await expect(page.getByText('No statement is at the cursor.')).toBeVisible();
    await run(workbench, 'select Name from Artist');
    await cell(workbench, 0, 0).click();
    await awaitRun(workbench, () => page.keyboard.press('ControlOrMeta+Enter'));
    await expect.poll(() => gridRows(workbench)).toEqual([['a']]);
    await expect(document.getByRole('group', { name: 'Result rows' })).toBeFocused();
  });

  await test.step('a generated statement stands apart', async () => {
    await page.getByRole('treeitem', { name: 'Album', exact: true }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Generate' }).click();
    await page.getByRole('menuitem', { name: 'SELECT…' }).press('Enter');
    await page.getByRole('button', { name: 'Add to editor' }).click();
    await expect.poll(() => workbench.editorText()).toMatch(/^select Name from Artist;\n\nSELECT/);
  });

  await test.step('“Connect again” leaves the focus in the side bar', async () => {
    await workbench.command('sql.disconnect');
    await page.getByRole('button', { name: 'Connect again' }).press('Enter');
    await expect(page.getByRole('tree', { name: 'Tables' })).toBeFocused();
  });

  await test.step('the active tab stays whole beside Table details', async () => {
    for (let count = 0; count < 3; count++) await workbench.newDocument();
    await page.getByRole('treeitem', { name: 'Album', exact: true }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Details' }).click();
    await expect(page.locator('.table-details')).toBeVisible();
    await expect(workbench.tab('Query 4')).toBeInViewport({ ratio: 0.99 });
  });
});

test('a failed login leaves no tab, and production asks before it writes', async ({ workbench }) => {
  const { page, document, statusBar } = workbench;
  await workbench.command('sql.connect');
  const dialog = connectionDialog(workbench);
  await dialog.getByRole('tab', { name: 'Driver' }).click();
  await dialog.getByLabel('Installed driver').selectOption('SQLite3');
  await dialog.getByLabel('Database file').fill('missing/folder/x.db');
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog.locator('.error-view')).toBeVisible();
  await expect(page.locator('.dv-tab')).toHaveCount(0);
  await workbench.screenshot('failed-login');
  await dialog.getByLabel('Installed driver').selectOption('MariaDB Unicode');
  await expect(dialog.locator('.error-view')).toBeHidden();
  await dialog.getByRole('button', { name: 'Cancel' }).click();

  await connect(workbench, 'POSTGRES', { production: true });
  await expect(statusBar).toContainText('manual commit');
  await run(workbench, 'create table t as select 1 n;\ndelete from t');
  await page
    .getByRole('dialog', { name: 'Write to POSTGRES?' })
    .getByRole('button', { name: 'Run', exact: true })
    .click();
  const question = page.getByRole('dialog', { name: 'Delete every row?' });
  await expect(question.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await workbench.screenshot('every-row');
  await workbench.checkAccessibility();
  await page.keyboard.press('Enter');
  await expect(statusBar).toContainText('Stopped');
  await workbench.command('sql.commit');
  await expect(document.getByRole('listbox', { name: 'Output' })).toContainText('Committed');
  await run(workbench, 'select n from t');
  await expect.poll(() => gridRows(workbench)).toEqual([['1']]);
});

test('the window tells where it is, and what became of a transaction and a statement', async ({
  workbench,
  sources,
}) => {
  const { page, document, statusBar } = workbench;
  const output = document.getByRole('listbox', { name: 'Output' });
  await connect(workbench, 'POSTGRES');
  await expect(statusBar).toContainText(`${sources.database} (public)`);
  await run(workbench, 'create schema erp; set search_path = erp; create table t (n int)');
  await expect(statusBar).toContainText(`${sources.database} (erp)`);

  await test.step('after a lost transaction, writes are held back', async () => {
    await run(workbench, 'begin; insert into t values (1); selec');
    await expect(
      document.getByRole('alert').filter({ hasText: 'was rolled back after an error' }),
    ).toBeVisible();
    await expect(resultsTab(workbench, /^Diagnostics \d/)).toBeVisible();
    await run(workbench, 'insert into t values (2)');
    await expect(document.locator('.error-view')).toContainText('This statement was not sent');
    await workbench.screenshot('transaction-lost');
    await document.getByRole('button', { name: 'Go on without it' }).click();
    await expect(document.getByRole('button', { name: 'Go on without it' })).toBeHidden();
  });

  await test.step('Output has the commit and the notices, and Diagnostics counts the last run', async () => {
    await run(
      workbench,
      "begin; insert into t values (3); do $$ begin raise notice 'mind the gap'; end $$; commit",
    );
    await expect(output).toContainText('NOTICE: mind the gap');
    await expect(output).toContainText('Committed');
    await workbench.screenshot('transaction-committed');
    await run(workbench, 'select n from t');
    await expect.poll(() => gridRows(workbench)).toEqual([['3']]);
    await expect(resultsTab(workbench, /^Diagnostics$/)).toBeVisible();
  });

  await test.step('the question about a running statement goes when it ends', async () => {
    await workbench.setText('select pg_sleep(600)');
    await awaitRun(workbench, () => workbench.editor.press('F5'), /running/);
    await workbench.command('sql.disconnect');
    const question = page.getByRole('dialog', { name: 'A statement is running' });
    await expect(question).toBeVisible();
    const cancel = `select pg_cancel_backend(pid) from pg_stat_activity where datname = '${sources.database}' and query like 'select pg_sleep%'`;
    await expect(async () => {
      administerPostgresql(sources.ports.postgresql, cancel);
      await expect(question).toBeHidden({ timeout: 1000 });
    }).toPass();
    await expect(statusBar).toContainText('PostgreSQL');
  });
});
