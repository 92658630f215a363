// One long script in isql, in `odbcwb run` and in the window.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ensureDisplay } from '../e2e/support/display';
import { launchElectron } from '../e2e/support/launch';
import { connect } from '../e2e/support/querying';
import { expect, Workbench } from '../e2e/support/workbench';
import { atMost, type BenchContext, compare } from './harness';
import { checkedInserts, writeScript } from './support/long-script';
import { ours, secondsFor } from './support/programs';

/** Resolves when the next run is shown as done, to the seconds since the key that started it. */
const runTime = `new Promise((resolve) => {
  const status = () => document.querySelector('[data-run]')?.dataset;
  const before = status()?.run;
  let started;
  addEventListener('keydown', () => (started = performance.now()), { capture: true, once: true });
  const observer = new MutationObserver(() => {
    if (status()?.run === before || status()?.phase !== 'done') return;
    observer.disconnect();
    requestAnimationFrame(() => resolve((performance.now() - started) / 1000));
  });
  observer.observe(document.body, { subtree: true, attributes: true, childList: true });
})`;

async function secondsInWindow(workbench: Workbench): Promise<number> {
  const watcher = await workbench.page.evaluateHandle<{ seconds: Promise<number> }>(
    `({ seconds: ${runTime} })`,
  );
  await workbench.editor.press('F5');
  return watcher.evaluate(({ seconds }) => seconds);
}

export async function run(context: BenchContext): Promise<void> {
  const { sources, runs, sized, table } = context;
  const count = sized(100_000);
  const file = writeScript(sources, count);
  const checked = (work: () => Promise<number>) => (): Promise<number> =>
    checkedInserts(sources, count, work);
  const stopDisplay = await ensureDisplay();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ODBCWB_HOME: home } }), home);
  try {
    await workbench.start();
    await connect(workbench, 'SQLITE');
    await workbench.answerFileDialog(file, () => workbench.command('file.open'));
    await expect(workbench.tab(path.basename(file))).toBeVisible({ timeout: 60_000 });
    await expect(workbench.statusBar).toContainText('SQLite', { timeout: 60_000 });
    const seconds = await compare(runs, {
      isql: checked(() =>
        secondsFor({ command: ['isql', '-b', 'SQLITE'], input: readFileSync(file, 'utf8') }),
      ),
      run: checked(() => secondsFor(ours('run', '-s', 'SQLITE', file))),
      window: checked(() => secondsInWindow(workbench)),
    });
    const statements = `${count.toLocaleString('en')} statements`;
    table(`${statements} on SQLite, in seconds`, [
      ['isql', 'odbcwb run', 'The window', 'run ÷ isql', 'window ÷ run'],
      [
        ...[seconds.isql, seconds.run, seconds.window].map((each) => each.toFixed(2)),
        atMost(context, `${statements} in run, against isql`, seconds.run / seconds.isql, 2),
        atMost(context, `${statements} in the window, against run`, seconds.window / seconds.run, 2),
      ],
    ]);
  } finally {
    await workbench.running?.kill();
    stopDisplay();
  }
}
