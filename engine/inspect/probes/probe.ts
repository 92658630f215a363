import { hasKind, toErrorData, type WorkbenchError } from '../../../shared/errors';
import type { ProbeStatus, Verdict } from '../../../shared/inspect/probes';
import type { CallDiagnostics } from '../../../shared/odbc/diagnostics';
import type { CatalogRequest } from '../../../shared/odbc/source';
import { countOf } from '../../../shared/progress';
import type { Cell } from '../../../shared/rows/column';
import type { Survey } from '../survey';
import type { RawClient } from './raw-client';

export type Rows = Cell[][];

export interface Answer {
  results: Rows[];
  warnings: CallDiagnostics[];
}

type Eventually<T> = T | Promise<T>;

/** A source as an ordinary program uses it, through one binding and with no workarounds. */
export interface ProbeClient {
  query(sql: string): Eventually<Answer>;
  /** The rows of a statement's first column, fetched many at a time. */
  readInBlocks(sql: string, rowsPerBlock: number): Eventually<Cell[]>;
  /** Fetches one row and leaves the result open. */
  startReading(sql: string): Eventually<void>;
  /** Runs a statement whose one parameter is a long binary value. */
  sendBytes(sql: string, bytes: Buffer): Eventually<void>;
  catalog(request: CatalogRequest): Eventually<Rows>;
  beginTransaction(): Eventually<void>;
  /** Autocommit is on again afterwards. */
  endTransaction(commit: boolean): Eventually<void>;
}

export interface ProbeContext<Client = ProbeClient> {
  client: Client;
  survey: Survey;
  /** For a probe that writes: `id integer primary key, short_text varchar(3), amount integer, bytes`. */
  table: string;
}

export type Probe = (context: ProbeContext) => Eventually<Verdict>;
export type RawProbe = (context: ProbeContext<RawClient>) => Eventually<Verdict>;

const verdict =
  (status: ProbeStatus) =>
  (detail: string, diagnostics: CallDiagnostics[] = []): Verdict => ({ status, detail, diagnostics });

export const pass = verdict('pass');
export const fail = verdict('fail');
export const unsupported = verdict('unsupported');
export const skipped = verdict('skipped');

/** The probe cannot be put to this source, which says nothing against its driver. */
export class NotApplicable extends Error {}

/** A SELECT of expressions alone, in the form that this source takes. */
export function select({ from }: Survey, expressions: string): string {
  if (from === null) throw new NotApplicable('The source cannot select a constant.');
  return `select ${expressions}${from}`;
}

export async function firstRow(client: ProbeClient, sql: string): Promise<Cell[]> {
  return (await client.query(sql)).results[0]?.[0] ?? [];
}

export function show(cell: Cell | undefined): string {
  if (cell === undefined) return 'no row';
  if (cell === null) return 'NULL';
  if (typeof cell !== 'string') return countOf(cell.length, 'byte');
  return cell.length > 60 ? countOf(cell.length, 'character') : `'${JSON.stringify(cell).slice(1, -1)}'`;
}

export function expectCells(actual: readonly Cell[], expected: readonly (string | null)[]): Verdict {
  const at = expected.findIndex((cell, index) => actual[index] !== cell);
  if (at < 0) return pass(`${expected.map(show).join(', ')} arrived unchanged.`);
  return fail(`${show(expected[at])} arrived as ${show(actual[at])}.`);
}

/** Gives the error in place of the answer when the source rejects a statement. */
export async function unlessRejected<T>(work: () => Eventually<T>): Promise<T | WorkbenchError> {
  try {
    return await work();
  } catch (error) {
    if (hasKind(error, 'odbc')) return error;
    throw error;
  }
}

/** An optional feature, an unknown function or attribute, or syntax that the source lacks. */
const REFUSALS = /^(HYC00|S1C00|IM001|HY092|S1092|0A000|37000|42...)$/;

export function verdictOnError(error: unknown): Verdict {
  if (error instanceof NotApplicable) return skipped(error.message);
  const { kind, message, diagnostics } = toErrorData(error);
  if (kind === 'internal') throw error;
  if (kind === 'unsupported') return unsupported(message, diagnostics);
  const [call] = diagnostics;
  if (!call) return fail(message);
  return call.records.some(({ sqlState }) => REFUSALS.test(sqlState))
    ? unsupported(`${call.function} was refused.`, diagnostics)
    : fail(`${call.function} failed.`, diagnostics);
}
