// Local SQL and compare beside our own export of the same rows, and beside DuckDB's own CSV reader.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import { compare, type BenchContext } from './harness';
import { ours, peakMegabytes, peerFile, secondsFor, type Program } from './support/programs';
import { administer, createMixedTable, DATABASES, streamingConnection } from './support/tables';

const ROWS = Number(process.env.ODBCWB_BENCH_ROWS ?? 1_000_000);
/** The default limit of 1 GB, in the megabytes of 1,024 × 1,024 bytes that are measured. */
const MEMORY_MB = 953;

const aggregate = (table: string): string => `select count(*), sum(n), max(name), max(d) from ${table}`;

function expectedAggregate(count: number): string {
  const sum = (BigInt(count) * BigInt(count + 1) * 1009n) / 2n;
  return `${count}\t${sum}\tCustomer ${'9'.repeat(String(count + 1).length - 1)}\t2025-06-22\n`;
}

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const [printed, csv] = ['printed.txt', 'mixed.csv'].map((name) => path.join(sources.folder, name)) as [
    string,
    string,
  ];
  const checked =
    (program: Program, expected: string, measure = secondsFor) =>
    async (): Promise<number> => {
      const figure = await measure({ ...program, outputFile: printed });
      const text = readFileSync(printed, 'utf8');
      if (!text.includes(expected)) throw new Error(`${program.command.slice(2).join(' ')} printed ${text}`);
      return figure;
    };
  const source = (name: SourceName): string => streamingConnection(sources, name);
  const exporting = (name: SourceName, list: string): Promise<number> =>
    secondsFor(
      ours('query', '-s', source(name), '--as=csv', '--outputfile', csv, `select ${list} from mixed`),
    );
  const attached = (what: string, from: string): Program =>
    ours('query', '--no-header', `--attach=s=${what}`, aggregate(from));
  const rows: (string | number)[][] = [['', 'Ours', 'Peer', 'Its seconds', 'Ours ÷ peer']];
  const measure = async (
    label: string,
    peer: string,
    limit: number,
    own: () => Promise<number>,
    other: () => Promise<number>,
  ): Promise<void> => {
    const seconds = await compare(runs, { own, other });
    const ratio = seconds.own / seconds.other;
    rows.push([label, seconds.own.toFixed(2), peer, seconds.other.toFixed(2), ratio.toFixed(2)]);
    target(`${label}: at most ${limit}× ${peer}`, `${ratio.toFixed(2)}×`, ratio <= limit);
  };

  const expected = expectedAggregate(ROWS);
  for (const [name, database] of Object.entries(DATABASES) as [SourceName, string][]) {
    createMixedTable(sources, name, 'mixed', ROWS);
    await measure(
      `Aggregate over ${database}`,
      'our export of the columns',
      1.5,
      checked(attached(source(name), 's.mixed'), expected),
      () => exporting(name, 'n, name, d'),
    );
  }

  await exporting('POSTGRES', '*');
  const reader = { command: [process.execPath, peerFile('duckdb-csv.cjs'), aggregate(`'${csv}'`)] };
  await measure(
    'Aggregate over a CSV file',
    "DuckDB's own reader",
    3,
    checked(attached(csv, 's'), expected),
    checked(reader, expected),
  );

  // No primary key vouches for the key, so each side is also searched for one that comes twice.
  const comparing = (name: string, exitCode = 0): Program => ({
    exitCode,
    ...ours(
      'compare',
      `--left=${source('POSTGRES')}`,
      `--right=${source('SQLITE')}`,
      `--table=${name}`,
      '--key=id',
      '--as=json',
    ),
  });
  const oneChanged = (count: number): string => `"same":${count - 1},"changed":1,"onlyLeft":0,"onlyRight":0`;
  const allSame = (count: number): string => `"same":${count},"changed":0,"onlyLeft":0,"onlyRight":0`;
  const exportingBoth = async (): Promise<number> =>
    (await exporting('POSTGRES', '*')) + (await exporting('SQLITE', '*'));
  await measure(
    'Compare PostgreSQL with SQLite',
    'exporting both in turn',
    1.5,
    checked(comparing('mixed'), allSame(ROWS)),
    exportingBoth,
  );
  // Rows that are equal and in one order need no join. One changed value makes it necessary.
  const change = (name: string): string =>
    administer(sources, 'SQLITE', `update ${name} set n = 0 where id = ${ROWS / 2}`);
  change('mixed');
  await measure(
    'The same, with one value changed',
    'exporting both in turn',
    1.5,
    checked(comparing('mixed', 3), oneChanged(ROWS)),
    exportingBoth,
  );
  table(`Seconds for ${ROWS.toLocaleString('en')} rows`, rows);

  const many = ROWS * 10;
  for (const name of ['POSTGRES', 'SQLITE'] as const) createMixedTable(sources, name, 'large', many);
  change('large');
  const sorted = ours(
    'query',
    '--no-header',
    `--attach=s=${source('POSTGRES')}`,
    `${aggregate('(from s.large order by code desc offset 0)')} where id > 0`,
  );
  const peaks = {
    'Sort an attached table': await checked(sorted, expectedAggregate(many), peakMegabytes)(),
    'Compare two tables': await checked(comparing('large', 3), oneChanged(many), peakMegabytes)(),
  };
  table(`Peak resident memory for ${many.toLocaleString('en')} rows, in MB (one run)`, [
    ['', 'All processes'],
    ...Object.entries(peaks),
  ]);
  for (const [label, peak] of Object.entries(peaks))
    target(`${label} of ten times the rows: under ${MEMORY_MB} MB`, `${peak} MB`, peak < MEMORY_MB);
}
