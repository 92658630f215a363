// Each format of `query --as` beside our own CSV, and the exact CSV beside the raw one.
import { rmSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import { atMost, type BenchContext, compare } from './harness';
import { checkCsv, checkInserts, checkJson, checkParquet, checkXlsx } from './support/check-formats';
import { ours, secondsFor } from './support/programs';
import { createMixedTable, DATABASES, streamingConnection } from './support/tables';

const CSV = ['--as', 'csv', '--no-header'];
const WAYS = {
  CSV: { options: CSV, check: checkCsv },
  'Raw CSV': { options: [...CSV, '--raw'], check: checkCsv },
  JSON: { options: ['--as', 'json'], check: checkJson },
  'An INSERT script': { options: ['--insert', 'copied'], check: checkInserts },
  Parquet: { options: ['--as', 'parquet'], check: checkParquet },
  xlsx: { options: ['--as', 'xlsx'], check: checkXlsx },
};
type Way = keyof typeof WAYS;
const LIMITS: [Way, number][] = [
  ['JSON', 1.2],
  ['An INSERT script', 1.4],
  ['Parquet', 1.5],
  ['xlsx', 2.5],
];

async function measure(
  { sources, runs }: BenchContext,
  name: SourceName,
  ways: Way[],
  count: number,
): Promise<Record<Way, number>> {
  const fileOf = (way: Way): string => path.join(sources.folder, `export-${ways.indexOf(way)}`);
  const timed = (way: Way) => (): Promise<number> => {
    rmSync(fileOf(way), { force: true });
    const options = [...WAYS[way].options, '--outputfile', fileOf(way)];
    return secondsFor(
      ours('query', '-s', streamingConnection(sources, name), ...options, 'select * from mixed'),
    );
  };
  createMixedTable(sources, name, 'mixed', count);
  const seconds = await compare(runs, Object.fromEntries(ways.map((way) => [way, timed(way)])));
  for (const way of ways) await WAYS[way].check(fileOf(way), count);
  return seconds as Record<Way, number>;
}

export async function run(context: BenchContext): Promise<void> {
  const count = context.sized(1_000_000);
  const exactRows = [['', 'Exact', 'Raw', 'Exact ÷ raw']];
  for (const [name, database] of Object.entries(DATABASES) as [SourceName, string][]) {
    const others = name === 'POSTGRES' ? LIMITS : [];
    const seconds = await measure(context, name, ['CSV', 'Raw CSV', ...others.map(([way]) => way)], count);
    const { CSV: exact, 'Raw CSV': raw } = seconds;
    const ratio = atMost(context, `Exact CSV from ${database}, against the raw one`, exact / raw, 1.2);
    exactRows.push([database, exact.toFixed(2), raw.toFixed(2), ratio]);
    if (others.length === 0) continue;
    context.table(`Export of ${count.toLocaleString('en')} rows from ${database}`, [
      ['', 'Seconds', '÷ CSV'],
      ['CSV', exact.toFixed(2)],
      ...others.map(([way, limit]) => [
        way,
        seconds[way].toFixed(2),
        atMost(context, `${way}, against our CSV`, seconds[way] / exact, limit),
      ]),
    ]);
  }
  context.table(`CSV of ${count.toLocaleString('en')} rows, in seconds`, exactRows);
}
