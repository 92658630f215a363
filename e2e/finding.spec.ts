import { cell, connect, connectionButton, gridRows, run } from './support/querying';
import { expect, test } from './support/workbench';

test('the side bar connects from the first screen and switches database and schema, and Ctrl+K opens any table', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const tree = page.getByRole('tree', { name: 'Connections' });
  const choose = async (button: RegExp, name: string) => {
    await page.getByRole('button', { name: button }).click();
    await page.keyboard.type(name);
    await page.keyboard.press('Enter');
  };
  await expect(tree.getByRole('treeitem')).toHaveText([/Data sources/, /MARIADB/, /POSTGRES/, /SQLITE/]);
  await workbench.screenshot('connections');
  await workbench.command('finding.connections');
  await expect(tree).toBeFocused();
  await page.keyboard.type('po');
  await page.keyboard.press('Enter');
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: POSTGRES, connected');
  await run(
    workbench,
    `create schema erp; create table erp.kna1 (kunnr int, ort01 text); comment on column erp.kna1.ort01 is 'Town of the customer';
     insert into erp.kna1 values (7, 'Graz'); create table town (name text); insert into town values ('Linz')`,
  );

  await choose(/^Schema: public/, 'erp');
  await expect(page.getByRole('button', { name: 'Schema: erp' })).toBeVisible();
  await run(workbench, 'select ort01 from kna1');
  await expect(cell(workbench, 0, 0)).toHaveText('Graz');
  await choose(/^Database:/, 'postgres');
  await expect(page.getByRole('button', { name: 'Database: postgres' })).toBeEnabled();
  await run(workbench, 'select current_database()');
  await expect(cell(workbench, 0, 0)).toHaveText('postgres');
  await choose(/^Database:/, sources.database);
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: POSTGRES, connected');

  // Enter comes before the catalog is read.
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('kna1');
  await page.keyboard.press('Enter');
  await expect.poll(() => gridRows(workbench)).toEqual([['7', 'Graz']]);
  await page.keyboard.press('ControlOrMeta+k');
  await page.keyboard.type('town');
  await expect(page.getByRole('dialog').getByRole('option')).toHaveText([
    'townpublic · table',
    'ort01erp.kna1 · textTown of the customer',
  ]);
  await workbench.screenshot('search');
  await workbench.checkAccessibility();
  await page.keyboard.press('ArrowDown');
  await expect(page.getByRole('option', { name: /ort01/ })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect.poll(() => gridRows(workbench)).toEqual([['Linz']]);

  await workbench.newDocument();
  await connect(workbench, { file: sources.sqliteFile });
  await expect(tree.getByRole('treeitem', { name: 'test.sqlite, connected' })).toHaveAttribute(
    'aria-current',
    'true',
  );
  await tree.getByRole('treeitem', { name: /^POSTGRES/ }).click();
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: POSTGRES, connected');
});
