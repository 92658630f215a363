import { expect, test } from './support/workbench';

test('first look', async ({ workbench }) => {
  await workbench.screenshot('welcome');
  await workbench.checkAccessibility();
  await workbench.newDocument(
    '-- hi\n:variable1 = 3;\nselect {d \'2020-01-01\'}, "a b", 12 from t where x = ?;',
  );
  await expect.poll(() => workbench.editorText()).toContain('select');
  await workbench.newDocument('select 2');
  await workbench.command('window.splitRight');
  await workbench.screenshot('split');
  await workbench.checkAccessibility();
  await workbench.restart();
  await expect.poll(() => workbench.editorText()).toContain('select 2');
});
