// What the exact route costs: `--as csv` beside the same with `--raw`. Both outputs are compared with what the table holds.
import { rmSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import { type BenchContext, compare } from './harness';
import { findFault } from './support/check-output';
import { ours, secondsFor } from './support/programs';
import { createMixedTable, DATABASES, expectedMixedRow, streamingConnection } from './support/tables';

const ROWS = 1_000_000;
const MOST_OVER_RAW = 1.2;

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const file = path.join(sources.folder, 'export.csv');
  const rows = [['', 'exact', 'raw', 'exact ÷ raw']];
  for (const name of Object.keys(DATABASES) as SourceName[]) {
    createMixedTable(sources, name, 'mixed', ROWS);
    const command = ['query', '-s', streamingConnection(sources, name), '--as', 'csv', '--no-header'];
    const timed = (flags: string[]) => async (): Promise<number> => {
      rmSync(file, { force: true });
      const seconds = await secondsFor(
        ours(...command, ...flags, '--outputfile', file, 'select * from mixed'),
      );
      const fault = await findFault(file, ROWS, expectedMixedRow);
      if (fault) throw new Error(`The export from ${name} is wrong: ${fault}.`);
      return seconds;
    };
    const { exact, raw } = await compare(runs, { exact: timed([]), raw: timed(['--raw']) });
    rows.push([DATABASES[name], ...[exact, raw, exact / raw].map((figure) => figure.toFixed(2))]);
    target(
      `Exact CSV export, ${DATABASES[name]}: at most ${MOST_OVER_RAW}× the raw one's time`,
      `${(exact / raw).toFixed(2)}×`,
      exact / raw <= MOST_OVER_RAW,
    );
  }
  table(`CSV export of ${ROWS.toLocaleString('en')} rows, eight mixed columns, in seconds`, rows);
}
