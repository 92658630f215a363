// The memory of exact exports and copies, from sources that have no streaming keys.
import path from 'node:path';
import type { BenchContext } from './harness';
import { checkCsv, checkParquet } from './support/check-formats';
import { compileFloor, ours, peakMegabytes } from './support/programs';
import { checkedLoad, createMixedTable, DATABASES, streamingConnection } from './support/tables';

const ALLOWED_MB = 150;

export async function run({ sources, sized, table, target }: BenchContext): Promise<void> {
  const [few, all] = [sized(300_000), sized(1_800_000)];
  const floor = compileFloor(sources.folder);
  const file = path.join(sources.folder, 'export');
  const rows: (string | number)[][] = [
    ['', 'Route', ...[few, all].map((count) => `${count.toLocaleString('en')} rows`), 'Floor'],
  ];
  for (const name of ['POSTGRES', 'SQLITE'] as const) createMixedTable(sources, name, 'mixed', all);
  for (const name of ['POSTGRES', 'SQLITE'] as const) {
    const peak = (count: number, ...options: string[]): Promise<number> =>
      peakMegabytes(ours('query', '-s', name, ...options, `select * from mixed where id <= ${count}`));
    const exporting =
      (check: typeof checkCsv, ...options: string[]) =>
      async (count: number): Promise<number> => {
        const megabytes = await peak(count, ...options, '--outputfile', file);
        await check(file, count);
        return megabytes;
      };
    const routes = {
      CSV: exporting(checkCsv, '--as', 'csv', '--no-header'),
      Parquet: exporting(checkParquet, '--as', 'parquet'),
      'a copy': (count: number) =>
        checkedLoad(sources, 'POSTGRES', `(select * from mixed where id <= ${count}) part`, () =>
          peak(count, '--insert', 'loaded', '--target', 'ODBC;POSTGRES'),
        ),
    };
    const least = await peakMegabytes({
      command: [floor, streamingConnection(sources, name), 'select * from mixed'],
    });
    for (const [route, measure] of Object.entries(routes)) {
      const [small, large] = [await measure(few), await measure(all)];
      rows.push([DATABASES[name], route, small, large, least]);
      target(
        `Memory of ${route} from ${DATABASES[name]}: at most ${ALLOWED_MB} MB above the floor's, and within 20% at six times the rows`,
        `${small - least} MB, ${large - least} MB`,
        large - least <= ALLOWED_MB && large <= small * 1.2,
      );
    }
  }
  table('Peak resident memory of all our processes, in MB (one run)', rows);
}
