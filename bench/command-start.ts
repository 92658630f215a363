// The shortest real command beside a Node that does nothing.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { type BenchContext, compare } from './harness';
import { ours, secondsFor } from './support/programs';

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const outputFile = path.join(sources.folder, 'one.txt');
  const { node, odbcwb } = await compare(runs * 10, {
    node: () => secondsFor({ command: [process.execPath, '-e', '0'] }),
    odbcwb: () => secondsFor({ ...ours('=-', '/sSQLITE', 'select', '1'), outputFile }),
  });
  if (readFileSync(outputFile, 'utf8').trim() !== '1,') throw new Error('"select 1" gave something else.');
  table(`Start-up, in milliseconds (median of ${runs * 10})`, [
    ['node -e 0', 'odbcwb =- /sSQLITE select 1'],
    [Math.round(node * 1000), Math.round(odbcwb * 1000)],
  ]);
  target(
    '"select 1" takes at most 3× the time of "node -e 0"',
    `${(odbcwb / node).toFixed(2)}×`,
    odbcwb <= 3 * node,
  );
}
