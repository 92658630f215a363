import { commands } from '../renderer/shell/commands/table';
import { expect, test } from './support/workbench';

test('the first screen, the palette, help and settings', async ({ workbench }) => {
  let { page } = workbench;
  await expect(page.getByRole('heading', { name: 'ODBC Workbench' })).toBeVisible();
  await workbench.screenshot('welcome');
  await workbench.checkAccessibility();

  await test.step('no command is dead', async () => {
    await page.keyboard.press('Control+k');
    // The palette lists a command only if a feature has bound it.
    const options = page.getByRole('option');
    await expect(options.first()).toBeVisible();
    const listed = await options.evaluateAll((all: HTMLElement[]) => all.map(({ dataset }) => dataset.value));
    expect.soft(commands.map(({ id }) => id).filter((id) => !listed.includes(id))).toEqual(['tools.palette']);
    await expect(page.getByRole('option', { name: /^Save as…/ })).toBeDisabled();
    await workbench.screenshot('palette');
    await workbench.checkAccessibility();
    await page.keyboard.type('new doc');
    await page.keyboard.press('Enter');
    await expect(workbench.editor).toBeFocused();
  });

  await test.step('a dialog holds off the keys, and gives the focus back', async () => {
    await page.keyboard.press('F1');
    await expect(page.getByRole('dialog', { name: 'Keyboard shortcuts' })).toContainText('Run allF5');
    await workbench.screenshot('keys');
    await page.keyboard.press('Control+,');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
    await expect(workbench.editor).toBeFocused();

    await workbench.command('help.about');
    await expect(page.getByRole('dialog')).toContainText(workbench.home);
    await workbench.screenshot('about');
    await page.getByRole('button', { name: 'Copy' }).click();
    await expect.poll(() => workbench.clipboardText()).toContain('Licence: MIT');
    await page.keyboard.press('Escape');
  });

  await test.step('settings apply at once and last', async () => {
    await workbench.command('file.settings');
    await page.getByLabel('Editor font size').fill('400');
    await expect(page.getByRole('dialog').getByRole('alert')).toContainText('from 8 to 40');
    await workbench.screenshot('settings');
    await workbench.checkAccessibility();
    await page.getByLabel('Editor font size').fill('18');
    await page.getByLabel('Theme').selectOption('Dark');
    await page.getByRole('button', { name: 'Done' }).click();
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');

    await workbench.restart();
    ({ page } = workbench);
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
    await expect(page.locator('.view-lines')).toHaveCSS('font-size', '18px');
  });
});

test('documents split, tile, cascade and float, and come back as they were', async ({ workbench }) => {
  const places = () =>
    workbench.page.locator('.document:visible').evaluateAll((documents) =>
      documents
        .map((document) => document.getBoundingClientRect())
        .map(({ x, y }) => [Math.round(x), Math.round(y)])
        .sort(),
    );
  const columnsAndRows = async () => {
    const found = await places();
    return [found.length, new Set(found.map(([x]) => x)).size, new Set(found.map(([, y]) => y)).size];
  };
  for (const number of [1, 2, 3, 4]) await workbench.newDocument(`select ${number}`);

  await workbench.command('window.splitRight');
  await expect.poll(columnsAndRows).toEqual([2, 2, 1]);
  await workbench.command('window.tile');
  await expect.poll(columnsAndRows).toEqual([4, 2, 2]);
  await workbench.screenshot('tile');
  await workbench.checkAccessibility();
  await workbench.command('window.cascade');
  await expect.poll(columnsAndRows).toEqual([4, 4, 4]);
  await workbench.screenshot('cascade');
  await workbench.command('window.gather');
  await expect.poll(columnsAndRows).toEqual([1, 1, 1]);
  await workbench.command('window.next');
  await expect.poll(() => workbench.editorText()).toBe('select 1');
  await expect(workbench.editor).toBeFocused();
  await workbench.page.keyboard.press('Control+z');
  await expect.poll(() => workbench.editorText()).toBe('');
  await workbench.page.keyboard.type('-- one');

  await workbench.tab('Query 2').click({ button: 'right' });
  await workbench.screenshot('tab-menu');
  await workbench.page.getByRole('menuitemcheckbox', { name: 'Float' }).click();
  await expect.poll(columnsAndRows).toEqual([2, 2, 2]);
  await workbench.screenshot('float');
  const before = await places();

  await workbench.restart();
  await expect.poll(() => workbench.editorText()).toBe('select 2');
  await expect(workbench.editor).toBeFocused();
  await expect.poll(places).toEqual(before);
  await workbench.command('window.float');
  await expect.poll(columnsAndRows).toEqual([1, 1, 1]);
  await workbench.tab('Query 1').click();
  await expect.poll(() => workbench.editorText()).toBe('-- one');

  await workbench.tab('Query 1').press('Delete');
  await workbench.page.getByRole('button', { name: 'Cancel' }).click();
  await expect(workbench.page.locator('.dv-tab')).toHaveCount(4);
});
