import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { cell, connect, resultsTab, run } from './support/querying';
import { expect, test, type Workbench } from './support/workbench';

async function save(workbench: Workbench, name: string, file: string): Promise<void> {
  const { page } = workbench;
  await page.getByRole('button', { name: `Save the ${name}` }).click();
  await workbench.answerFileDialog(file, () =>
    page.getByRole('menuitem', { name: `As ${path.extname(file).slice(1)}…` }).click(),
  );
  await expect(page.getByText(`Saved ${file}`)).toBeVisible();
}

/** The words of an SVG file, as Python's XML parser reads them. */
function wordsOf(file: string): string {
  const script =
    'import sys, xml.etree.ElementTree as t; print("|".join(t.parse(sys.argv[1]).getroot().itertext()))';
  return execFileSync('python3', ['-X', 'utf8', '-c', script, file], { encoding: 'utf8' });
}

test('a result is charted and profiled, by keyboard, and says when its rows are not all', async ({
  workbench,
  sources,
}) => {
  const { page, document } = workbench;
  const readout = document.locator('.figure-readout');
  await connect(workbench, 'POSTGRES');
  await run(
    workbench,
    `select n as id, date '2025-01-01' + n / 30 as day, (array['North', 'South', '<West> & co'])[n % 3 + 1] as region,
       nullif(n * n % 97 + n / 40 * (n % 3), 0) * 0.10 as total from generate_series(0, 2999) n`,
  );
  await expect(cell(workbench, 0, 0)).toBeVisible();
  await document.getByRole('button', { name: 'Chart' }).click();
  const line = document.getByRole('group', { name: /^Line of Sum of total by day/ });
  await expect(line).toBeFocused();
  await expect(line).toContainText('Only the first 1,000 rows of the result are fetched.');
  await document.getByRole('button', { name: 'Fetch all' }).click();
  await expect(line).not.toContainText('Only the first');
  await line.press('End');
  await expect(readout).toContainText('2025-04-10, <West> & co: ');
  await workbench.screenshot('line');
  await workbench.checkAccessibility();

  await document.getByLabel('Kind of chart').selectOption('Bars');
  await document.getByLabel('Split by').selectOption('nothing');
  await document.getByRole('combobox', { name: /^X/ }).selectOption('region');
  await document.getByRole('group', { name: /^Bars of Sum of total by region/ }).press('Home');
  const north = Array.from({ length: 1000 }, (_, n) => (9 * n * n) % 97).filter(Boolean);
  await expect(readout).toHaveText(
    `North, total: ${(north.reduce((a, b) => a + b) / 10).toFixed(2)} (sum of ${north.length} rows)`,
  );
  await workbench.screenshot('bars');
  const [svg, png] = ['chart.svg', 'chart.png'].map((name) => path.join(sources.folder, name)) as [
    string,
    string,
  ];
  await save(workbench, 'chart', svg);
  expect(wordsOf(svg)).toMatch(/North\|South\|<West> & co.*Left out for being NULL/);
  expect(readFileSync(svg, 'utf8')).not.toContain('var(');
  await save(workbench, 'chart', png);
  const { width } = (await document.locator('.figure-room > svg').boundingBox())!;
  expect([readFileSync(png).toString('latin1', 1, 4), readFileSync(png).readUInt32BE(16)]).toEqual([
    'PNG',
    2 * width,
  ]);

  await resultsTab(workbench, 'Result 1').click();
  await cell(workbench, 0, 3).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Profile this column' }).click();
  await expect(
    document.getByRole('group', { name: /^Profile of total: Rows 3,000, NULL 1\d/ }),
  ).toBeFocused();
  await page.keyboard.press('End');
  await expect(readout).toHaveText(/^From \d+: \d+ rows?$/);
  await workbench.screenshot('profile');
  await workbench.checkAccessibility();
  await document.getByRole('combobox', { name: 'Column' }).selectOption('region');
  await expect(
    document.getByRole('group', { name: /^Profile of region: Rows 3,000, NULL 0, Distinct 3/ }),
  ).toBeVisible();
  await save(workbench, 'profile', svg);
  expect(wordsOf(svg)).toContain('Commonest values');
});

test('a plan marks its costly step without running, and a diagram grows from one table', async ({
  workbench,
  sources,
}) => {
  const { page, document } = workbench;
  await connect(workbench, 'POSTGRES');
  await run(
    workbench,
    `create table region (id int primary key, name text);
     create table customer (id int primary key, name varchar(40), region_id int references region, parent_id int references customer);
     create table orders (id int primary key, customer_id int references customer, total numeric(10,2), placed date);
     create table line (order_id int references orders, position int, amount numeric(10,2), primary key (order_id, position));
     create table note (body text);
     insert into customer values (1, 'Ann'); insert into orders select n, 1, n from generate_series(1, 5000) n; analyze`,
  );
  await workbench.setText(
    "delete from orders o using customer c where c.id = o.customer_id and c.name = 'Ann'",
  );
  await workbench.editor.press('ControlOrMeta+Shift+Enter');
  const plan = document.getByRole('tree', { name: 'Plan' });
  await expect(plan).toBeFocused();
  await expect(
    plan.getByRole('treeitem', { name: /^Seq Scan on orders o, 5,000 rows, costly/ }),
  ).toBeVisible();
  const details = document.getByRole('region', { name: 'About the step' });
  await page.keyboard.press('Home');
  await expect(details).toContainText('Delete on orders o');
  await plan.getByRole('treeitem', { name: /on customer/ }).click();
  await expect(details).toContainText("'Ann'");
  await workbench.screenshot('plan');
  await workbench.checkAccessibility();
  const file = path.join(sources.folder, 'picture.svg');
  await save(workbench, 'plan', file);
  expect(wordsOf(file)).toContain('Delete on orders o');
  await run(workbench, 'select count(*) from orders');
  await expect(cell(workbench, 0, 0)).toHaveText('5000');

  await page.getByRole('treeitem', { name: 'orders', exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Diagram with its neighbours' }).click();
  const diagram = page.getByRole('dialog', { name: 'Diagram of public.orders' });
  await expect(diagram).toContainText('3 tables, 3 links');
  await diagram
    .getByRole('group', { name: /^customer, parent_id refers to customer, orders refers to it/ })
    .focus();
  await page.keyboard.press('n');
  await expect(diagram).toContainText('4 tables, 4 links');
  await diagram.getByRole('button', { name: 'Add table…' }).click();
  await page.keyboard.type('note');
  await page.keyboard.press('Enter');
  await expect(diagram).toContainText('5 tables, 4 links');
  await workbench.screenshot('diagram');
  await workbench.checkAccessibility();
  await diagram.getByRole('group', { name: 'note', exact: true }).press('Delete');
  await save(workbench, 'diagram', file);
  expect(wordsOf(file)).toMatch(/orders\|PK\|id\|integer.*region/);
  expect(wordsOf(file)).not.toContain('body');
  await diagram.getByRole('group', { name: /^customer/ }).press('Enter');
  await expect(cell(workbench, 0, 1)).toHaveText('Ann');
  await cell(workbench, 0, 1).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Profile this column' }).click();
  await expect(
    page.getByRole('dialog').getByRole('group', { name: /^Profile of name: Rows 1, .*Maximum Ann/ }),
  ).toBeVisible();
  await workbench.screenshot('table-profile');
});
