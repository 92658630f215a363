import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import path from 'node:path';
import { ownClient } from './support/clients';
import { cell, connect, gridRows, run } from './support/querying';
import { expect, test, type Workbench } from './support/workbench';

const SHOP = `
  create table customer (id serial primary key, name varchar(20) not null, city text, credit numeric(9,2) default 100);
  create table orders (id bigint primary key, customer_id int references customer, total numeric(9,2), placed date);
  create table notes (customer_no int, note text);
  create view big_orders as select * from orders where total > 1000;
  insert into customer (name, city) values ('Ada', 'London'), ('Björn', 'Malmö'), ('Chen', null);
  insert into orders select n, 1 + n % 3, n * 1.25, date '2025-01-01' + n from generate_series(1, 1200) n;
  insert into notes values (2, 'pays late')`;

async function open(workbench: Workbench, table: string): Promise<void> {
  await workbench.page.getByRole('treeitem', { name: table, exact: true }).dblclick();
  await expect(workbench.document.locator('.table-query')).toContainText(table);
  await expect(cell(workbench, 0, 0)).toBeVisible();
}

const buttonOf = (workbench: Workbench) => (name: string) =>
  workbench.document.getByRole('button', { name, exact: true });

async function apply(workbench: Workbench): Promise<void> {
  await workbench.page.keyboard.press('ControlOrMeta+s');
  await workbench.page
    .getByRole('dialog', { name: /^Apply/ })
    .getByRole('button', { name: 'Apply' })
    .click();
}

test('a table is paged, filtered and sorted on the server, and leads to its related rows', async ({
  workbench,
}) => {
  const { page, document } = workbench;
  const button = buttonOf(workbench);
  const query = document.locator('.table-query');
  await connect(workbench, 'POSTGRES');
  await run(workbench, SHOP);
  await open(workbench, 'orders');

  await test.step('pages, sort and filters', async () => {
    await expect(document.getByRole('group', { name: 'Result rows' })).toBeFocused();
    await button('Count').click();
    await expect(document).toContainText('1–500 of 1,200');
    await button('Last page').click();
    await expect(cell(workbench, 0, 0)).toHaveText('1001');
    await document.locator('[col-id="2"] .column-sort').click();
    await expect(query).toContainText('ORDER BY "total", "id" LIMIT 500');
    await document.locator('[col-id="2"] .column-sort').click();
    await expect(cell(workbench, 0, 2)).toHaveText('1500.00');
    await cell(workbench, 0, 2).click();
    await button('Filter a column').click();
    await page.getByRole('dialog').getByLabel('Value').fill('< 1000,50');
    await page.keyboard.press('Enter');
    await expect(cell(workbench, 0, 2)).toHaveText('1000.00');

    const where = document.getByRole('textbox', { name: 'WHERE' });
    await where.fill('custmer_id = 2');
    await where.press('Enter');
    await expect(document.locator('.error-view')).toContainText('"custmer_id" does not exist');
    await where.fill('customer_id = 2');
    await where.press('Enter');
    await expect(query).toContainText('WHERE "total" < 1000.50 AND (customer_id = 2) ORDER BY "total" DESC');
    await expect(document).toContainText('267 rows');
    await workbench.screenshot('table');
    await workbench.checkAccessibility();
  });

  await test.step('a foreign key leads to its row, that to the rows that refer to it, and Back returns', async () => {
    await cell(workbench, 0, 1).click();
    await page.keyboard.press('Alt+ArrowRight');
    await expect.poll(() => gridRows(workbench)).toEqual([['2', 'Björn', 'Malmö', '100.00']]);
    await page.keyboard.press('Alt+ArrowDown');
    await page.getByRole('menuitem', { name: 'Rows of orders (customer_id)' }).click();
    await expect(document).toContainText('400 rows');
    await button('Back to customer').click();
    await button('Back to orders').click();
    await expect(document).toContainText('267 rows');
  });

  await test.step('a link of the user’s does the same', async () => {
    await open(workbench, 'notes');
    await expect(document).toContainText('Read-only. notes has no key');
    await button('Related').click();
    await page.getByRole('menuitem', { name: 'Link to another table…' }).click();
    await page.getByLabel('Refers to the table').selectOption({ label: 'customer' });
    await expect(page.getByLabel('Column 1 of the other table')).toHaveValue('id');
    await workbench.screenshot('table-link');
    await workbench.checkAccessibility();
    await page.getByRole('button', { name: 'Add link' }).click();
    await expect(cell(workbench, 0, 0)).toHaveClass(/is-link/);
    await document.getByRole('tab', { name: 'Keys' }).click();
    await expect(document).toContainText('notes (customer_no) → customer (id)');
    await workbench.screenshot('table-keys');
    await document.getByRole('tab', { name: 'Rows' }).click();
    await cell(workbench, 0, 0).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Go to customer (customer_no)' }).click();
    await expect(cell(workbench, 0, 1)).toHaveText('Björn');
  });

  await page.getByRole('treeitem', { name: /^Views/ }).dblclick();
  await open(workbench, 'big_orders');
  await document.getByRole('tab', { name: 'Source' }).click();
  await expect(document.locator('.sql-preview')).toContainText('orders.total > 1000');
});

test('edits are marked, outlive a kill, and are applied whole or not at all', async ({
  workbench,
  sources,
}) => {
  const button = buttonOf(workbench);
  const client = (sql: string) => ownClient(sources, 'POSTGRES', sql);
  const press = async (...keys: string[]) => {
    for (const key of keys) await workbench.page.keyboard.press(key);
  };
  const type = (text: string) => workbench.page.keyboard.type(text);
  await connect(workbench, 'POSTGRES');
  await run(workbench, `${SHOP}; delete from orders where customer_id = 3`);
  await open(workbench, 'customer');
  const edited = [
    ['1', "Ada O'Hara", 'NULL', '12.5'],
    ['2', 'Björn', 'Malmö', '100.00'],
    ['3', 'Chen', 'NULL', '100.00'],
    ['NULL', 'Dana', 'Cork', '7'],
    ['NULL', 'Eve', 'NULL', '8'],
  ];

  await test.step('typing, NULL, a refused value, rows, a paste and undo', async () => {
    await cell(workbench, 0, 1).click();
    await type("Ada O'Hara");
    await press('Tab', 'Delete', 'ArrowRight');
    await type('12,5\n');
    await expect(workbench.document.getByRole('alert')).toContainText('is not a number. Write it as 1234.5');
    await workbench.screenshot('table-refused');
    await press('Escape');
    await type('12.5\n');
    await press('ArrowDown', 'ControlOrMeta+Delete', 'ControlOrMeta+z', 'ArrowDown', 'ControlOrMeta+Delete');
    await press('ArrowUp', 'ControlOrMeta+d');
    await expect(cell(workbench, 3, 2)).toHaveText('Malmö');
    await cell(workbench, 3, 1).click();
    await workbench.page.evaluate(() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'Dana\tCork\t7\r\nEve\t\t8\r\n');
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
    await expect.poll(() => gridRows(workbench)).toEqual(edited);
    await expect(workbench.document).toContainText('Not applied: 1 row changed, 2 rows added, 1 row deleted');
    await workbench.screenshot('table-edits');
    await workbench.checkAccessibility();
  });

  await test.step('closing asks, and a kill loses nothing', async () => {
    await workbench.command('file.close');
    await workbench.page
      .getByRole('dialog', { name: 'Discard the changes?' })
      .getByRole('button', { name: 'Cancel' })
      .click();
    await expect
      .poll(() => spawnSync('grep', ['-rq', 'Eve', '--include=workspace.json', workbench.home]).status)
      .toBe(0);
    await workbench.restart({ kill: true });
    await button('Read the rows').click();
    await expect.poll(() => gridRows(workbench)).toEqual(edited);
  });

  await test.step('another’s change stops them all, until it has been seen', async () => {
    client("update customer set name = 'Lovelace' where id = 1");
    await apply(workbench);
    await expect(workbench.document.locator('.error-view')).toContainText(
      'id = 1: it has been changed since you read it',
    );
    await expect(workbench.document).toContainText('now has name = "Lovelace"');
    await workbench.screenshot('table-conflict');
    expect(client('select name from customer order by id')).toEqual(['Lovelace', 'Björn', 'Chen']);
    await button('Keep mine').click();
    await button('Review and apply…').click();
    const review = workbench.page.getByRole('dialog', { name: 'Apply 4 changes to public.customer?' });
    await expect(review).toContainText(
      `SET "name" = 'Ada O''Hara', "city" = NULL, "credit" = 12.5 WHERE "id" = 1;`,
    );
    await workbench.screenshot('table-review');
    await workbench.checkAccessibility();
    await press('Enter');
    await expect(cell(workbench, 3, 0)).toHaveText('5');
    expect(client('select * from customer order by id')).toEqual([
      "1|Ada O'Hara|NULL|12.50",
      '2|Björn|Malmö|100.00',
      '4|Dana|Cork|7.00',
      '5|Eve|NULL|8.00',
    ]);
  });

  await test.step('a table without a key is edited by one that the user picks', async () => {
    await open(workbench, 'notes');
    await button('Choose a key…').click();
    await workbench.page.getByRole('checkbox', { name: 'customer_no' }).check();
    await workbench.page.getByRole('button', { name: 'Use as key' }).click();
    await expect(button('Add a row')).toBeVisible();
    await cell(workbench, 0, 1).dblclick();
    await type('pays');
    await apply(workbench);
    await expect.poll(() => client('select note from notes')).toEqual(['pays']);
  });
});

test('the first version of stored edits opens', async ({ unstarted: workbench, sources }) => {
  const client = (sql: string) => ownClient(sources, 'SQLITE', sql);
  client('create table stock (id integer primary key, tag blob)');
  client("insert into stock values (1, null), (2, x'02'), (3, null)");
  cpSync(path.join(__dirname, 'fixtures/table-tab'), workbench.home, { recursive: true });
  await workbench.start();
  await expect(workbench.document).toContainText('These changes were sent, and no answer came');
  await workbench.page.keyboard.press('F5');
  await expect(cell(workbench, 1, 1)).toHaveText('0xFF');
  await apply(workbench);
  await expect
    .poll(() => client('select id, quote(tag) from stock'))
    .toEqual(['1|NULL', "2|X'FF'", '4|NULL']);
});
