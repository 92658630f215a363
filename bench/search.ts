// How long Ctrl+K takes to draw its answer after each key, once the catalog is read.
import path from 'node:path';
import { ensureDisplay } from '../e2e/support/display';
import { launchElectron } from '../e2e/support/launch';
import { connect } from '../e2e/support/querying';
import { Workbench } from '../e2e/support/workbench';
import { median, type BenchContext } from './harness';
import { administer } from './support/tables';

const TABLES = 10_000;
const COLUMNS = 10;
const SCHEMAS = 5;
const LIMIT_MS = 100;
const SUBJECTS = ['order', 'customer', 'invoice', 'stock', 'ledger'];

const tables = Array.from({ length: TABLES }, (_, index) => ({
  schema: `s${index % SCHEMAS}`,
  name: `${SUBJECTS[index % SUBJECTS.length]}_${index}`,
  columns: Array.from(
    { length: COLUMNS },
    (_, column) => `${SUBJECTS[column % SUBJECTS.length]}_field${column}`,
  ),
  remarks: `Entries of period ${index % 100}`,
}));

/** Times each key from its event to the end of the frame that shows the answer to it. */
const WATCH_KEYS = `
  document.addEventListener('keydown', ({ timeStamp }) => {
    const list = document.querySelector('.quick-pick');
    window.drawn = new Promise((resolve) => {
      new MutationObserver((_, watcher) => {
        if (list.getAttribute('aria-busy') === 'true') return;
        watcher.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve({
          ms: performance.now() - timeStamp,
          shown: /of ([\\d,]+) matches/.exec(list.textContent)?.[1] ?? String(list.querySelectorAll('[role=option] svg').length),
        })));
      }).observe(list, { attributeFilter: ['aria-busy'] });
    });
  }, true);`;

function matchCount(text: string): number {
  const own = tables.filter(
    ({ name, remarks }) => name.includes(text) || remarks.toLowerCase().includes(text),
  );
  return (
    own.length + tables.flatMap(({ columns }) => columns).filter((column) => column.includes(text)).length
  );
}

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const schemas = Array.from({ length: SCHEMAS }, (_, index) => `create schema s${index};`);
  administer(sources, 'POSTGRES', schemas.join('\n'));
  // One transaction could not hold the locks of all tables.
  for (let first = 0; first < TABLES; first += 250) {
    const statements = tables
      .slice(first, first + 250)
      .map(
        ({ schema, name, columns, remarks }) =>
          `create table ${schema}.${name} (${columns.map((column) => `${column} int`).join(', ')}); comment on table ${schema}.${name} is '${remarks}';`,
      );
    administer(sources, 'POSTGRES', `begin; ${statements.join('\n')} commit;`);
  }
  const stopDisplay = await ensureDisplay();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ...sources.env, ODBCWB_HOME: home } }), home);
  try {
    await workbench.start();
    const { page } = workbench;
    await connect(workbench, 'POSTGRES');
    await page.keyboard.press('ControlOrMeta+k');
    await page.locator('.quick-pick input').waitFor();
    const started = performance.now();
    await page.keyboard.type('e');
    await page
      .getByText(new RegExp(`^The best 30 of ${matchCount('e').toLocaleString('en-US')} matches`))
      .waitFor();
    const readMs = performance.now() - started;
    await page.evaluate(WATCH_KEYS);

    const keys = [...'r_999', ...Array<string>(5).fill('Backspace')];
    const samples = keys.map(() => ({ text: '', matches: 0, times: [] as number[] }));
    for (let round = 0; round < runs; round++) {
      let text = 'e';
      for (const [index, key] of keys.entries()) {
        text = key === 'Backspace' ? text.slice(0, -1) : text + key;
        await page.keyboard.press(key);
        const { ms, shown } = await page.evaluate<{ ms: number; shown: string }>('window.drawn');
        const matches = matchCount(text);
        if (shown !== matches.toLocaleString('en-US'))
          throw new Error(`"${text}" showed ${shown} matches, not ${matches}.`);
        Object.assign(samples[index]!, { text, matches }).times.push(ms);
      }
    }
    table('Searching 10,000 tables and 100,000 columns, from the key to the drawn frame', [
      ['Search', 'Matches', 'ms'],
      ['(reading the catalog, once)', '', readMs.toFixed(0)],
      ...samples.map(({ text, matches, times }) => [text, matches, median(times).toFixed(0)]),
    ]);
    const slowest = Math.max(...samples.map(({ times }) => median(times)));
    target(
      `A search over 10,000 tables answers within ${LIMIT_MS} ms of a key`,
      `${slowest.toFixed(0)} ms for the slowest key`,
      slowest < LIMIT_MS,
    );
  } finally {
    await workbench.running?.kill();
    stopDisplay();
  }
}
