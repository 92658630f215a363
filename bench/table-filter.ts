// How long the window takes to draw Table Lookup after each key typed into its filter.
import path from 'node:path';
import { ensureDisplay } from '../e2e/support/display';
import { launchElectron } from '../e2e/support/launch';
import { connect } from '../e2e/support/querying';
import { Workbench } from '../e2e/support/workbench';
import { type BenchContext, median } from './harness';
import { administer } from './support/tables';

const TABLES = 10_000;
const LIMIT_MS = 100;
const SUBJECTS = ['order', 'customer', 'invoice', 'stock', 'ledger'];
const names = Array.from({ length: TABLES }, (_, index) => `${SUBJECTS[index % SUBJECTS.length]}_${index}`);

/** Times each key from its event to the end of the frame that shows its effect, and notes the count shown. */
const WATCH_KEYS = `
  let pressedAt;
  document.addEventListener('keydown', (event) => (pressedAt = event.timeStamp), true);
  document.addEventListener('input', () => {
    window.drawn = new Promise((resolve) => requestAnimationFrame(() => {
      const shown = document.querySelector('.lookup-group .lookup-detail').textContent;
      setTimeout(() => resolve({ ms: performance.now() - pressedAt, shown }));
    }));
  });`;

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  administer(
    sources,
    'SQLITE',
    `begin; ${names.map((name) => `create table ${name} (id int);`).join('\n')} commit;`,
  );
  const stopDisplay = await ensureDisplay();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ...sources.env, ODBCWB_HOME: home } }), home);
  try {
    await workbench.start();
    const { page } = workbench;
    await connect(workbench, 'SQLITE');
    await page.getByRole('treeitem', { name: 'Tables, 10,000' }).waitFor();
    await page.getByRole('searchbox', { name: 'Filter tables' }).focus();
    await page.evaluate(WATCH_KEYS);

    const keys = [...'er_99', ...Array<string>(5).fill('Backspace')];
    const samples = keys.map(() => ({ filter: '', matches: 0, times: [] as number[] }));
    for (let round = 0; round < runs; round++) {
      let filter = '';
      for (const [index, key] of keys.entries()) {
        filter = key === 'Backspace' ? filter.slice(0, -1) : filter + key;
        await page.keyboard.press(key);
        const { ms, shown } = await page.evaluate<{ ms: number; shown: string }>('window.drawn');
        const matches = names.filter((name) => name.includes(filter)).length;
        if (shown !== matches.toLocaleString('en-US'))
          throw new Error(`"${filter}" showed ${shown} tables, not ${matches}.`);
        Object.assign(samples[index]!, { filter, matches }).times.push(ms);
      }
    }
    table('Filtering 10,000 tables, from the key to the drawn frame', [
      ['Filter', 'Tables', 'ms'],
      ...samples.map(({ filter, matches, times }) => [
        filter || '(cleared)',
        matches,
        median(times).toFixed(0),
      ]),
    ]);
    const slowest = Math.max(...samples.map(({ times }) => median(times)));
    target(
      `Filtering 10,000 tables takes under ${LIMIT_MS} ms`,
      `${slowest.toFixed(0)} ms for the slowest key`,
      slowest < LIMIT_MS,
    );
  } finally {
    await workbench.running?.kill();
    stopDisplay();
  }
}
