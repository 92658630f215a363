// Loading each kind of file into PostgreSQL at two sizes, and an upsert beside a plain load.
import { createReadStream, createWriteStream } from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { copyWithDuckdb } from '../e2e/support/duckdb-files';
import type { SourceName, Sources } from '../e2e/support/sources';
import { compare, type BenchContext } from './harness';
import { ours, peakMegabytes, secondsFor, type Program } from './support/programs';
import {
  administer,
  createMixedTable,
  DATABASES,
  mixedColumns,
  mixedFingerprint,
  streamingConnection,
} from './support/tables';

/** BENCH_ROWS tries the benchmark at another size. */
const ROWS = Number(process.env.BENCH_ROWS ?? 1_000_000);
const KINDS = ['csv', 'csv.gz', 'json', 'jsonl', 'xlsx', 'parquet', 'duckdb.parquet'];

const fileOf = (sources: Sources, count: number, kind: string): string =>
  path.join(sources.folder, `rows${count}.${kind}`);

async function writeFiles(sources: Sources, count: number): Promise<void> {
  for (const kind of KINDS) {
    const file = fileOf(sources, count, kind);
    const query = ['query', '-s', streamingConnection(sources, 'POSTGRES'), `select * from rows${count}`];
    if (kind.endsWith('.gz'))
      await pipeline(createReadStream(file.slice(0, -3)), createGzip(), createWriteStream(file));
    // Its pages are far larger than ours.
    else if (kind.startsWith('duckdb'))
      await copyWithDuckdb(`from '${fileOf(sources, count, 'parquet')}'`, 'format parquet', file);
    else await secondsFor(ours(...query, '--as', kind, '--outputfile', file));
  }
}

interface Load {
  database: SourceName;
  count: number;
  kind: string;
  mode: 'insert' | 'upsert';
}

/** Before an upsert, the table has every second row, with other values. */
async function measured(
  sources: Sources,
  { database, count, kind, mode }: Load,
  measure: (program: Program) => Promise<number>,
): Promise<number> {
  const sql = (text: string): string => administer(sources, database, text);
  sql(
    `drop table if exists loaded; create table loaded (${mixedColumns(database)}); create unique index loaded_id on loaded (id)`,
  );
  if (mode === 'upsert') sql(`insert into loaded (id, n) select id, -1 from rows${count} where id % 2 = 0`);
  const options = [`--${mode}`, 'loaded', ...(mode === 'upsert' ? ['--key', 'id'] : [])];
  const target = `--target=ODBC;${sources.connectionStrings[database]}`;
  const figure = await measure(
    ours('query', '--sourcepath', fileOf(sources, count, kind), ...options, target),
  );
  if (mixedFingerprint(sources, database, 'loaded') !== mixedFingerprint(sources, database, `rows${count}`))
    throw new Error(`The ${mode} of ${kind} into ${database} gave other rows.`);
  return figure;
}

async function loadEachKind({ sources, runs, table, target }: BenchContext): Promise<void> {
  const rows: (string | number)[][] = [
    ['Kind', 'Seconds for a tenth', 'Seconds', 'Ratio', 'MB for a tenth', 'MB'],
  ];
  for (const kind of KINDS) {
    const load = (count: number, measure: typeof secondsFor): Promise<number> =>
      measured(sources, { database: 'POSTGRES', count, kind, mode: 'insert' }, measure);
    const { small, large } = await compare(runs, {
      small: () => load(ROWS / 10, secondsFor),
      large: () => load(ROWS, secondsFor),
    });
    const memory = [await load(ROWS / 10, peakMegabytes), await load(ROWS, peakMegabytes)];
    rows.push([kind, small.toFixed(2), large.toFixed(2), (large / small).toFixed(1), ...memory]);
    target(`Load of ${kind}: under 300 MB`, `${memory[1]} MB`, memory[1]! < 300);
    target(
      `Load of ${kind}: ten times the rows in at most 12× the time`,
      `${(large / small).toFixed(1)}×`,
      large <= 12 * small,
    );
  }
  table(`Load of ${ROWS.toLocaleString('en')} rows from each kind of file into PostgreSQL`, rows);
}

async function upsertBesideLoad({ sources, runs, table, target }: BenchContext): Promise<void> {
  const rows: (string | number)[][] = [['', 'Plain load, seconds', 'Upsert, seconds', 'Ratio']];
  for (const [database, label] of Object.entries(DATABASES) as [SourceName, string][]) {
    const load = (mode: Load['mode']) => (): Promise<number> =>
      measured(sources, { database, count: ROWS, kind: 'csv', mode }, secondsFor);
    const { plain, upsert } = await compare(runs, { plain: load('insert'), upsert: load('upsert') });
    rows.push([label, plain.toFixed(2), upsert.toFixed(2), (upsert / plain).toFixed(2)]);
    target(
      `Upsert into ${label}: at most 3× a plain load`,
      `${(upsert / plain).toFixed(2)}×`,
      upsert <= 3 * plain,
    );
  }
  table(`Upsert of ${ROWS.toLocaleString('en')} rows, half of them new`, rows);
}

export async function run(context: BenchContext): Promise<void> {
  const { sources } = context;
  for (const database of Object.keys(DATABASES) as SourceName[])
    createMixedTable(sources, database, `rows${ROWS}`, ROWS);
  createMixedTable(sources, 'POSTGRES', `rows${ROWS / 10}`, ROWS / 10);
  for (const count of [ROWS / 10, ROWS]) await writeFiles(sources, count);
  await loadEachKind(context);
  await upsertBesideLoad(context);
}
