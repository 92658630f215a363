import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { hasKind, toErrorData, type WorkbenchError } from '../../../shared/base/errors';
import { countOf } from '../../../shared/base/progress';
import type { ProbeStatus, Verdict } from '../../../shared/contract/inspect/probes';
import type { Cell } from '../../../shared/values/column';
import type { Survey } from '../../base/wire/survey';
import type { Eventually, ProbeClient } from './client';
import type { RawClient } from './raw-client';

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
