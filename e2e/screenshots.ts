// Retakes docs/images/ from the real window: npm run build && npx tsx e2e/screenshots.ts
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../engine/base/installation';
import { ensureDisplay } from './support/display';
import { launchElectron } from './support/launch';
import {
  awaitRun,
  cell,
  connectionButton,
  connectionDialog,
  openConnectionDialog,
  resultsTab,
  run,
} from './support/querying';
import { administerPostgresql, startServers } from './support/servers';
import { createSources } from './support/sources';
import { expect as quickly, Workbench } from './support/workbench';

const expect = quickly.configure({ timeout: 60_000 });

const folder = path.join(packageRoot, 'docs', 'images');

const ledger = `
create table account (id integer primary key, name varchar(40) not null, opened date not null);
create table payment (id bigint primary key, account_id integer not null references account, amount numeric(24,9) not null, booked date, memo varchar(60));
create view balance as select account_id, sum(amount) as total from payment group by 1;
insert into account values (1, 'Sales', '2024-01-02'), (2, 'Freight', '2024-01-02'), (3, 'Refunds', '2024-03-11');
insert into payment
select 9007199254740992 + n, n % 3 + 1, n * 7919 % 10007 * 1234.567890123, date '2025-12-30' - n / 9, case when n % 4 > 0 then 'Invoice ' || 6000 - n end
from generate_series(1, 4000) n;
comment on column payment.booked is 'The day on which it reached the account';
analyze`;

const bestCustomers = `SELECT c.name, c.city, count(*) AS orders,
       max(o.shipped_on) AS last_shipped
FROM customer c
JOIN orders o ON o.customer_id = c.id
GROUP BY c.id
ORDER BY orders DESC;`;

const monthlySales = `SELECT date(ordered_at, 'start of month') AS month, country, sum(total_cents) AS cents
FROM orders o
JOIN order_total ON order_id = o.id
JOIN customer c ON c.id = customer_id
GROUP BY 1, 2`;

async function take({ page }: Workbench, name: string, theme: 'light' | 'dark' = 'light') {
  await page.emulateMedia({ colorScheme: theme });
  await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
  await page.mouse.move(0, 0);
  const dialog = page.getByRole('dialog');
  await ((await dialog.count()) > 0 ? dialog : page).screenshot({ path: path.join(folder, `${name}.png`) });
}

/** On the sample database. */
async function pictures(workbench: Workbench) {
  const { page, document } = workbench;
  await run(workbench, monthlySales);
  await document.getByRole('button', { name: 'Chart' }).click();
  await expect(document.getByRole('group', { name: /^Line of/ })).toBeFocused();
  await take(workbench, 'chart');
  await resultsTab(workbench, 'Result 1').click();
  await cell(workbench, 0, 2).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Profile this column' }).click();
  await expect(document.getByRole('group', { name: /^Profile of/ })).toBeFocused();
  await take(workbench, 'profile');

  await page.getByRole('treeitem', { name: 'orders', exact: true }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Diagram with its neighbours' }).click();
  await page
    .getByRole('dialog')
    .getByRole('group', { name: /^order_line/ })
    .press('n');
  await expect(page.getByRole('dialog')).toContainText('4 tables');
  await take(workbench, 'diagram');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();

  await resultsTab(workbench, 'Result 1').click();
  await run(workbench, 'SELECT id, name, price_cents, details FROM product');
  await cell(workbench, 4, 2).click();
  await cell(workbench, 0, 2).click({ modifiers: ['Shift'] });
  await page.keyboard.press('r');
  await expect(workbench.statusBar).toContainText('Sum');
  await take(workbench, 'grid');
  await page.keyboard.press('r');
}

async function tour(workbench: Workbench) {
  const { page, document } = workbench;
  await workbench.command('help.sample');
  await expect(connectionButton(workbench)).toHaveAccessibleName(/, connected/);
  await run(workbench, 'SELECT * FROM product');
  await cell(workbench, 0, 4).dblclick();
  await expect(page.getByRole('dialog').locator('pre')).toContainText('celsius');
  await take(workbench, 'value-viewer');
  await page.keyboard.press('Escape');
  await pictures(workbench);
  await run(workbench, bestCustomers);

  await workbench.newDocument();
  const dialog = await openConnectionDialog(workbench);
  await dialog.getByLabel('User or system DSN').selectOption('POSTGRES');
  await dialog.getByLabel('Name', { exact: true }).fill('Ledger');
  await dialog.getByRole('radio', { name: 'orange' }).check();
  await dialog.getByLabel('Save this connection').check();
  await dialog.getByRole('button', { name: 'Test' }).click();
  await expect(dialog).toContainText('Connected to PostgreSQL');
  await take(workbench, 'connection');
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(connectionDialog(workbench)).toBeHidden();

  await run(
    workbench,
    `DO $$ BEGIN RAISE NOTICE 'Closing the year'; END $$;\nINSERT INTO account VALUES (4, 'Customs', {d '2026-01-02'});\nINSERT INTO account VALUES (2, 'Postage', {d '2026-01-02'});\nSELECT * FROM account;`,
  );
  await resultsTab(workbench, /Diagnostics/).click();
  await take(workbench, 'diagnostics', 'dark');
  await document.getByRole('button', { name: 'Cancel the rest' }).click();
  await document.getByRole('button', { name: 'Clear' }).click();

  await page.keyboard.press('ControlOrMeta+p');
  await page.keyboard.type('account');
  await expect(page.getByRole('option', { name: /^booked/ })).toBeVisible();
  await take(workbench, 'search');
  await page.keyboard.press('Escape');

  await workbench.setText(
    'SELECT a.name, sum(p.amount)\nFROM payment p\nJOIN account a ON a.id = p.account_id\nGROUP BY a.name;',
  );
  await workbench.editor.press('ControlOrMeta+Shift+Enter');
  await expect(document.getByRole('tree', { name: 'Plan' })).toBeFocused();
  await take(workbench, 'plan');

  await workbench.setText(
    `SELECT p.id, p.amount, p.memo\nFROM payment p\nWHERE p.booked >= {d '2025-10-01'}\nORDER BY p.id;`,
  );
  await awaitRun(workbench, () => workbench.editor.press('F5'));
  await workbench.command('window.tile');
  await expect(page.locator('.dv-groupview')).toHaveCount(2);
  await page.getByRole('treeitem', { name: 'payment', exact: true }).locator('.lookup-twisty').click();
  await expect(page.getByRole('treeitem', { name: /amount/ })).toBeVisible();
  await cell(workbench, 1, 1).click();
  await cell(workbench, 4, 1).click({ modifiers: ['Shift'] });
  await take(workbench, 'workbench');

  await workbench.command('window.gather');
  await page.getByRole('treeitem', { name: 'payment', exact: true }).dblclick();
  await cell(workbench, 1, 4).click();
  await page.keyboard.type('Credit note 17\n');
  await cell(workbench, 4, 0).click();
  await page.keyboard.press('ControlOrMeta+Delete');
  await cell(workbench, 2, 2).click();
  await page.keyboard.type('1250.75\n');
  await expect(cell(workbench, 2, 2)).toHaveText('1250.75');
  await take(workbench, 'table');
}

async function main() {
  const stopServers = await startServers();
  const stopDisplay = await ensureDisplay();
  const sources = createSources();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ...sources.env, ODBCWB_HOME: home } }), home);
  try {
    administerPostgresql(sources.ports.postgresql, ledger, sources.database);
    mkdirSync(folder, { recursive: true });
    await workbench.start();
    await tour(workbench);
  } finally {
    await workbench.running?.kill();
    sources.dispose();
    stopDisplay();
    await stopServers();
  }
}

void main();
