import { awaitRun, cell, connectionButton, gridRows, resultsTab } from './support/querying';
import { expect, test } from './support/workbench';

test('the first start offers the sample, which runs, and comes back unconnected', async ({ workbench }) => {
  await workbench.screenshot('welcome');
  await workbench.page.getByRole('button', { name: 'Open the sample database' }).click();
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: Sample shop, connected');
  await workbench.screenshot('sample-empty');
  await awaitRun(workbench, () => workbench.editor.press('ControlOrMeta+Enter'));
  await expect(cell(workbench, 0, 0)).toHaveText('5000');
  await expect(workbench.statusBar).toContainText('1,000 rows, more to fetch');
  await expect(resultsTab(workbench, /Result/)).toHaveCount(1);
  await workbench.screenshot('sample');
  await workbench.checkAccessibility();

  await workbench.restart();
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: Sample shop, not connected');
  await expect(workbench.document).toContainText('Results appear here');
  await awaitRun(workbench, () => workbench.editor.press('F5'));
  await expect(workbench.statusBar).toContainText('5,000 rows');
  await resultsTab(workbench, 'Result 2').click();
  await expect.poll(async () => (await gridRows(workbench))[0]?.[1]).toBe('Assam Second Flush');
});
