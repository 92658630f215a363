import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { askOwnClient } from './support/own-client';
import { awaitRun, connect, connectionButton, gridRows, run } from './support/querying';
import { expect, test } from './support/workbench';

test('Local SQL joins a connection, a file and a result', async ({ workbench, sources }) => {
  const { page } = workbench;
  askOwnClient(
    sources,
    'POSTGRES',
    "create table sold (sku text, amount numeric(20,2)); insert into sold values ('a', 0.10), ('a', 0.20), ('b', 5)",
  );
  const file = path.join(sources.folder, 'targets.csv');
  writeFileSync(file, 'sku,target\na,0.30\nb,1.25\n');
  await connect(workbench, { file });
  await run(workbench, 'select sum(target) from targets');
  await expect.poll(() => gridRows(workbench)).toEqual([['1.55']]);
  await workbench.newDocument();
  await connect(workbench, 'POSTGRES');
  await run(workbench, "select 'a' as sku, 'Assam' as name");
  await workbench.document.getByRole('button', { name: 'Query these rows' }).click();
  await expect(connectionButton(workbench)).toHaveAccessibleName('Connection: Local SQL, connected');
  await expect.poll(() => gridRows(workbench)).toEqual([['a', 'Assam']]);

  await run(
    workbench,
    `select name, sum(amount) - target as surplus
from postgres.sold join targets using (sku) left join query_2_result_1 using (sku)
group by name, target order by 1`,
  );
  await expect
    .poll(() => gridRows(workbench))
    .toEqual([
      ['Assam', '0.00'],
      ['NULL', '3.75'],
    ]);
  for (const name of ['postgres', 'targets', 'query_2_result_1'])
    await expect(page.getByRole('treeitem', { name, exact: true })).toBeVisible();
  await workbench.screenshot('local-sql');

  await workbench.setText('select * from postgres');
  await page.keyboard.press('ControlOrMeta+End');
  await page.keyboard.type('.so');
  await expect(page.locator('.suggest-widget')).toContainText('sold');
  await page.keyboard.press('Escape');

  await workbench.setText("from remote('postgres', 'select pg_sleep(60)::text')");
  await awaitRun(workbench, () => workbench.editor.press('F5'), /running/);
  await stop(workbench);
  await run(workbench, 'select count(*) from postgres.sold');
  await expect.poll(() => gridRows(workbench)).toEqual([['3']]);
});

async function stop(workbench) {
  await workbench.page.keyboard.press('Shift+F5');
  await expect(workbench.statusBar.locator('[data-run]')).toHaveAttribute('data-phase', 'cancelled');
}

test('all tables are copied, and a comparison then marks the cells that were changed', async ({
  workbench,
  sources,
}) => {
  const { page } = workbench;
  const [from, to] = ['from', 'to'].map((name) => path.join(sources.folder, `${name}.sqlite`));
  for (const file of [from, to]) writeFileSync(file, '');
  await connect(workbench, { file: to });
  await workbench.newDocument();
  await connect(workbench, { file: from });
  await run(
    workbench,
    `create table town (id integer primary key, name text, people int, note text);
create table road (town int references town); create view names as select name from town;
insert into town values (1, 'York', 141685, null), (2, 'Łódź', 655279, 'film school'), (3, 'Lyon', 522250, null);`,
  );
  await workbench.command('export.copyDatabase');
  await expect(page.getByRole('dialog')).toContainText('Not carried over: The view names.');
  await workbench.checkAccessibility();
  await workbench.screenshot('move-dialog');
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(workbench.document).toContainText(
    'The target has 2 tables with 3 rows, 0 indexes and 1 foreign key.',
  );

  await run(
    workbench,
    `update town set name = 'Lodz' where id = 2; update town set note = '' where id = 1;
delete from town where id = 3; insert into town values (4, 'Brno', 396101, null);`,
  );
  await workbench.command('local.compare');
  await workbench.screenshot('compare-dialog');
  await page.getByRole('button', { name: 'Compare', exact: true }).click();
  const grid = page.getByRole('table', { name: 'Differences in town' });
  await expect(grid.locator('tbody:has-text("changed") mark')).toHaveText(['""', 'NULL', 'Lodz', 'Łódź']);
  await expect(grid.getByRole('rowheader')).toHaveText(['changed', 'changed', 'only left', 'only right']);
  await expect(workbench.document).toContainText(`odbcwb compare --left '${from}' --right '${to}'`);
  await workbench.checkAccessibility();
  await workbench.screenshot('comparison');

  const script = path.join(sources.folder, 'equal.sql');
  await workbench.answerFileDialog(script, () => page.getByRole('button', { name: 'Save script…' }).click());
  await expect(workbench.document).toContainText(`Saved ${script}.`);
  expect(readFileSync(script, 'utf8')).toContain(`UPDATE "town" SET "name" = 'Lodz' WHERE "id" = 2;`);
});

test('without any driver, the sample opens and a data file is attached', async ({
  unstarted: workbench,
  sources,
}) => {
  const bare = mkdtempSync(path.join(sources.folder, 'bare-'));
  writeFileSync(path.join(bare, 'cities.csv'), 'city,people\nYork,141685\n');
  await workbench.start({ env: { ODBCSYSINI: bare, ODBCINI: path.join(bare, 'odbc.ini') } });
  await workbench.page.getByRole('button', { name: 'Open the sample database' }).first().click();
  await expect(connectionButton(workbench)).toHaveAccessibleName(/in memory\), connected/);
  await workbench.answerFileDialog(path.join(bare, 'cities.csv'), () => workbench.command('local.attach'));
  await expect(workbench.page.getByRole('treeitem', { name: 'cities', exact: true })).toBeVisible();
  await run(
    workbench,
    'select (select max(shipped_on) from orders), count(*), max(people) from customer join cities using (city)',
  );
  await expect.poll(() => gridRows(workbench)).toEqual([['2025-12-30', '1', '141685']]);
});

test('an import is verified unless that is turned off', async ({ workbench, sources }) => {
  const { page } = workbench;
  askOwnClient(
    sources,
    'SQLITE',
    'create table loud (word text); create trigger shout after insert on loud begin update loud set word = upper(word); end',
  );
  const file = path.join(sources.folder, 'loud.csv');
  writeFileSync(file, 'word\nhush\n');
  await connect(workbench, 'SQLITE');
  const load = async (verifies) => {
    await workbench.answerFileDialog(file, () => workbench.command('sources.importCsv'));
    await page.getByRole('dialog').getByLabel('Into', { exact: true }).selectOption('insert');
    if (!verifies) await page.getByLabel('Verify').uncheck();
    await workbench.screenshot('import-verify');
    await page.getByRole('button', { name: 'Import', exact: true }).click();
  };
  await load(true);
  await expect(workbench.document).toContainText('"hush" was written, and "HUSH" was read back');
  await load(false);
  await expect(workbench.document).toContainText('Imported 1 row');
  expect(askOwnClient(sources, 'SQLITE', 'select word from loud')).toEqual(['HUSH']);
});
