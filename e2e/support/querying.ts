// Connecting and running, as a user does them, in the active document.
import type { Locator } from '@playwright/test';
import { expect, type Workbench } from './workbench';

export type Target = string | { file: string };

export function connectionButton(workbench: Workbench): Locator {
  return workbench.document.getByRole('button', { name: /^Connection:/ });
}

export function connectionDialog(workbench: Workbench): Locator {
  return workbench.page.getByRole('dialog', { name: 'Open ODBC connection' });
}

/** Opens the dialog for the active document, or for a new one if there is none. */
export async function openConnectionDialog(workbench: Workbench): Promise<Locator> {
  if ((await workbench.document.count()) === 0) await workbench.newDocument();
  await connectionButton(workbench).click();
  await workbench.page.getByRole('menuitem', { name: 'Connect to…' }).click();
  return connectionDialog(workbench);
}

/** `target` is a DSN's name, a connection string, or a file or folder. */
export async function connect(
  workbench: Workbench,
  target: Target,
  { readOnly = false, nodeOdbc = false, production = false } = {},
): Promise<void> {
  const dialog = await openConnectionDialog(workbench);
  if (typeof target !== 'string') {
    await dialog.getByRole('tab', { name: 'File' }).click();
    await dialog.getByLabel('File or folder').fill(target.file);
  } else if (target.includes('=')) {
    await dialog.getByRole('tab', { name: 'Connection string' }).click();
    await dialog.getByRole('textbox', { name: 'Connection string' }).fill(target);
  } else {
    await dialog.getByLabel('User or system DSN').selectOption(target);
  }
  if (readOnly) await dialog.getByLabel('Read-only').check();
  if (production) await dialog.getByLabel('Production').check();
  if (nodeOdbc) await dialog.getByText('Advanced').click();
  if (nodeOdbc) await dialog.getByLabel('Binding').selectOption('node-odbc');
  await dialog.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(dialog).toBeHidden();
  await expect(connectionButton(workbench)).toHaveAccessibleName(/, connected$/);
}

/** Does what starts a run, and waits until that run has reached one of the phases. */
export async function awaitRun(
  workbench: Workbench,
  start: () => Promise<unknown>,
  phases = /done|cancelled|asking/,
): Promise<void> {
  const status = workbench.statusBar.locator('[data-run]');
  const [before = ''] = await status.evaluateAll((found: HTMLElement[]) =>
    found.map((one) => one.dataset.run),
  );
  await start();
  await expect(status.and(workbench.page.locator(`:not([data-run="${before}"])`))).toHaveAttribute(
    'data-phase',
    phases,
  );
}

/** Replaces the editor's text and runs it all. Returns when the run has ended or asks something. */
export async function run(workbench: Workbench, sql: string): Promise<void> {
  await workbench.setText(sql);
  await awaitRun(workbench, () => workbench.editor.press('F5'));
}

/** Rows and columns count from 0. */
export function cell(workbench: Workbench, row: number, column: number): Locator {
  return workbench.document.locator(`.ag-row[row-index="${row}"] .ag-cell[col-id="${column}"]`);
}

/** The text of the cells that are drawn, row by row. Use it with `expect.poll`. */
export function gridRows(workbench: Workbench): Promise<string[][]> {
  return workbench.document.locator('.ag-cell:not(.row-number)').evaluateAll((cells) => {
    const rows: string[][] = [];
    for (const drawn of cells.filter(({ isConnected }) => isConnected)) {
      const row = (rows[Number(drawn.closest('[row-index]')!.getAttribute('row-index'))] ??= []);
      row[Number(drawn.getAttribute('col-id'))] = drawn.textContent!;
    }
    return rows.filter(Boolean).map((row) => Object.values(row));
  });
}

export function resultsTab(workbench: Workbench, name: string | RegExp): Locator {
  return workbench.document.getByRole('tablist', { name: 'Results' }).getByRole('tab', { name });
}
