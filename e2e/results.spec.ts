import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cell, connect, gridRows, resultsTab, run } from './support/querying';
import { expect, test } from './support/workbench';

const GIF = '47494638396101000100800000ff0000ffffff2c00000000010001000002024401003b';

test('the grid shows exact values, selects and copies them, and opens them in the viewer', async ({
  workbench,
  sources,
}) => {
  const { page, document } = workbench;
  const copied = () => expect.poll(async () => (await workbench.clipboardText()).replaceAll('\r\n', '\n'));
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const header = (column: number) => document.locator(`.ag-header-cell[col-id="${column}"]`);
  await connect(workbench, 'POSTGRES');
  await run(
    workbench,
    `create table v as select * from (values
       (9007199254740993, 12345678901234567890.123456789, '<b>bold</b>'), (9007199254740992, 0.1, null), (-1, 2.5, 'NULL')) t (id, amount, note);
     select id, amount as "<i>", note as id from v`,
  );
  await expect
    .poll(() => gridRows(workbench))
    .toEqual([
      ['9007199254740993', '12345678901234567890.123456789', '<b>bold</b>'],
      ['9007199254740992', '0.1', 'NULL'],
      ['-1', '2.5', 'NULL'],
    ]);
  await expect(header(0)).toHaveText('idint8');
  await expect(header(1)).toContainText('<i>');
  await expect(cell(workbench, 0, 0)).toHaveCSS('text-align', 'right');
  await expect(cell(workbench, 1, 2)).toHaveCSS('font-style', 'italic');
  await expect(cell(workbench, 2, 2)).toHaveCSS('font-style', 'normal');

  await cell(workbench, 1, 0).hover();
  await page.mouse.down();
  await cell(workbench, 2, 1).hover();
  await page.mouse.up();
  await press('ControlOrMeta+c');
  await copied().toBe('9007199254740992\t0.1\n-1\t2.5\n');
  await cell(workbench, 1, 1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Copy as' }).click();
  await page.getByRole('menuitem', { name: 'JSON' }).click();
  await copied().toMatch(/"id": ?9007199254740992, ?"<i>": ?0.1/);
  await press('ControlOrMeta+Home', 'Shift+Space', 'ControlOrMeta+c');
  await copied().toBe('9007199254740993\t12345678901234567890.123456789\t<b>bold</b>\n');
  await header(2).locator('.column-name').click();
  await header(0)
    .locator('.column-name')
    .click({ modifiers: ['ControlOrMeta'] });
  await document.getByRole('button', { name: 'Copy as' }).click();
  await page.getByRole('menuitem', { name: 'INSERT statements' }).click();
  await copied().toMatch(
    /^INSERT INTO v .*\(9007199254740993, '<b>bold<\/b>'\);\n.*\(9007199254740992, NULL\);\n.*\(-1, 'NULL'\);\n$/,
  );

  await header(0).locator('.column-sort').click();
  await expect
    .poll(async () => (await gridRows(workbench)).map(([id]) => id))
    .toEqual(['-1', '9007199254740992', '9007199254740993']);
  await cell(workbench, 1, 2).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Hide rows with this value' }).click();
  await expect(document).toContainText('2 of 3 rows');
  await expect(document).toContainText('Sorted and filtered over all rows');
  await workbench.screenshot('filtered');
  await workbench.checkAccessibility();

  await document.getByRole('button', { name: 'Keep this result' }).click();
  await run(
    workbench,
    `select '{"n":9007199254740993}' as doc, '\\x${GIF}'::bytea as picture, repeat('æ', 1000000) || 'end' as long`,
  );
  await expect(resultsTab(workbench, /Result/)).toHaveText(['Result 1', 'Result 2']);
  await expect(cell(workbench, 0, 2)).toContainText('[2.0 MB] æææ');
  await workbench.command('window.switchPane');
  await press('Home', 'Enter');
  const viewer = page.getByRole('dialog', { name: 'Row 1' });
  await expect(viewer.locator('pre')).toHaveText('{\n  "n": 9007199254740993\n}');
  await workbench.screenshot('viewer');
  await workbench.checkAccessibility();
  await press('ArrowDown');
  await expect(viewer.getByRole('img')).toHaveJSProperty('naturalWidth', 1);
  await viewer.getByRole('tab', { name: 'Hex' }).click();
  await expect(viewer.locator('pre')).toContainText('47 49 46 38 39 61');
  const saved = path.join(sources.folder, 'dot.gif');
  await workbench.answerFileDialog(saved, () =>
    viewer.getByRole('button', { name: 'Save to file…' }).click(),
  );
  await expect(page.getByText(`Saved ${saved}`)).toBeVisible();
  expect(readFileSync(saved, 'hex')).toBe(GIF);
  await viewer.getByRole('option', { name: /^long/ }).click();
  await viewer.getByRole('button', { name: 'Last page' }).click();
  await expect(viewer.locator('pre')).toHaveText(/^æ+end$/);
  await press('Escape');
  await resultsTab(workbench, 'Result 1').click();
  await expect(cell(workbench, 1, 0)).toHaveText('9007199254740993');
});

test('long and wide results come in as they are scrolled, and say what is partial', async ({ workbench }) => {
  const { page, document } = workbench;
  const count = document.locator('.result-count');
  await connect(workbench, 'POSTGRES');
  await run(workbench, 'select generate_series(1, 100000) as n');
  await expect(count).toHaveText('1,000 rows, more to fetch');
  await cell(workbench, 0, 0).click();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(count).toHaveText('2,000 rows, more to fetch');
  await page.keyboard.press('ArrowDown');
  await expect(cell(workbench, 1000, 0)).toHaveText('1001');

  await resultsTab(workbench, 'Output').click();
  await resultsTab(workbench, 'Result 1').click();
  await expect(cell(workbench, 1000, 0)).toBeInViewport();

  await document.getByRole('searchbox', { name: 'Filter rows' }).fill('99999');
  await expect(document).toContainText('Filtered within the first 2,000 rows only');
  await expect(document).toContainText('No row passes the filter.');
  await workbench.screenshot('partial');
  await document.getByRole('button', { name: 'Fetch all' }).click();
  await expect(count).toHaveText('1 of 100,000 rows');
  await expect.poll(() => gridRows(workbench)).toEqual([['99999']]);
  await document.getByRole('button', { name: 'Reset' }).click();
  await expect(count).toHaveText('100,000 rows');
  await cell(workbench, 1, 0).click();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(cell(workbench, 99_999, 0)).toHaveText('100000');

  await run(
    workbench,
    `select ${Array.from({ length: 1000 }, (_, n) => `n + ${n}`).join(', ')} from generate_series(1, 60) n`,
  );
  await cell(workbench, 0, 0).click();
  await page.keyboard.press('ControlOrMeta+End');
  await expect(cell(workbench, 59, 999)).toHaveText('1059');
});
