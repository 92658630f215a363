import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { Cause, Problem } from '../../../shared/contract/doctor/report';

/** Thrown by a check that does not pass. */
export class CheckFailure extends Error {
  constructor(
    readonly problem: Problem,
    readonly diagnostics: CallDiagnostics[] = [],
  ) {
    super(problem.message);
  }
}

export function failure(
  cause: Cause,
  message: string,
  advice: string,
  diagnostics?: CallDiagnostics[],
): CheckFailure {
  return new CheckFailure({ cause, message, advice }, diagnostics);
}

/** What a check that passes has found, and what the next one needs of it. */
export interface Passed<T = void> {
  value: T;
  message: string;
  caveat?: Problem;
  diagnostics?: CallDiagnostics[];
}

/** The problem of the first check in `work` that fails. */
export async function problemOf(work: () => unknown): Promise<Problem | null> {
  try {
    await work();
    return null;
  } catch (error) {
    if (error instanceof CheckFailure) return error.problem;
    throw error;
  }
}
