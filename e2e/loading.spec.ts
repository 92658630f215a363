import { readFileSync } from 'node:fs';
import path from 'node:path';
import { saveWorkbook } from './support/workbooks';
import { connect, gridRows, run } from './support/querying';
import { administerPostgresql } from './support/servers';
import { expect, test } from './support/workbench';

const BOOK = `
sheet.title = 'Read me'; sheet.append(['Counted in March'])
stock = book.create_sheet('Stock')
for row in [['Item No', 'Code', 'Qty'], [1, '1,250', 10], [2, 'B', 'many'], [3, 'C', 30]]: stock.append(row)`;

test("upserts a workbook's sheet after a dry run, and replaces the rows from a result", async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const psql = (sql) => administerPostgresql(sources.ports.postgresql, sql, sources.database);
  psql(
    "create table stock (item_no int primary key, code text, qty int); insert into stock values (1, 'A', 1)",
  );
  const file = saveWorkbook(BOOK, path.join(sources.folder, 'stock.xlsx'));
  const rejects = path.join(sources.folder, 'refused.csv');
  await connect(workbench, 'POSTGRES');

  await workbench.answerFileDialog(file, () => workbench.command('sources.importCsv'));
  const dialog = page.getByRole('dialog', { name: /^Import a file/ });
  await expect(dialog).toContainText('several sheets');
  await expect(dialog.getByLabel('Delimiter')).toHaveCount(0);
  await dialog.getByLabel('Sheet').selectOption({ label: 'Stock' });
  await dialog.getByLabel('Into', { exact: true }).selectOption('upsert');
  await expect(dialog).toContainText('row 3 has "many"');
  await expect(dialog.getByRole('button', { name: 'Import' })).toBeDisabled();
  await workbench.answerFileDialog(rejects, () =>
    dialog.getByRole('button', { name: 'Set refused rows aside' }).click(),
  );
  await expect(dialog.getByRole('row').nth(1).getByRole('cell')).toHaveText(['1', '1,250', '10']);
  await workbench.checkAccessibility();
  await workbench.screenshot('import-upsert');

  await dialog.getByRole('button', { name: 'Dry run' }).click();
  const check = workbench.document.getByRole('region', { name: /^Checking/ });
  await expect(check).toContainText('2 rows passed the checks, and nothing was written. 1 row was refused');
  expect(psql('select * from stock')).toBe('1|A|1\n');
  await workbench.screenshot('import-dry-run');
  await check.getByRole('button', { name: 'Back to the dialog' }).click();
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(workbench.document.getByRole('region', { name: /^Importing/ })).toContainText(
    'Imported 2 rows into stock. 1 row was refused',
  );
  expect(psql('select * from stock order by 1')).toBe('1|1,250|10\n3|C|30\n');
  expect(readFileSync(rejects, 'utf8')).toMatch(/^line,reason,Item No,Code,Qty\n3,.*,2,B,many\n$/);

  await run(workbench, 'select 7 as item_no');
  await expect.poll(() => gridRows(workbench)).toEqual([['7']]);
  await workbench.command('export.copyToConnection');
  const copying = page.getByRole('dialog', { name: /^Copy result/ });
  await copying.getByLabel('Table name').fill('stock');
  await copying.getByLabel('Into', { exact: true }).selectOption('upsert');
  await copying.getByLabel('Key columns').fill('code');
  await expect(copying).toContainText('no column code, which is a part of the key');
  await copying.getByLabel('Into', { exact: true }).selectOption('replace');
  await expect(copying.getByRole('cell', { name: 'integer' })).toBeVisible();
  await workbench.screenshot('copy-replace');
  await copying.getByRole('button', { name: 'Copy', exact: true }).click();
  await page
    .getByRole('dialog', { name: 'Replace all rows?' })
    .getByRole('button', { name: 'Replace' })
    .click();
  await expect(workbench.document.getByRole('region', { name: /^Copying/ })).toContainText('Copied 1 row');
  expect(psql('select * from stock')).toBe('7||\n');
});
