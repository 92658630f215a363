// The results pane in the real window: first rows, a million rows, a huge value and a very long script.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureDisplay } from '../e2e/support/display';
import { launchElectron } from '../e2e/support/launch';
import { awaitRun, cell, connect } from '../e2e/support/querying';
import { expect, Workbench } from '../e2e/support/workbench';
import { type BenchContext, median } from './harness';
import { createMixedTable, streamingConnection } from './support/tables';

const ROWS = 1_000_000;
const SCROLL_STEPS = 100;
const STATEMENTS = 100_000;
/** A person looks at a result before running the next query. */
const HUMAN_PAUSE_MS = 500;
const patiently = { timeout: 600_000 };

/** Resolves once a first cell newer than now has been painted, to how long after the time that it holds. */
const paintDelay = `new Promise((resolve) => {
  const since = Date.now();
  const observer = new MutationObserver(() => {
    const stamp = Number(document.querySelector('.ag-row[row-index="0"] [col-id="0"]')?.textContent);
    if (!(stamp > since)) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(Date.now() - stamp)));
  });
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
})`;

/** SQLite stamps the time as it starts on the first block, so this errs on the slow side. */
async function firstRows(workbench: Workbench, runs: number, pauseMs: number): Promise<number[]> {
  await workbench.setText(`select cast((julianday('now') - 2440587.5) * 86400000 as integer), * from mixed`);
  const delays: number[] = [];
  for (let run = 0; run <= runs * 5; run++) {
    await sleep(pauseMs);
    const watcher = await workbench.page.evaluateHandle<{ delay: Promise<number> }>(
      `({ delay: ${paintDelay} })`,
    );
    await workbench.page.keyboard.press('F5');
    delays.push(await watcher.evaluate(({ delay }) => delay));
    await expect(workbench.statusBar).toContainText(/more to fetch.*Done/, patiently);
  }
  return delays;
}

/** The most that the renderer has held so far. */
function rendererPeakMb({ running }: Workbench): Promise<number> {
  return running.electron!.evaluate(({ app }) => {
    const renderers = app.getAppMetrics().filter(({ type }) => type === 'Tab');
    return (
      Math.max(...renderers.map(({ memory }) => Math.max(memory.peakWorkingSetSize, memory.workingSetSize))) /
      1024
    );
  });
}

async function scrollThrough(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await cell(workbench, 0, 1).click();
  for (let step = 0; step < SCROLL_STEPS; step++) {
    await page.mouse.wheel(0, (ROWS * 24) / SCROLL_STEPS);
    await page.waitForFunction(
      (least) =>
        Array.from(document.querySelectorAll('.ag-cell[col-id="1"]')).some(
          (id) => Number(id.textContent) > least,
        ),
      (step * ROWS) / SCROLL_STEPS + 100,
      { polling: 'raf' },
    );
  }
  await page.keyboard.press('Control+End');
  await page.keyboard.press('Home');
  await expect(cell(workbench, ROWS - 1, 1)).toHaveText(String(ROWS));
}

async function hugeValue(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.setText(`select hex(zeroblob(50000000)) || 'end'`);
  await page.keyboard.press('F5');
  await expect(cell(workbench, 0, 0)).toContainText('[100.0 MB]', patiently);
  await cell(workbench, 0, 0).dblclick();
  await page.getByRole('button', { name: 'Last page' }).click();
  await expect(page.getByRole('dialog').locator('pre')).toHaveText(/0end$/);
  await page.keyboard.press('Escape');
}

/** The longest that the window went without a frame while the script ran. */
async function longScript(workbench: Workbench, file: string): Promise<number> {
  const inserts = Array.from({ length: STATEMENTS }, (_, n) => `insert into numbers values (${n});\n`);
  writeFileSync(file, `create temp table numbers (n);\n${inserts.join('')}select count(*) from numbers`);
  await workbench.answerFileDialog(file, () => workbench.command('file.open'));
  await expect(workbench.tab(path.basename(file))).toBeVisible();
  await expect(workbench.statusBar).toContainText('SQLite');
  await awaitRun(workbench, () => workbench.command('sql.runAll'), /running/);
  const longestGap = await workbench.page.evaluate<number>(`new Promise((resolve) => {
    let last = performance.now(), longest = 0;
    requestAnimationFrame(function frame(now) {
      longest = Math.max(longest, now - last);
      last = now;
      if (document.querySelector('[data-phase=running]')) requestAnimationFrame(frame);
      else resolve(longest);
    });
  })`);
  await expect(cell(workbench, 0, 0)).toHaveText(String(STATEMENTS));
  return longestGap;
}

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  createMixedTable(sources, 'SQLITE', 'mixed', ROWS);
  const stopDisplay = await ensureDisplay();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ODBCWB_HOME: home } }), home);
  const rows: string[][] = [];
  const step = async (name: string, work: () => Promise<unknown>): Promise<number> => {
    const started = performance.now();
    await work();
    const peak = await rendererPeakMb(workbench);
    rows.push([name, ((performance.now() - started) / 1000).toFixed(1), peak.toFixed(0)]);
    return peak;
  };
  try {
    await workbench.start();
    await connect(workbench, streamingConnection(sources, 'SQLITE'));
    const [first = NaN, ...later] = await firstRows(workbench, runs, HUMAN_PAUSE_MS);
    const hurried = median(await firstRows(workbench, runs, 0));
    target(
      "First rows drawn within 100 ms of the driver's first block",
      `${median(later).toFixed(0)} ms; ${hurried.toFixed(0)} ms with no pause between runs; ${first} ms for a window's first result`,
      median(later) <= 100,
    );

    await step('Fetch all of a million rows', async () => {
      await workbench.command('sql.fetchAll');
      await expect(workbench.document.locator('.result-count')).toHaveText('1,000,000 rows', patiently);
    });
    const peak = await step(`Scroll through them in ${SCROLL_STEPS} steps`, () => scrollThrough(workbench));
    target(
      'A million fetched rows scroll with the renderer under 400 MB',
      `${peak.toFixed(0)} MB at most`,
      peak < 400,
    );
    await step('Sort them by a decimal', async () => {
      await workbench.document.locator('.ag-header-cell[col-id="3"] .column-sort').click();
      await expect(workbench.document).toContainText('Sorted over all rows', patiently);
    });
    await step('Fetch a 100 MB value and view its last page', () => hugeValue(workbench));
    let gap = NaN;
    await step(
      'Open and run 100,000 statements',
      async () => (gap = await longScript(workbench, path.join(sources.folder, 'long.sql'))),
    );
    rows.at(-1)![0] += ` (at most ${gap.toFixed(0)} ms between frames)`;
  } finally {
    table('The results pane, on SQLite', [['Step', 'Seconds', "Renderer's peak so far, MB"], ...rows]);
    await workbench.running?.kill();
    stopDisplay();
  }
}
