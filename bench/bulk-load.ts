// A CSV load beside each database's own loader, and a copy beside the export and the load that it is made of.
import path from 'node:path';
import { administerMariadb } from '../e2e/support/servers';
import { atMost, type BenchContext, compare } from './harness';
import { checkCsv } from './support/check-formats';
import { ours, secondsFor } from './support/programs';
import { administer, checkedLoad, createMixedTable, DATABASES, writeMixedCsv } from './support/tables';

const SQL = 'select * from mixed';

export async function run(context: BenchContext): Promise<void> {
  const { sources, runs, sized, table } = context;
  const count = sized(1_000_000);
  const [csv, exported] = [path.join(sources.folder, 'mixed.csv'), path.join(sources.folder, 'export.csv')];
  writeMixedCsv(csv, count);
  const ownLoaders = {
    POSTGRES: () => administer(sources, 'POSTGRES', `\\copy loaded from '${csv}' csv header`),
    MARIADB: () =>
      administerMariadb(
        sources.ports.mariadb,
        `load data local infile '${csv}' into table loaded fields terminated by ',' ignore 1 lines
          (id, n, amount, name, code, d, ts, @note) set note = nullif(@note, '')`,
        sources.database,
        '--local-infile',
      ),
  };
  for (const name of ['POSTGRES', 'MARIADB'] as const) createMixedTable(sources, name, 'mixed', count);
  const rows = [
    [
      'Into',
      'Its own loader',
      'Our CSV load',
      'Ours ÷ its own',
      'Export from the other',
      'Copy from the other',
      'Copy ÷ the slower',
    ],
  ];
  for (const [name, other] of [
    ['POSTGRES', 'MARIADB'],
    ['MARIADB', 'POSTGRES'],
  ] as const) {
    const loading =
      (...source: string[]) =>
      (): Promise<number> =>
        checkedLoad(sources, name, 'mixed', () =>
          secondsFor(ours('query', '--insert', 'loaded', '--target', `ODBC;${name}`, ...source)),
        );
    const seconds = await compare(runs, {
      own: () =>
        checkedLoad(sources, name, 'mixed', async () => {
          const started = performance.now();
          ownLoaders[name]();
          return (performance.now() - started) / 1000;
        }),
      load: loading('--sourcepath', csv),
      export: () =>
        secondsFor(ours('query', '-s', other, '--as', 'csv', '--no-header', '--outputfile', exported, SQL)),
      copy: loading('-s', other, SQL),
    });
    await checkCsv(exported, count);
    const [into, from] = [DATABASES[name], DATABASES[other]];
    const overParts = seconds.copy / Math.max(seconds.export, seconds.load);
    rows.push([
      into,
      seconds.own.toFixed(2),
      seconds.load.toFixed(2),
      atMost(context, `A CSV load into ${into}, against its own loader`, seconds.load / seconds.own, 4),
      seconds.export.toFixed(2),
      seconds.copy.toFixed(2),
      atMost(
        context,
        `A copy from ${from} to ${into}, against the slower of its export and its load`,
        overParts,
        1.2,
      ),
    ]);
  }
  table(`Load of ${count.toLocaleString('en')} rows, in seconds`, rows);
}
