// How soon the window is of use: after a launch, and after opening a very long script.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { ensureDisplay } from '../e2e/support/display';
import { describeElectron, electronForTests } from '../e2e/support/electron-binary';
import { launchElectron, type Running } from '../e2e/support/launch';
import { type BenchContext, compare, median } from './harness';

const SCRIPT_BYTES = 20_000_000;

const emptyApplication = `const { app, BrowserWindow } = require('electron');
app.setPath('userData', __dirname);
app.whenReady().then(() => new BrowserWindow({ width: 1280, height: 820 }).loadURL('data:text/html,<textarea autofocus></textarea>'));`;

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A locator's own waiting backs off to half a second, which would show in the figures. */
async function untilTrue({ page }: Running, expression: string): Promise<void> {
  const deadline = Date.now() + 120_000;
  // Looking fails while the page is still being loaded.
  while (!(await page.evaluate(expression).catch(() => false))) {
    if (Date.now() > deadline) throw new Error(`This never came true: ${expression}`);
    await delay(15);
  }
}

const editorShows = (text: string): string =>
  `document.querySelector('[data-active=true] .view-lines')?.textContent.includes('${text}')`;

async function timeToFirstKey(launch: () => Promise<Running>, keyShows: string): Promise<number> {
  let running!: Running;
  const elapsed = await millisecondsOf(async () => {
    running = await launch();
    await untilTrue(running, `document.activeElement?.matches('textarea')`);
    await running.page.keyboard.type('%');
    await untilTrue(running, keyShows);
  });
  await running.kill();
  return elapsed;
}

async function measureLaunch({ sources, runs, table, target }: BenchContext): Promise<void> {
  const empty = path.join(sources.folder, 'empty');
  mkdirSync(empty);
  writeFileSync(path.join(empty, 'index.js'), emptyApplication);
  writeFileSync(path.join(empty, 'package.json'), '{ "name": "empty", "version": "1.0.0" }');
  const file = path.join(sources.folder, 'short.sql');
  writeFileSync(file, 'select 1');

  let launches = 0;
  const times = await compare(runs, {
    empty: () =>
      timeToFirstKey(
        () => launchElectron({}, [electronForTests().binary, empty]),
        `document.activeElement.value === '%'`,
      ),
    ours: () => {
      const env = { ODBCWB_HOME: path.join(sources.folder, `launch-${launches++}`) };
      return timeToFirstKey(() => launchElectron({ args: [file], env }), editorShows('%'));
    },
  });
  table('Launch until a key shows', [
    ['Program', 'ms'],
    ['Empty Electron window', times.empty.toFixed(0)],
    ['ODBC Workbench, first start', times.ours.toFixed(0)],
  ]);
  const extra = times.ours - times.empty;
  target(
    'Launch until the editor takes a key: at most 1.5 s more than an empty window',
    `${(extra / 1000).toFixed(2)} s more`,
    extra <= 1500,
  );
}

/** Running the statement at the very end needs all that is before it split. */
async function openAndSplit(file: string, home: string): Promise<{ open: number; split: number }> {
  const running = await launchElectron({ args: ['--sample'], env: { ODBCWB_HOME: home } });
  const gridShows = (text: string): string =>
    `[...document.querySelectorAll('[data-active=true] .ag-cell')].some((cell) => cell.textContent.includes('${text}'))`;
  try {
    // The grid's code is loaded by a first query, as it would be in the course of a day.
    await untilTrue(running, `document.querySelector('.status-bar')?.textContent.includes('SQLite')`);
    await running.chooseMenuItem('sql.runAll');
    await untilTrue(running, `${gridShows('')} && !!document.querySelector('[data-phase=done]')`);
    const open = await millisecondsOf(async () => {
      await running.answerFileDialog(file, () => running.chooseMenuItem('file.open'));
      await untilTrue(running, `${editorShows('long_table')} && document.activeElement.matches('textarea')`);
    });
    // The new document logs in by itself, which takes as long for any script.
    await untilTrue(running, `document.querySelector('.status-bar')?.textContent.includes('SQLite')`);
    const split = await millisecondsOf(async () => {
      await running.page.keyboard.press('Control+End');
      await running.page.keyboard.press('Control+Enter');
      await untilTrue(running, gridShows('the last one'));
    });
    return { open, split };
  } finally {
    await running.kill();
  }
}

async function measureLongScript({ sources, runs, table, target }: BenchContext): Promise<void> {
  const file = path.join(sources.folder, 'long.sql');
  const line = "insert into long_table values (12345, 'text; with a semicolon', 99.50); -- a remark\n";
  writeFileSync(file, `${line.repeat(Math.ceil(SCRIPT_BYTES / line.length))}select 'the last' || ' one'`);
  const samples: { open: number; split: number }[] = [];
  for (let run = 0; run < runs; run++)
    samples.push(await openAndSplit(file, path.join(sources.folder, `long-${run}`)));
  const total = median(samples.map(({ open, split }) => open + split));
  table('A 20 MB script in the window', [
    ['Step', 'ms'],
    ['Open, until its text shows', median(samples.map(({ open }) => open)).toFixed(0)],
    [
      'Split it and run its last statement, until the row shows',
      median(samples.map(({ split }) => split)).toFixed(0),
    ],
  ]);
  target('A 20 MB script opens and splits in under 2 s', `${(total / 1000).toFixed(2)} s`, total < 2000);
}

export async function run(context: BenchContext): Promise<void> {
  console.log(`\n${describeElectron(electronForTests())}`);
  const stopDisplay = await ensureDisplay();
  try {
    await measureLaunch(context);
    await measureLongScript(context);
  } finally {
    stopDisplay();
  }
}
