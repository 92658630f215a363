// The peak memory of all our processes during an export, beside the floor's, which is the driver's own.
import { rmSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import type { BenchContext } from './harness';
import { findFault } from './support/check-output';
import { compileFloor, ours, peakMegabytes } from './support/programs';
import { createMixedTable, DATABASES, expectedMixedRow, streamingConnection } from './support/tables';

const ROWS = 1_000_000;

export async function run({ sources, table, target }: BenchContext): Promise<void> {
  const floor = compileFloor(sources.folder);
  const file = path.join(sources.folder, 'export.txt');
  const rows: (string | number)[][] = [['', 'Rows', 'Ours', 'Floor', 'Difference']];
  for (const [name, database] of Object.entries(DATABASES) as [SourceName, string][]) {
    createMixedTable(sources, name, 'mixed', ROWS);
    const connection = streamingConnection(sources, name);
    const differences: number[] = [];
    for (const times of [1, 10]) {
      const sql = Array.from({ length: times }, () => 'select * from mixed').join(' union all ');
      const own = await peakMegabytes(ours(`=${file}`, `/s${connection}`, sql));
      const fault = await findFault(file, ROWS, (id) => `${expectedMixedRow(id)},`, times);
      if (fault) throw new Error(`The export from ${database} is wrong: ${fault}.`);
      rmSync(file);
      const least = await peakMegabytes({ command: [floor, connection, sql] });
      differences.push(own - least);
      rows.push([database, (ROWS * times).toLocaleString('en'), own, least, own - least]);
    }
    const [small = 0, large = 0] = differences;
    const description = `Export memory above the floor's, ${database}: under 150 MB, and within 10% at ten times the rows`;
    target(description, `${small} MB, ${large} MB`, Math.max(small, large) < 150 && large <= small * 1.1);
  }
  table('Peak resident memory of an export, in MB (one run)', rows);
}
