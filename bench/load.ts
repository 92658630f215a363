// Our three ways to load rows beside pyodbc's plain executemany, into an existing empty table.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { SourceName, Sources } from '../e2e/support/sources';
import { compare, type BenchContext } from './harness';
import { ours, peakMegabytes, python, secondsFor, type Program } from './support/programs';
import {
  checkedLoad,
  createMixedTable,
  DATABASES,
  streamingConnection,
  writeMixedCsv,
} from './support/tables';

const ROWS = 200_000;
const WAYS = ['/e', 'CSV import', 'copy from SQLite'] as const;
type Contender = (typeof WAYS)[number] | 'pyodbc';
const INSERT = 'insert into loaded values (?, ?, ?, ?, ?, ?, ?, ?)';

const fileOf = (sources: Sources, count: number, ending: string): string =>
  path.join(sources.folder, `rows${count}.${ending}`);

function prepareInputs(sources: Sources, count: number): void {
  const [lines, csv] = [fileOf(sources, count, 'txt'), fileOf(sources, count, 'csv')];
  writeMixedCsv(csv, count);
  writeFileSync(lines, readFileSync(csv, 'utf8').replace(/.*\n/, '').replaceAll(',\n', ',NULL\n'));
  createMixedTable(sources, 'SQLITE', `rows${count}`, count);
}

function programs(sources: Sources, name: SourceName, count: number): Record<Contender, Program> {
  const connection = sources.connectionStrings[name];
  const intoTable = ['-insert', 'loaded', `-target=ODBC;${connection}`, `select * from rows${count}`];
  return {
    '/e': ours('=-', `/s${connection}`, '/n', '/tiinccdsc', `/e${fileOf(sources, count, 'txt')}`, INSERT),
    'CSV import': ours('query', `-sourcepath=${fileOf(sources, count, 'csv')}`, ...intoTable),
    'copy from SQLite': ours('query', '-s', streamingConnection(sources, 'SQLITE'), ...intoTable),
    pyodbc: python('pyodbc_load.py', connection, INSERT, fileOf(sources, count, 'csv')),
  };
}

export async function run({ sources, runs, table, target }: BenchContext): Promise<void> {
  const counts = [ROWS, ROWS * 10];
  for (const count of counts) prepareInputs(sources, count);
  const rows: (string | number)[][] = [
    ['', 'Way', 'Seconds', 'pyodbc', 'pyodbc ÷ ours', 'MB', 'MB at 10× the rows'],
  ];
  for (const name of ['POSTGRES', 'MARIADB'] as const) {
    for (const count of counts) createMixedTable(sources, name, `rows${count}`, count);
    const timed = Object.entries(programs(sources, name, ROWS)).map(([contender, program]) => [
      contender,
      () => checkedLoad(sources, name, `rows${ROWS}`, () => secondsFor(program)),
    ]);
    const seconds = await compare<Contender>(runs, Object.fromEntries(timed));
    for (const way of WAYS) {
      const memoryFor = (count: number): Promise<number> =>
        checkedLoad(sources, name, `rows${count}`, () => peakMegabytes(programs(sources, name, count)[way]));
      const [small, large] = [await memoryFor(ROWS), await memoryFor(ROWS * 10)];
      const lead = seconds.pyodbc / seconds[way];
      const label = `Load by ${way}, ${DATABASES[name]}`;
      rows.push([
        DATABASES[name],
        way,
        seconds[way].toFixed(2),
        seconds.pyodbc.toFixed(2),
        lead.toFixed(2),
        small,
        large,
      ]);
      target(`${label}: 2× pyodbc's speed`, `${lead.toFixed(2)}×`, lead >= 2);
      target(
        `${label}: memory within 20% at ten times the rows`,
        `${small} MB, ${large} MB`,
        large <= small * 1.2,
      );
    }
  }
  table(`Load of ${ROWS.toLocaleString('en')} rows`, rows);
}
