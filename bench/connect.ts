// The time to log in to each known driver and select one value. With --baseline, another build does the same.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ODBCWB } from '../e2e/support/command-line';
import { atMost, type BenchContext, compare } from './harness';
import { secondsFor } from './support/programs';
import { DATABASES } from './support/tables';

export async function run(context: BenchContext): Promise<void> {
  const { sources, baseline, table } = context;
  const runs = context.runs * 7;
  const outputFile = path.join(sources.folder, 'one.txt');
  const rows = [['', 'Ours', ...(baseline ? ['The baseline', 'Ratio'] : [])]];
  for (const [name, database] of Object.entries(DATABASES)) {
    const timed = (program: string) => async (): Promise<number> => {
      const seconds = await secondsFor({
        command: [process.execPath, program, '=-', `/s${name}`, 'select 1'],
        outputFile,
      });
      if (readFileSync(outputFile, 'utf8').trim() !== '1,')
        throw new Error(`"select 1" on ${database} gave something else.`);
      return seconds * 1000;
    };
    const builds = baseline ? [ODBCWB, baseline] : [ODBCWB];
    const [own = NaN, other] = Object.values(
      await compare(runs, Object.fromEntries(builds.map((build, at) => [at, timed(build)]))),
    );
    const compared = other
      ? [
          other.toFixed(0),
          atMost(context, `Connecting to ${database}, against the baseline`, own / other, 1.1),
        ]
      : [];
    rows.push([database, own.toFixed(0), ...compared]);
  }
  table(`From start to exit with "select 1", in milliseconds (median of ${runs})`, rows);
}
