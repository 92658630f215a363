// Batch mode's export beside the floor and three peers. Every output is compared with what the table holds.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { SourceName } from '../e2e/support/sources';
import { type BenchContext, compare } from './harness';
import { findFault } from './support/check-output';
import { compileFloor, ours, peerFile, type Program, python, secondsFor } from './support/programs';
import {
  createMixedTable,
  createTextTable,
  DATABASES,
  expectedMixedRow,
  expectedTextRow,
  streamingConnection,
} from './support/tables';

const PEERS = ['isql', 'pyodbc', 'odbc'] as const;
const CONTENDERS = ['ours', 'floor', ...PEERS] as const;
type Contender = (typeof CONTENDERS)[number];

const workloads = [
  {
    table: 'mixed',
    title: 'eight mixed columns',
    count: 1_000_000,
    create: createMixedTable,
    row: expectedMixedRow,
  },
  { table: 'texts', title: 'unbounded text', count: 500_000, create: createTextTable, row: expectedTextRow },
];
type Workload = (typeof workloads)[number];

interface Outcome {
  seconds: Record<Contender, number>;
  faults: Partial<Record<Contender, string>>;
}

function programs(connection: string, sql: string, file: string, floor: string): Record<Contender, Program> {
  return {
    ours: ours(`=${file}`, `/s${connection}`, sql),
    floor: { command: [floor, connection, sql], outputFile: file },
    isql: { command: ['isql', '-b', '-d,', '-k', connection], input: `${sql}\n`, outputFile: file },
    pyodbc: python('pyodbc_export.py', connection, sql, file),
    odbc: { command: [process.execPath, peerFile('odbc-export.cjs'), connection, sql, file] },
  };
}

async function measure(
  { sources, runs }: BenchContext,
  name: SourceName,
  workload: Workload,
  floor: string,
): Promise<Outcome> {
  const { table, count, row } = workload;
  workload.create(sources, name, table, count);
  const file = path.join(sources.folder, 'export.txt');
  const all = programs(streamingConnection(sources, name), `select * from ${table}`, file, floor);
  const faults: Outcome['faults'] = {};
  const timed = (contender: Contender) => async (): Promise<number> => {
    rmSync(file, { force: true });
    const seconds = await secondsFor(all[contender]);
    if (contender === 'floor')
      faults.floor ??= Number(readFileSync(file)) === count ? undefined : 'rows lost';
    else if (!(contender in faults))
      faults[contender] = await findFault(file, count, (id) => row(id) + (contender === 'ours' ? ',' : ''));
    return seconds;
  };
  const entries = CONTENDERS.map((contender) => [contender, timed(contender)]);
  const seconds = await compare<Contender>(runs, Object.fromEntries(entries));
  const ownFault = faults.ours ?? faults.floor;
  if (ownFault) throw new Error(`The export of ${table} from ${name} is wrong: ${ownFault}.`);
  return { seconds, faults };
}

/** A peer that lost rows did less work, so its time says nothing. One that cut values still counts. */
function leadOverPeers({ seconds, faults }: Outcome): number {
  const complete = PEERS.filter((peer) => !faults[peer]?.endsWith('rows'));
  return Math.min(...complete.map((peer) => seconds[peer])) / seconds.ours;
}

function judge({ target }: BenchContext, name: SourceName, workload: Workload, outcome: Outcome): void {
  const lead = leadOverPeers(outcome);
  const wanted = workload.table === 'texts' ? 1 : name === 'SQLITE' ? 1.3 : 2;
  const label = `Export of ${workload.title}, ${DATABASES[name]}`;
  target(`${label}: ${wanted}× the fastest peer's speed`, `${lead.toFixed(2)}×`, lead >= wanted);
}

export async function run(context: BenchContext): Promise<void> {
  const floor = compileFloor(context.sources.folder);
  const names = Object.keys(DATABASES) as SourceName[];
  for (const workload of workloads) {
    const outcomes: Outcome[] = [];
    for (const name of names) {
      outcomes.push(await measure(context, name, workload, floor));
      judge(context, name, workload, outcomes.at(-1)!);
    }
    const cell = ({ seconds, faults }: Outcome, contender: Contender): string =>
      seconds[contender].toFixed(2) + (faults[contender] ? ` (${faults[contender]})` : '');
    context.table(`Export of ${workload.count.toLocaleString('en')} rows, ${workload.title}, in seconds`, [
      ['', ...Object.values(DATABASES)],
      ...CONTENDERS.map((contender) => [contender, ...outcomes.map((outcome) => cell(outcome, contender))]),
      ['ours ÷ floor', ...outcomes.map(({ seconds }) => (seconds.ours / seconds.floor).toFixed(2))],
      ['fastest peer ÷ ours', ...outcomes.map((outcome) => leadOverPeers(outcome).toFixed(2))],
    ]);
  }
}
