// How long a table of ten million rows takes to show its first page in a tab.
import path from 'node:path';
import { ownClient } from '../e2e/support/clients';
import { ensureDisplay } from '../e2e/support/display';
import { launchElectron } from '../e2e/support/launch';
import { cell, connect } from '../e2e/support/querying';
import { SOURCE_NAMES } from '../e2e/support/sources';
import { expect, Workbench } from '../e2e/support/workbench';
import { type BenchContext, median } from './harness';
import { administer } from './support/tables';

const ROWS = Number(process.env.ODBCWB_BENCH_ROWS ?? 10_000_000);
const LIMIT_MS = 200;

const fillings = {
  SQLITE: `with recursive s(n) as (select 1 union all select n + 1 from s where n < ${ROWS}) select n, n * 0.25, 'name ' || n from s`,
  POSTGRES: `select n, n * 0.25, 'name ' || n from generate_series(1, ${ROWS}) n`,
  MARIADB: `select seq, seq * 0.25, concat('name ', seq) from seq_1_to_${ROWS}`,
};

/**
 * Times a double click to the painted first row. The tab asks for its rows as soon as it is connected,
 * so the time from then on includes all of the server's own.
 */
const WATCH = `window.opening = new Promise((resolve) => {
  let clickedAt, connectedAt;
  document.addEventListener('dblclick', (event) => (clickedAt = event.timeStamp), { capture: true, once: true });
  const observer = new MutationObserver(() => {
    if (!document.querySelector('[data-view]')) return;
    if (document.querySelector('.dv-active-tab .colour-dot[data-hollow=false]')) connectedAt ??= performance.now();
    if (document.querySelector('[data-view] [row-index="0"] [col-id="0"]')?.textContent !== '1') return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve([performance.now() - clickedAt, performance.now() - connectedAt])));
  });
  observer.observe(document.body, { subtree: true, childList: true, attributes: true });
}); 0`;

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const stopDisplay = await ensureDisplay();
  const home = path.join(sources.folder, 'home');
  const workbench = new Workbench(() => launchElectron({ env: { ...sources.env, ODBCWB_HOME: home } }), home);
  const rows: (string | number)[][] = [];
  try {
    await workbench.start();
    const { page } = workbench;
    for (const source of SOURCE_NAMES) {
      administer(
        sources,
        source,
        `create table huge (id integer primary key, price decimal(12,2), name varchar(20)); insert into huge ${fillings[source]};`,
      );
      await connect(workbench, source);
      const samples: number[][] = [];
      for (let round = 0; round < runs; round++) {
        await page.evaluate(WATCH);
        await page.getByRole('treeitem', { name: 'huge', exact: true }).dblclick();
        const times = await page.evaluate<number[]>('window.opening');
        await expect(cell(workbench, 9, 2)).toHaveText('name 10');
        await workbench.command('file.close');
        await expect(page.locator('[data-view]')).toHaveCount(0);
        const started = performance.now();
        ownClient(sources, source, 'select * from huge order by id limit 500');
        samples.push([...times, performance.now() - started]);
      }
      rows.push([source, ...[0, 1, 2].map((at) => Math.round(median(samples.map((sample) => sample[at]!))))]);
    }
  } finally {
    await workbench.running?.kill();
    stopDisplay();
  }
  table(`The first page of a table of ${ROWS.toLocaleString('en-US')} rows, in ms`, [
    ['Source', 'From the double click', 'From the tab’s login', 'The database’s own client, with its start'],
    ...rows,
  ]);
  const slowest = Math.max(...rows.map((row) => Number(row[2])));
  target(
    `A huge table shows its first page within ${LIMIT_MS} ms of the server’s answer`,
    `${slowest} ms on the slowest source, the server’s own time included`,
    slowest <= LIMIT_MS,
  );
}
