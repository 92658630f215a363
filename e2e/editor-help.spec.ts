import { connect, run } from './support/querying';
import { expect, test } from './support/workbench';

test('the editor points at errors, writes out columns, explains names and keeps queries', async ({
  workbench,
}) => {
  const { page, document } = workbench;
  const expectText = (text: string) => expect.poll(() => workbench.editorText()).toBe(text);
  const firstSuggestion = page.locator('.suggest-widget.visible .monaco-list-row').first();
  await connect(workbench, 'POSTGRES');
  await run(
    workbench,
    `create table album (id int); create table customer (id serial primary key, name varchar(20) not null);
     create table orders (id int, customer_id int references customer);
     comment on column customer.name is 'As on the *invoice* <b>'`,
  );

  await test.step('an error’s place, and the nearest name', async () => {
    await run(workbench, 'select id,\n  c.nme\nfrom customer c');
    await expect(document.locator('.squiggly-error')).toHaveCount(1);
    await expect(document.getByRole('button', { name: 'Use name' })).toBeVisible();
    await workbench.screenshot('nearest-name');
    await document.getByRole('button', { name: 'Use name' }).click();
    await expectText('select id,\n  c.name\nfrom customer c');
  });

  await test.step('hovering', async () => {
    const box = (await document
      .locator('.view-line', { hasText: 'c.name' })
      .locator('> span')
      .boundingBox())!;
    await page.mouse.move(box.x + box.width - 20, box.y + 8);
    await page.mouse.move(box.x + box.width - 12, box.y + 8);
    const hover = page.locator('.monaco-hover:not(.hidden)');
    await expect(hover).toContainText('customer.name: character varying(20), not null');
    await expect(hover).toContainText('As on the *invoice* <b>');
  });

  await test.step('*, INSERT, JOIN and a dragged table', async () => {
    await workbench.setText('select * from customer');
    for (const key of ['Home', 'ControlOrMeta+ArrowRight', 'ArrowRight', 'ArrowRight', 'Control+Space'])
      await page.keyboard.press(key);
    await expect(firstSuggestion).toContainText('Expand *');
    await page.keyboard.press('Enter');
    await expectText('select id, name from customer');
    await workbench.setText('insert into customer ');
    await page.keyboard.press('Alt+Enter');
    await expectText('insert into customer (name) ');
    await workbench.setText('select 1 from customer join ');
    await page.keyboard.press('Control+Space');
    await expect(firstSuggestion).toContainText('ordersrelated to customer');
    await page.keyboard.press('Escape');
    await page
      .getByRole('treeitem', { name: 'album', exact: true })
      .dragTo(document.locator('.document-editor'), { steps: 5 });
    await expectText('select 1 from customer join album');
  });

  await test.step('a renamed tab, and a saved query', async () => {
    await workbench.tab('Query 1').dblclick();
    await page.getByRole('dialog').getByLabel('Name').fill('Albums');
    await page.keyboard.press('Enter');
    await workbench.command('file.saveQuery');
    await expect(page.getByRole('dialog').getByLabel('Name')).toHaveValue('Albums');
    await page.keyboard.press('Enter');
    const tab = workbench.tab('Albums').locator('.document-tab');
    await expect(tab).toHaveAttribute('data-modified', 'false');
    await workbench.setText('select 2');
    await workbench.command('file.close');
    await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
    await expect(tab).toBeHidden();
    await workbench.command('file.openQuery');
    await page.getByRole('option', { name: /Albums/ }).click();
    await expectText('select 2');
  });

  await page.keyboard.press('F1');
  await expect(page.getByRole('dialog').getByRole('heading', { name: /^In / })).toHaveCount(4);
  await workbench.screenshot('keys');
});
