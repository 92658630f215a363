// Reads an export of the mixed table back, and throws unless it holds every row once and whole.
import { execFileSync } from 'node:child_process';
import { DuckDBInstance } from '@duckdb/node-api';
import { findFault } from './check-output';
import { python } from './programs';
import { expectedMixedRow } from './tables';

/** For a CSV file without a header. */
export async function checkCsv(file: string, count: number): Promise<void> {
  const fault = await findFault(file, count, expectedMixedRow);
  if (fault) throw new Error(`${file} is wrong: ${fault}.`);
}

/** @param from DuckDB's way to read the file. */
async function checkWithDuckDb(from: string, file: string, count: number): Promise<void> {
  const instance = await DuckDBInstance.create();
  await (await instance.connect()).run(`copy (from ${from}) to '${file}.csv' (header false)`);
  instance.closeSync();
  await checkCsv(`${file}.csv`, count);
}

export function checkParquet(file: string, count: number): Promise<void> {
  return checkWithDuckDb(`read_parquet('${file}')`, file, count);
}

export function checkJson(file: string, count: number): Promise<void> {
  return checkWithDuckDb(`read_json('${file}')`, file, count);
}

export function checkXlsx(file: string, count: number): Promise<void> {
  const [program, ...args] = python('sheet_to_csv.py', file, `${file}.csv`).command;
  execFileSync(program!, args);
  return checkCsv(`${file}.csv`, count);
}

export async function checkInserts(file: string, count: number): Promise<void> {
  const head = 'INSERT INTO "copied" ("id", "n", "amount", "name", "code", "d", "ts", "note") VALUES (';
  const statement = (id: number): string => {
    const values = expectedMixedRow(id).split(',');
    return `${head}${values.map((value, at) => (at < 3 ? value : value ? `'${value}'` : 'NULL')).join(', ')});`;
  };
  const fault = await findFault(file, count, statement, 1, head.length);
  if (fault) throw new Error(`${file} is wrong: ${fault}.`);
}
