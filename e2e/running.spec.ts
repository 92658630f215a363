import { awaitRun, cell, connect, gridRows, resultsTab, run } from './support/querying';
import { expect, test } from './support/workbench';
import { testDriver } from './test-driver/test-driver';

test('statements run by cursor, selection or all; failures ask; Diagnostics and history keep them', async ({
  workbench,
}) => {
  const { page, document, editor } = workbench;
  const button = (name: string) => document.getByRole('button', { name, exact: true });
  await connect(workbench, 'POSTGRES');

  await workbench.setText('select 1;\nselect 2 + 3');
  await awaitRun(workbench, () => editor.press('ControlOrMeta+Enter'));
  await expect.poll(() => gridRows(workbench)).toEqual([['5']]);
  for (const key of ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Shift+Home']) await editor.press(key);
  await awaitRun(workbench, () => editor.press('ControlOrMeta+Enter'));
  await expect.poll(() => gridRows(workbench)).toEqual([['2']]);

  const markup = '<img src=x onerror=alert(1)>';
  await run(
    workbench,
    `create table t (n int);\ninsert into t values (1), (2);\nselect * from "${markup}";\ndo $$ begin raise notice 'mind the gap'; end $$;\nselect 1 / 0;\ndelete from t`,
  );
  await expect(document).toContainText('The statement in line 3 failed.');
  await expect(document.locator('.error-view')).toContainText(`relation "${markup}" does not exist`);
  await expect(document.locator('.failed-statement')).toHaveCount(1);
  await expect(button('Cancel the rest')).toBeFocused();
  await workbench.screenshot('failure');
  await workbench.checkAccessibility();
  await button('Continue').click();
  await expect(document).toContainText('The statement in line 5 failed.');
  await button('Cancel the rest').click();
  await expect(workbench.statusBar).toContainText('3 statements done, 2 failed');

  await resultsTab(workbench, 'Diagnostics 3').click();
  const entries = document.getByRole('list', { name: 'Diagnostics' }).getByRole('listitem');
  await expect(entries).toHaveText([
    /SQL_ERROR.*select 1 \/ 0.*22012.*division by zero.*Workbench note on 22012/s,
    /SQL_SUCCESS_WITH_INFO.*NOTICE: mind the gap/s,
    /42P01/,
  ]);
  await expect(document.locator('img')).toHaveCount(0);
  await workbench.screenshot('diagnostics');
  await workbench.checkAccessibility();
  await button('Copy all').click();
  await expect
    .poll(() => workbench.clipboardText())
    .toMatch(/select 1 \/ 0\r?\nSQL\w+ returned SQL_ERROR\r?\n {2}\[22012\] \(\d+\) ERROR: division by zero/);

  await run(workbench, 'wrong;\nworse;\nselect count(*) from t');
  await button('Continue all').click();
  await resultsTab(workbench, 'Result 1').click();
  await expect(cell(workbench, 0, 0)).toHaveText('2');

  await run(workbench, 'select n from t where n > ? and ? is distinct from n::text');
  const values = page.getByRole('dialog', { name: /Values for the \? marks/ });
  await values.getByLabel('Value 1').fill('1');
  await values.getByLabel('Type 1').selectOption('integer');
  await values.getByLabel('Value 2').fill(`it's`);
  await workbench.screenshot('parameters');
  await values.getByLabel('Value 2').press('Enter');
  await expect.poll(() => gridRows(workbench)).toEqual([['2']]);

  await workbench.setText('');
  await workbench.command('sql.history');
  const history = page.getByRole('dialog', { name: 'History' });
  await expect(history.getByRole('option')).toHaveCount(5);
  await workbench.screenshot('history');
  await workbench.checkAccessibility();
  await page.keyboard.type('+ 3');
  await expect(history.getByRole('option')).toHaveCount(1);
  await page.keyboard.press('Enter');
  await expect.poll(() => workbench.editorText()).toBe('select 2 + 3');
});

test('a driver that waits, hangs or is killed costs nothing but its own connection', async ({
  workbench,
}) => {
  const { document, editor, statusBar } = workbench;
  const button = (name: string) => document.getByRole('button', { name, exact: true });
  const start = async (sql: string, printed: string) => {
    await workbench.setText(sql);
    await awaitRun(workbench, () => editor.press('F5'), /running/);
    await resultsTab(workbench, /Diagnostics/).click();
    await expect(
      document.getByRole('listitem').filter({ hasText: 'Printed by the driver' }).first(),
    ).toContainText(new RegExp(`Printed by the driver.*${printed}`));
  };
  await connect(workbench, 'SQLITE');
  await workbench.newDocument();
  await connect(workbench, testDriver());

  await start('wait', 'waiting');
  await button('Stop').click();
  await expect(statusBar).toContainText('Stopped');

  await start('hang', 'hanging');
  await workbench.command('sql.stop');
  await workbench.tab('Query 1').click();
  await run(workbench, 'select 42');
  await expect(cell(workbench, 0, 0)).toHaveText('42');
  await workbench.tab('Query 2').click();
  await expect(document).toContainText('The driver has not stopped');
  await workbench.screenshot('hanging');
  await button('End the connection').click();
  await button('Reconnect').click();

  await start('wait -- my text', 'waiting');
  const title = await statusBar.locator('[title*="in process"]').getAttribute('title');
  process.kill(Number(title!.match(/\d+$/)![0]), 'SIGKILL');
  await expect(document.locator('.banner')).toContainText('was killed');
  expect(await workbench.editorText()).toBe('wait -- my text');
  await workbench.screenshot('lost');
  await button('Reconnect').click();
  await run(workbench, 'rows 2');
  await expect(cell(workbench, 1, 0)).toHaveText('2');
  await workbench.tab('Query 1').click();
  await expect(cell(workbench, 0, 0)).toHaveText('42');
});
