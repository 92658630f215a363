import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { awaitRun, connect, gridRows, resultsTab, run } from './support/querying';
import { expect, test } from './support/workbench';

test('a script shows its variables, and draws the rounds of :repeat until it is stopped', async ({
  workbench,
}) => {
  await connect(workbench, 'POSTGRES');
  await workbench.command('scripts.variables');
  const panel = workbench.page.getByRole('complementary', { name: 'Variables' });
  await expect(panel).toContainText('No variables');
  await workbench.screenshot('variables-empty');

  await run(workbench, ":variable1 = 1\n:variable1 TINYINT\n  :prnt 'x'");
  await expect(workbench.document).toContainText(
    'There is no command :prnt. Did you mean :print? Nothing was run.',
  );
  await expect(panel).toContainText('No variables');

  await run(
    workbench,
    `:variable1 NUMERIC; :variable1 = 12345678901234567890.123456789
:variable2 CHAR; :variable2 = '<b>æ😀</b>'; :atexec variable2 3
:variable3 OUTPUT INTERVAL DAY TO SECOND
:rebind LONG,CHAR
select ?::numeric + 1, ?::text;`,
  );
  await expect.poll(() => gridRows(workbench)).toEqual([['12345678901234567891.123456789', '<b>æ😀</b>']]);
  await expect(panel.getByRole('row')).toHaveText([
    'NameTypeValue',
    'variable1NUMERIC12345678901234567890.123456789',
    "variable2CHARin pieces of 3 bytes'<b>æ😀</b>'",
    'variable3OUTPUTINTERVAL DAY TO SECONDNULL',
  ]);
  await expect(panel).toContainText(':rebind LONG,CHAR');

  // Run at the cursor, a :repeat takes its body along, and finds the variables of the run before.
  await workbench.setText(
    'select 1;\n:repeat 0.05\nselect ?::numeric, pg_sleep(random() / 100);\n:endrepeat',
  );
  await workbench.editor.press('ArrowUp');
  await workbench.editor.press('ArrowUp');
  await workbench.editor.press('ControlOrMeta+Enter');
  await expect(resultsTab(workbench, 'Timings')).toHaveAttribute('aria-selected', 'true');
  const series = workbench.document.getByRole('region', { name: ':repeat in line 2' });
  await expect(series.getByRole('img', { name: /^\d\d+ rounds: minimum .* 95th percentile/ })).toBeVisible();
  await expect(series.getByRole('img', { name: 'Running' })).toBeVisible();
  await workbench.screenshot('repeat-running');
  await workbench.command('sql.stop');
  await expect(series.getByRole('img', { name: 'Running' })).toBeHidden();
  await workbench.checkAccessibility();
  const summary = await series.getByRole('img').getAttribute('aria-label');
  await resultsTab(workbench, 'Output').click();
  await expect(workbench.document).toContainText(summary!);

  await panel.getByRole('button', { name: 'Clear' }).click();
  await expect(panel).toContainText('No variables');
  await workbench.setText(':print variable1');
  await awaitRun(workbench, () => workbench.editor.press('ControlOrMeta+Enter'));
  await expect(workbench.document).toContainText('variable1 has not been declared');
});

test(':exit asks about unsaved work, then ends the program', async ({ unstarted: workbench, sources }) => {
  const script = path.join(sources.folder, 'leave.sql');
  writeFileSync(script, '');
  await workbench.start({ args: [script] });
  await expect(workbench.tab('leave.sql')).toBeVisible();
  await connect(workbench, 'SQLITE');
  await run(workbench, ":file open 'leave.log'\n:print 'before'\n:exit\n:print 'after'");
  const question = workbench.page.getByRole('alertdialog').or(workbench.page.getByRole('dialog'));
  await question.getByRole('button', { name: 'Cancel' }).click();
  expect(readFileSync(path.join(sources.folder, 'leave.log'), 'utf8')).toBe('before\n');

  await workbench.editor.press('F5');
  await question.getByRole('button', { name: 'Save', exact: true }).click({ noWaitAfter: true });
  expect(await workbench.running.exited).toBe(0);
  expect(readFileSync(script, 'utf8')).toContain(':exit');
});
