// Batch mode's export beside a C loop that only fetches.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import { atMost, type BenchContext, compare } from './harness';
import { findFault } from './support/check-output';
import { compileFloor, ours, secondsFor } from './support/programs';
import { createMixedTable, DATABASES, expectedMixedRow, streamingConnection } from './support/tables';

const LIMITS: Record<SourceName, number> = { POSTGRES: 1.1, MARIADB: 1.25, SQLITE: 1.4 };
const SQL = 'select * from mixed';

export async function run(context: BenchContext): Promise<void> {
  const { sources, runs, sized, table } = context;
  const count = sized(1_000_000);
  const floor = compileFloor(sources.folder);
  const [file, outputFile] = [
    path.join(sources.folder, 'export.txt'),
    path.join(sources.folder, 'count.txt'),
  ];
  const rows = [['', 'Ours', 'Floor', 'Ours ÷ floor']];
  for (const [name, database] of Object.entries(DATABASES) as [SourceName, string][]) {
    createMixedTable(sources, name, 'mixed', count);
    const connection = streamingConnection(sources, name);
    const seconds = await compare(runs, {
      ours() {
        rmSync(file, { force: true });
        return secondsFor(ours(`=${file}`, `/s${connection}`, SQL));
      },
      floor: () => secondsFor({ command: [floor, connection, SQL], outputFile }),
    });
    const fault = await findFault(file, count, (id) => `${expectedMixedRow(id)},`);
    if (fault) throw new Error(`The export from ${database} is wrong: ${fault}.`);
    if (Number(readFileSync(outputFile)) !== count) throw new Error(`The floor lost rows of ${database}.`);
    const ratio = atMost(
      context,
      `Export from ${database}, against the floor`,
      seconds.ours / seconds.floor,
      LIMITS[name],
    );
    rows.push([database, seconds.ours.toFixed(2), seconds.floor.toFixed(2), ratio]);
  }
  table(`Export of ${count.toLocaleString('en')} rows beside the floor, in seconds`, rows);
}
