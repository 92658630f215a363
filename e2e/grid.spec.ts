import { readFileSync } from 'node:fs';
import path from 'node:path';
import { awaitRun, cell, connect, gridRows, run } from './support/querying';
import { expect, test, type Workbench } from './support/workbench';

const headers = ({ document }: Workbench) =>
  document
    .locator('.column-name')
    .evaluateAll((names) =>
      names
        .sort((a, b) => a.getBoundingClientRect().left - b.getBoundingClientRect().left)
        .map((name) => name.textContent),
    );

const ORDERS = `select * from (values
  (9007199254740993, '00123'::varchar(8), 9.99::numeric(8,2), date '2025-05-31', '{"a":[1]}'::jsonb, '<o><n>1</n></o>'::xml),
  (2, '=1+1', 12.50, '2025-06-01', null, null),
  (3, 'c', 0.02, '2025-06-13', '[]', null)) t (id, code, amount, day, doc, note)`;

test('typed filters are understood or refused, and last through another run and into an export', async ({
  workbench,
  sources,
}) => {
  const { page, document } = workbench;
  const codes = () => expect.poll(async () => (await gridRows(workbench)).map((row) => row[1]));
  const filter = async (column: number, value: string) => {
    await cell(workbench, 0, column).click();
    await document.getByRole('button', { name: 'Filter a column' }).click();
    await page.getByLabel('Value').fill(value);
    await page.keyboard.press('Enter');
  };
  await connect(workbench, 'POSTGRES');
  await run(workbench, ORDERS);
  await filter(2, '< 12,50');
  await codes().toEqual(['00123', 'c']);
  await expect(document.getByRole('button', { name: 'Remove the filter amount < 12.50' })).toBeVisible();
  await filter(3, '>= 01/05/2025');
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText(
    '"01/05/2025" has two meanings. Write 2025-05-01 or 2025-01-05.',
  );
  await page.getByLabel('Value').fill('>= 01.05.2025');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toBeHidden();
  await cell(workbench, 0, 2).click();
  await page.keyboard.press('s');
  await codes().toEqual(['c', '00123']);
  await cell(workbench, 0, 4).click();
  await cell(workbench, 0, 5).click({ modifiers: ['Shift'] });
  await page.keyboard.press('h');

  await awaitRun(workbench, () => workbench.editor.press('F5'));
  await expect(document).toContainText('Sorted and filtered over all rows');
  await codes().toEqual(['c', '00123']);
  await expect.poll(() => headers(workbench)).toEqual(['id', 'code', 'amount', 'day']);

  const exported = async (choice: string) => {
    const file = path.join(sources.folder, `${choice}.csv`);
    await document.getByRole('button', { name: 'Export…' }).click();
    await page.getByRole('button', { name: choice }).click();
    await workbench.answerFileDialog(file, () =>
      page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click(),
    );
    await expect(page.getByText(`to ${file}`)).toBeVisible();
    return readFileSync(file, 'utf8').trim().split(/\r?\n/);
  };
  expect(await exported('As shown')).toEqual([
    'id,code,amount,day',
    '3,c,0.02,2025-06-13',
    '9007199254740993,00123,9.99,2025-05-31',
  ]);
  expect(await exported('All rows')).toHaveLength(4);
});

test('columns move, freeze and hide; a selection is added up, shown as a record, and copied with its formats', async ({
  workbench,
}) => {
  const { page, document, statusBar } = workbench;
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const header = (column: number) => document.locator(`.ag-header-cell[col-id="${column}"]`);
  await connect(workbench, 'POSTGRES');
  await run(workbench, ORDERS);
  await expect(header(4).locator('.column-type')).toHaveText('jsonb');
  await expect(header(4).locator('.column-header')).toHaveAttribute('title', /ODBC type SQL_W\w*VARCHAR/);

  await header(0).locator('.column-name').click();
  await expect(statusBar.getByRole('group', { name: 'Selection' })).toHaveText(
    'Count 3Sum 9007199254740998Average ≈ 3002399751580332.6666666667Min 2Max 9007199254740993',
  );

  await cell(workbench, 0, 0).click();
  await cell(workbench, 1, 2).click({ modifiers: ['Shift'] });
  await press('ControlOrMeta+c');
  await expect(page.getByText('Copied 2 rows.')).toBeVisible();
  // What a spreadsheet gets when it is pasted into.
  const listening = await page.evaluateHandle(() => ({
    pasted: new Promise((resolve) =>
      window.addEventListener('paste', ({ clipboardData }) => {
        const table = new DOMParser().parseFromString(clipboardData!.getData('text/html'), 'text/html');
        resolve(
          [...table.querySelectorAll('td')].map((td) => [
            td.textContent,
            /mso-number-format:'\\@'/.test(td.getAttribute('style') ?? ''),
          ]),
        );
      }),
    ),
  }));
  await press('ControlOrMeta+v');
  expect(await listening.evaluate(({ pasted }) => pasted)).toEqual([
    ['9007199254740993', true],
    ['00123', true],
    ['9.99', false],
    ['2', false],
    ['=1+1', true],
    ['12.50', false],
  ]);

  await press('ControlOrMeta+Home', 'g');
  await page.keyboard.type('day');
  await press('Enter');
  await expect(cell(workbench, 0, 3)).toHaveClass(/is-active/);
  await press('f', 'ArrowRight', 'Alt+Shift+ArrowRight', 'ArrowRight', 'h');
  await expect.poll(() => headers(workbench)).toEqual(['day', 'code', 'id', 'doc', 'note']);
  await header(5).hover();
  await page.mouse.down();
  await header(1).hover();
  await page.mouse.up();
  await expect.poll(() => headers(workbench)).toEqual(['day', 'note', 'code', 'id', 'doc']);
  await press('ControlOrMeta+Home', 'Shift+ArrowRight', 'Shift+ArrowRight', 'ControlOrMeta+c');
  await expect.poll(() => workbench.clipboardText()).toMatch(/^2025-05-31\t<o><n>1<\/n><\/o>\t00123\s+$/);

  await press('Home', 'ArrowRight', 'r');
  const record = document.getByRole('region', { name: 'Record view' });
  await expect(record.locator('pre')).toHaveText('<o>\n  <n>1</n>\n</o>');
  await press('End');
  await expect(record.locator('pre')).toHaveText('{\n  "a": [\n    1\n  ]\n}');
  await press('Home', 'Shift+ArrowDown', 'Shift+ArrowDown');
  await expect(record.getByRole('heading')).toHaveText('Row 3');
  await expect(statusBar).toContainText('Min 2025-05-31Max 2025-06-13');
  await workbench.screenshot('record');
  await workbench.checkAccessibility();
  await document.getByRole('button', { name: '1 hidden column' }).click();
  await page.getByRole('menuitem', { name: 'amount' }).click();
  await expect(record.getByRole('option')).toHaveCount(6);
});

test('a header says when the driver changes the values', async ({ workbench }) => {
  await connect(workbench, 'SQLITE');
  await run(
    workbench,
    'create table t (x real, n integer); insert into t values (0.1 + 0.2, 1); select * from t',
  );
  await expect(workbench.document.locator('.column-note')).toHaveAccessibleName(/only 15 digits/);
});
