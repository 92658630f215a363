// Long scripts: whether the time grows with the number of statements, and how soon a stop takes effect.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { startOdbcwb } from '../e2e/support/command-line';
import type { Sources } from '../e2e/support/sources';
import { parseScript } from '../shared/sql/scripts/parse-script';
import { type BenchContext, compare } from './harness';
import { ours, type Program, secondsFor } from './support/programs';
import { administer } from './support/tables';

const COUNTS = [25_000, 50_000, 100_000];
const insert = (id: number): string => `insert into item values (${id}, 'name; number ${id}', 12.50);\n`;
const inserts = (count: number): string => Array.from({ length: count }, (_, id) => insert(id)).join('');

/** In one transaction, so that the disk does not set the pace. */
function writeScript(sources: Sources, count: number, beforeInserts = ''): string {
  const file = path.join(sources.folder, 'script.sql');
  writeFileSync(file, `begin;\n${beforeInserts}${inserts(count)}commit;\n`);
  return file;
}

async function checkedSeconds(sources: Sources, count: number, program: Program): Promise<number> {
  administer(
    sources,
    'SQLITE',
    'drop table if exists item; create table item (id int, name text, price real)',
  );
  const seconds = await secondsFor(program);
  const rows = Number(administer(sources, 'SQLITE', 'select count(*) from item'));
  if (rows !== count) throw new Error(`${program.command[0]} inserted ${rows} of ${count} rows.`);
  return seconds;
}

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
  const rows: (string | number)[][] = [['Statements', 'Seconds', 'Microseconds each', 'isql, seconds']];
  const costs: number[] = [];
  for (const count of COUNTS) {
    const file = writeScript(sources, count);
    const isql = { command: ['isql', '-b', 'SQLITE'], input: readFileSync(file, 'utf8') };
    const seconds = await compare(runs, {
      ours: () => checkedSeconds(sources, count, ours('run', '-s', 'SQLITE', file)),
      isql: () => checkedSeconds(sources, count, isql),
    });
    costs.push((seconds.ours * 1e6) / count);
    rows.push([count, seconds.ours.toFixed(2), costs.at(-1)!.toFixed(0), seconds.isql.toFixed(2)]);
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
