import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Locator } from '@playwright/test';
import { connect, gridRows, run } from './support/querying';
import { expect, test, type Workbench } from './support/workbench';

const SHOP = `
  create table customer (id serial primary key, name varchar(40) not null, "Zip Code" char(5) default '00000');
  create table orders (id int primary key, customer_id int references customer on delete cascade,
    total numeric(38,9), ratio float8);
  create index by_total on orders (total desc);
  create table "<b>a_b</b>" ("<i>c</i>" text);
  create view big_orders as select * from orders;
  create schema archive;
  create table archive.old_orders (id int);
  insert into customer (name) values ('<u>Ada</u>');
  insert into orders values (1, 1, 12345678901234567890123456789.123456789, 'NaN');`;

const sideBar = (workbench: Workbench) => workbench.page.getByRole('region', { name: 'Table Lookup' });
const item = (workbench: Workbench, name: string) =>
  sideBar(workbench).getByRole('treeitem', { name, exact: true });
const lines = (within: Locator) => within.locator('.view-lines');

async function openShop(workbench: Workbench): Promise<void> {
  await connect(workbench, 'POSTGRES');
  await expect(item(workbench, 'No tables')).toBeVisible();
  await run(workbench, SHOP);
  await expect(item(workbench, 'orders')).toBeVisible();
  await workbench.setText('');
}

test('browsing, details and completion', async ({ workbench, sources }) => {
  const { page } = workbench;
  await workbench.newDocument();
  await expect(sideBar(workbench)).toContainText('Not connected');
  await workbench.screenshot('lookup-empty');
  await openShop(workbench);

  await test.step('the filter reaches other schemas, and takes _ as it is', async () => {
    await workbench.command('lookup.focus');
    await expect(sideBar(workbench).getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('_O');
    await expect(sideBar(workbench).getByRole('treeitem')).toHaveText([
      'public',
      'Views1',
      'big_orders',
      'archive',
      'Tables1',
      'old_orders',
    ]);
    await page.keyboard.press('Escape');
    await page.keyboard.type('orders');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowRight');
    await expect(item(workbench, 'customer_id, integer, foreign key')).toBeVisible();
  });

  const details = page.locator('.table-details');
  await test.step('the details follow the selection, and HTML stays text', async () => {
    await page.keyboard.press('Shift+F10');
    await page.getByRole('menuitem', { name: 'Details' }).click();
    await expect(details.getByRole('row', { name: /total/ })).toContainText('numeric(38,9)');
    await workbench.screenshot('lookup-details');
    await workbench.checkAccessibility();
    for (const [tab, text] of [
      ['Keys', 'customer (id)on delete cascade'],
      ['Indexes', 'by_totaltotal DESC'],
      ['SQL', 'CREATE INDEX "by_total"'],
      ['Rows', '12345678901234567890123456789.123456789'],
    ]) {
      await details.getByRole('tab', { name: tab }).click();
      await expect(details).toContainText(text);
    }
    await sideBar(workbench).getByRole('searchbox').fill('');
    await item(workbench, '<b>a_b</b>').click();
    await expect(details.getByRole('columnheader')).toHaveText('<i>c</i>');
    await page.keyboard.press('ArrowDown');
    await expect(details).toContainText('<u>Ada</u>');
    await page.keyboard.press('F4');
    await expect.poll(() => gridRows(workbench)).toEqual([['1', '<u>Ada</u>', '00000']]);
  });

  await test.step('completion follows aliases, quotes names and knows the keys', async () => {
    const complete = async (typed: string, suggestion: string) => {
      await page.keyboard.type(typed);
      await expect(page.locator('.suggest-widget.visible .monaco-list-row.focused')).toContainText(
        suggestion,
      );
      await page.keyboard.press('Tab');
    };
    await workbench.setText('select * from orders o join ');
    await complete('cus', 'customer');
    await page.keyboard.type(' as c on ');
    await page.keyboard.press('Control+Space');
    await complete('', 'o.customer_id = c.id');
    await page.keyboard.type(' where c.');
    await expect(page.locator('.suggest-widget.visible .monaco-list-row')).toHaveCount(3);
    await workbench.screenshot('lookup-completion');
    await complete('z', 'Zip Code');
    await expect
      .poll(() => workbench.editorText())
      .toBe('select * from orders o join customer as c on o.customer_id = c.id where c."Zip Code"');
  });

  await test.step('the menu leads on to export and import', async () => {
    const choose = async (name: string) => {
      await item(workbench, 'customer').click({ button: 'right' });
      await page.getByRole('menuitem', { name }).click();
    };
    const dialog = page.getByRole('dialog', { name: /^(Export|Import)/ });
    await choose('Export…');
    await expect(dialog).toContainText('customer');
    await dialog.getByRole('button', { name: 'Dismiss' }).click();
    const file = path.join(sources.folder, 'more.csv');
    writeFileSync(file, 'name\nGrace\n');
    await workbench.answerFileDialog(file, () => choose('Import a file into this table…'));
    await dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(details).toContainText('Grace');
  });

  await run(workbench, 'drop table "<b>a_b</b>"');
  await expect(item(workbench, '<b>a_b</b>')).toBeHidden();
});

test('generating, with type names of one’s own', async ({ workbench, sources }) => {
  const { page } = workbench;
  await openShop(workbench);
  const generate = page.getByRole('dialog', { name: /^Generate SQL/ });
  const typeNames = page.getByRole('dialog', { name: 'Type names' });
  const openGenerate = async (statements: string, table = 'orders') => {
    await item(workbench, table).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Generate' }).click();
    await page.getByRole('menuitem', { name: statements, exact: true }).press('Enter');
  };

  await openGenerate('UPDATE…');
  await expect(lines(generate)).toContainText('WHERE "id" = ?');
  await generate.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(generate).toBeHidden();
  expect(await workbench.clipboardText()).toMatch(/^UPDATE "public"."orders"\nSET "customer_id" = \?/);

  await item(workbench, 'customer').click({ modifiers: ['ControlOrMeta'] });
  await openGenerate('CREATE TABLE and the data…');
  await generate.getByLabel('Dialect').selectOption('sqlite');
  await expect(generate.getByRole('alert').filter({ hasText: '1 value would change' })).toBeVisible();
  await workbench.screenshot('lookup-generate');
  await workbench.checkAccessibility();

  await test.step('type names are edited, saved, reset and loaded', async () => {
    await generate.getByRole('button', { name: 'Edit…' }).click();
    const name = typeNames.getByLabel('Name of SQL_WVARCHAR');
    await typeNames.getByRole('button', { name: 'Start from' }).click();
    await page.getByRole('menuitem', { name: /^This connection/ }).click();
    await expect(typeNames.getByLabel('Name of SQL_INTEGER')).toHaveValue('int4');
    await typeNames.getByRole('button', { name: 'Reset' }).click();
    await name.fill('NVARCHAR({length})');
    await expect(typeNames).toContainText('Only {size}, {precision} and {scale}');
    await expect(typeNames.getByRole('button', { name: 'Apply' })).toBeDisabled();
    await name.fill('NVARCHAR({size})');
    await expect(lines(typeNames)).toContainText('"name" NVARCHAR(40) NOT NULL');
    await workbench.screenshot('lookup-type-names');
    await workbench.checkAccessibility();

    const file = path.join(sources.folder, 'types.json');
    const load = () =>
      workbench.answerFileDialog(file, () => typeNames.getByRole('button', { name: 'Load…' }).click());
    await workbench.answerFileDialog(file, () =>
      typeNames.getByRole('button', { name: 'Save to file…' }).click(),
    );
    await expect(page.getByText(`Saved ${file}`)).toBeVisible();
    await typeNames.getByRole('button', { name: 'Reset' }).click();
    await expect(name).toHaveValue('VARCHAR({size})');
    await load();
    await expect(name).toHaveValue('NVARCHAR({size})');
    writeFileSync(file, '{ "version": 2 }');
    await load();
    await expect(page.getByText('a newer ODBC Workbench wrote it')).toBeVisible();
    await page.getByRole('button', { name: 'Close', exact: true }).click();
    await typeNames.getByRole('button', { name: 'Apply' }).click();
    await expect(lines(generate)).toContainText('NVARCHAR(40)');
  });

  const script = path.join(sources.folder, 'shop.sql');
  await workbench.answerFileDialog(script, () =>
    generate.getByRole('button', { name: 'Save to file…' }).click(),
  );
  await expect(generate).toBeHidden();
  const text = readFileSync(script, 'utf8');
  expect(text).toMatch(/CREATE TABLE "customer".*NVARCHAR\(40\).*CREATE TABLE "orders".*the value is NaN/s);

  await page.getByRole('alert').filter({ hasText: '1 value would change' }).getByRole('button').click();

  await openGenerate('CREATE TABLE…');
  await generate.getByLabel('Statements').selectOption('drop');
  await generate.getByRole('button', { name: 'Add to editor' }).click();
  await expect
    .poll(() => workbench.editorText())
    .toBe('DROP TABLE "public"."orders";\nDROP TABLE "public"."customer";\n');
  await expect(workbench.editor).toBeFocused();

  await test.step('Stop ends a long script, and leaves no file', async () => {
    await run(
      workbench,
      'create view endless as select pg_sleep(0.001)::text from generate_series(1, 1000000)',
    );
    await sideBar(workbench).getByRole('searchbox').fill('endless');
    await openGenerate('INSERT with the data…', 'endless');
    const unwritten = path.join(sources.folder, 'endless.sql');
    await workbench.answerFileDialog(unwritten, () =>
      generate.getByRole('button', { name: 'Save to file…' }).click(),
    );
    await expect(generate.getByRole('status')).toContainText('Examining endless');
    await generate.getByRole('button', { name: 'Stop' }).click();
    await expect(generate.getByRole('button', { name: 'Add to editor' })).toBeVisible();
    expect(existsSync(unwritten)).toBe(false);
    await generate.getByRole('button', { name: 'Dismiss' }).click();
  });

  await connect(workbench, 'SQLITE');
  await run(workbench, `${text} select total from orders`);
  await expect.poll(() => gridRows(workbench)).toEqual([['12345678901234567890123456789.123456789']]);
  await expect(sideBar(workbench).getByRole('treeitem')).toHaveText(['Tables2', 'customer', 'orders']);
});
