// A load through drivers that we do not know, over a slow link: as it goes by itself, and row by row.
import path from 'node:path';
import { disguisedPostgresql } from '../e2e/support/disguised-driver';
import { startVirtuoso } from '../e2e/support/virtuoso';
import { atMost, type BenchContext, compare } from './harness';
import { ours, secondsFor } from './support/programs';
import { slowLinkTo } from './support/slow-link';
import { checkedLoad, createMixedTable, mixedColumns, writeMixedCsv } from './support/tables';

interface Stranger {
  label: string;
  source: string;
  /** Finds the port in `source`. */
  port: RegExp;
  checked(load: () => Promise<number>): Promise<number>;
}

async function measure(
  context: BenchContext,
  { label, source, port, checked }: Stranger,
  csv: string,
): Promise<string[]> {
  const link = await slowLinkTo(Number(port.exec(source)![0]));
  const loading = (setting: string) => (): Promise<number> => {
    const target = `ODBC;${source.replace(port, String(link.port))}${setting}`;
    return checked(() =>
      secondsFor(ours('query', '--sourcepath', csv, '--insert', 'loaded', '--target', target)),
    );
  };
  const { usual, singly } = await compare(context.runs, {
    usual: loading(''),
    singly: loading(';odbcwb.parameter-arrays=off'),
  }).finally(link.close);
  return [
    label,
    usual.toFixed(2),
    singly.toFixed(2),
    atMost(context, `A load through ${label}, against row by row`, usual / singly, 1 / 3),
  ];
}

export async function run(context: BenchContext): Promise<void> {
  const { sources, sized, table } = context;
  const count = sized(5000);
  const csv = path.join(sources.folder, 'mixed.csv');
  writeMixedCsv(csv, count);
  createMixedTable(sources, 'POSTGRES', 'mixed', count);
  const virtuoso = await startVirtuoso();
  virtuoso.ask(`create table loaded (${mixedColumns('MARIADB')});`);
  const strangers: Stranger[] = [
    {
      label: 'psqlODBC under another name',
      source: disguisedPostgresql(sources),
      port: /(?<=Port=)\d+/,
      checked: (load) => checkedLoad(sources, 'POSTGRES', 'mixed', load),
    },
    {
      label: "Virtuoso's driver",
      source: virtuoso.source,
      port: /(?<=127\.0\.0\.1:)\d+/,
      async checked(load) {
        virtuoso.ask('delete from loaded;');
        const seconds = await load();
        const [whole] = virtuoso.ask(
          `select count(distinct id) from loaded where n = id * 1009 and amount = mod(id, 10000) + 0.25
           and name = concat('Customer ', cast(id as varchar)) and datediff('second', stringdate('2020-01-01'), ts) = id;`,
        );
        if (Number(whole) !== count) throw new Error(`Virtuoso holds ${whole} of ${count} rows whole.`);
        return seconds;
      },
    },
  ];
  const rows = [['', 'By default', 'Row by row', 'Ratio']];
  try {
    for (const stranger of strangers) rows.push(await measure(context, stranger, csv));
  } finally {
    await virtuoso.stop();
  }
  table(`Load of ${count.toLocaleString('en')} rows at 1 ms a round trip, in seconds`, rows);
}
