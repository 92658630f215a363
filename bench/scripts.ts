// Long scripts: whether the time grows with the number of statements, and how soon a stop takes effect.
import { once } from 'node:events';

import { startOdbcwb } from '../e2e/support/command-line';

import { parseScript } from '../shared/sql/scripts/parse-script';
import { type BenchContext, compare } from './harness';
import { checkedInserts, inserts, writeScript } from './support/long-script';
import { ours, secondsFor } from './support/programs';

const COUNTS = [25_000, 50_000, 100_000];

async function millisecondsToStop(file: string): Promise<number> {
  const { child, finished } = startOdbcwb(['run', '-s', 'SQLITE', file]);
  await once(child.stdout!, 'data');
  const started = performance.now();
  child.kill('SIGINT');
  const { code } = await finished;
  if (code !== 130) throw new Error(`The interrupted script ended with ${code}.`);
  return performance.now() - started;
}

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const rows: (string | number)[][] = [['Statements', 'Seconds', 'Microseconds each']];
  const costs: number[] = [];
  for (const count of COUNTS) {
    const file = writeScript(sources, count);
    const seconds = await compare(runs, {
      ours: () => checkedInserts(sources, count, () => secondsFor(ours('run', '-s', 'SQLITE', file))),
    });
    costs.push((seconds.ours * 1e6) / count);
    rows.push([count, seconds.ours.toFixed(2), costs.at(-1)!.toFixed(0)]);
  }
  table('A script of inserts into SQLite, with odbcwb run', rows);
  const growth = costs.at(-1)! / costs[0]!;
  target(
    'At 100,000 statements, each costs at most 1.2 times what it does at 25,000',
    `${growth.toFixed(2)}×`,
    growth <= 1.2,
  );

  const interrupted = writeScript(sources, COUNTS.at(-1)!, ":print 'started'\n");
  const large = Buffer.from(inserts(330_000)).toString();
  const milliseconds = await compare(runs, {
    stop: () => millisecondsToStop(interrupted),
    async parse() {
      const started = performance.now();
      if (parseScript(large, { dialect: 'sqlite' }).steps.length !== 330_000)
        throw new Error('Statements were lost.');
      return performance.now() - started;
    },
  });
  target(
    'Ctrl+C ends a script of 100,000 statements within 0.5 s',
    `${milliseconds.stop.toFixed(0)} ms`,
    milliseconds.stop <= 500,
  );
  target(
    'A 20 MB script is split and parsed within 1 s',
    `${milliseconds.parse.toFixed(0)} ms`,
    milliseconds.parse <= 1000,
  );
}
