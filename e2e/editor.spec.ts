import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/workbench';

test('a file is edited, saved in its own form, and followed on disk', async ({
  unstarted: workbench,
  sources,
}) => {
  const file = path.join(sources.folder, 'old.sql');
  const onDisk = (encoding: BufferEncoding) => () => readFileSync(file, encoding);
  writeFileSync(file, '-- caf\xe9\r\nselect 1\r\n', 'latin1');
  await workbench.start({ args: ['old.sql'] });
  const { page } = workbench;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const tab = workbench.tab('old.sql').locator('.document-tab');

  await test.step('encoding and line ends stay', async () => {
    await expect.poll(() => workbench.editorText()).toBe('-- café\nselect 1\n');
    await expect(workbench.statusBar).toContainText('Windows-1252 · CRLF');
    await page.keyboard.type('-- ');
    await expect(tab).toHaveAttribute('data-modified', 'true');
    await page.keyboard.press('Control+s');
    await expect(tab).toHaveAttribute('data-modified', 'false');
    expect(onDisk('latin1')()).toBe('-- -- caf\xe9\r\nselect 1\r\n');

    await workbench.setText('-- Ω\n');
    await workbench.command('file.save');
    await expect(page.getByRole('dialog')).toContainText('has no "Ω" (line 1)');
    await button('Save as UTF-8').click();
    await expect.poll(onDisk('utf8')).toBe('-- Ω\r\n');
    await expect(tab).toHaveAttribute('data-modified', 'false');
  });

  await test.step("another program's change is taken, unless there are two", async () => {
    writeFileSync(file, 'select 2');
    await expect.poll(() => workbench.editorText()).toBe('select 2');
    await workbench.setText('select 3');
    writeFileSync(file, 'select 44');
    await expect(workbench.document.getByRole('alert')).toContainText('changed on disk');
    await workbench.screenshot('changed-on-disk');
    await workbench.command('file.save');
    await expect(page.getByRole('dialog', { name: 'Overwrite old.sql?' })).toBeVisible();
    await button('Cancel').click();
    await button('Reload').click();
    await expect.poll(() => workbench.editorText()).toBe('select 44');
    rmSync(file);
    await expect(workbench.document.getByRole('alert')).toContainText('no longer on disk');
  });

  await test.step('closing asks, and recent files bring it back', async () => {
    const copy = path.join(sources.folder, 'copy.sql');
    await workbench.answerFileDialog(copy, () => workbench.command('file.saveAs'));
    await expect(workbench.tab('copy.sql')).toBeVisible();
    await workbench.setText('select 5');
    await workbench.command('file.close');
    await workbench.screenshot('close');
    await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
    await expect(page.locator('.dv-tab')).toHaveCount(0);
    await workbench.command('file.openRecent');
    await page.getByRole('option', { name: /copy\.sql/ }).click();
    await expect.poll(() => workbench.editorText()).toBe('select 5');
    await workbench.answerFileDialog(copy, () => workbench.command('file.open'));
    await workbench.answerFileDialog(process.execPath, () => workbench.command('file.open'));
    await expect(page.getByRole('dialog')).toContainText(`Cannot open ${process.execPath}`);
    await workbench.screenshot('open-failed');
    await button('Close').click();
    await expect(page.locator('.dv-tab')).toHaveCount(1);
  });

  await test.step('highlighting, Format SQL and the Edit menu', async () => {
    const script = ":print  'a';\nselect {fn  now()} from t;";
    await workbench.setText(script);
    const colourOf = (text: string) =>
      workbench.document
        .locator('.view-line span span', { hasText: text })
        .evaluate((span) => getComputedStyle(span).color);
    const colours = () => Promise.all([':print', "'a'", 'select', '{fn', 'now'].map(colourOf));
    await expect.poll(async () => new Set(await colours()).size).toBe(5);

    await workbench.command('edit.format');
    await expect.poll(() => workbench.editorText()).toBe(":print  'a';\nselect\n  {fn  now()}\nfrom\n  t;");
    await workbench.command('edit.undo');
    await expect.poll(() => workbench.editorText()).toBe(script);
    await workbench.command('edit.selectAll');
    await expect(workbench.document.locator('.selected-text').first()).toBeVisible();
    await workbench.command('edit.cut');
    await expect.poll(() => workbench.clipboardText()).toBe(script);
    await expect.poll(() => workbench.editorText()).toBe('');
    await workbench.command('edit.paste');
    await expect.poll(() => workbench.editorText()).toBe(script);
    await workbench.command('edit.comment');
    await expect.poll(() => workbench.editorText()).toContain('-- select');
    await workbench.command('edit.replace');
    await expect(workbench.document.getByRole('textbox', { name: 'Replace' })).toBeVisible();
    await workbench.screenshot('find');
    await workbench.command('edit.goToLine');
    await expect(page.locator('.quick-input-box input')).toBeFocused();
    await page.keyboard.type('1');
    await page.keyboard.press('Enter');
    await expect(workbench.statusBar).toContainText('Ln 1, Col 1');
  });
});

test('a kill during unbroken typing into a 20 MB script loses neither the script nor the typing', async ({
  unstarted: workbench,
  sources,
}) => {
  const line = "insert into t values (1, 'a line of a long script');\n";
  writeFileSync(
    path.join(sources.folder, 'long.sql'),
    `\n${line.repeat(20_000_000 / line.length)}-- the end`,
  );
  await workbench.start({ args: ['long.sql'] });
  await expect(workbench.editor).toBeFocused();
  await workbench.page.keyboard.type('-- ');

  // Saving that waited for a pause would never get here.
  const kept = () => workbench.isStored('!');
  await workbench.page.keyboard.type('typed!');
  let isTyping = true;
  const typing = (async () => {
    while (isTyping) await workbench.page.keyboard.type('x');
  })().catch(() => {});
  await expect.poll(kept).toBe(true);
  await workbench.running.kill();
  isTyping = false;
  await typing;

  await workbench.start();
  await expect.poll(() => workbench.editorText()).toMatch(/^-- typed!x*\ninsert into t/);
  await expect(workbench.tab('long.sql').locator('.document-tab')).toHaveAttribute('data-modified', 'true');
  await workbench.editor.press('Control+End');
  await expect.poll(() => workbench.editorText()).toMatch(/script'\);\n-- the end$/);
});
