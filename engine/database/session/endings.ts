// What to tell the user when a transaction ends.
import { type ErrorData, hasState, WorkbenchError } from '../../../shared/base/errors';
import type { Intent } from '../../../shared/sql/analysis/intent';

export interface Ending {
  /** `unknown`: a procedure ended it, one way or the other. */
  fate: 'committed' | 'rolled back' | 'unknown';
  /** Left out where it went as the user said. */
  text?: string;
}

/** For a transaction that was open before a statement, and is not after it. */
export function endingOf(
  { ends, commitsFirst, mayCommit }: Intent,
  sql: string,
  error: ErrorData | undefined,
): Ending {
  if (ends && !error) return { fate: ends === 'commit' ? 'committed' : 'rolled back' };
  if (mayCommit && !commitsFirst && !error) return { fate: 'committed' };
  const isAbandoned = error !== undefined && hasState(error, /^40/);
  if (commitsFirst && !isAbandoned)
    return {
      fate: 'committed',
      text: 'The database committed the open transaction before this statement, so it can no longer be rolled back.',
    };
  const runsOthers = /^\W*(call|exec|execute|do|begin|declare|if|while|set)\b|;\s*\S/i.test(sql);
  if (error && (isAbandoned || !runsOthers))
    return {
      fate: 'rolled back',
      text: 'The whole transaction was rolled back, with all that it had changed.',
    };
  return {
    fate: 'unknown',
    text: 'The transaction ended inside this statement, which has committed it or rolled it back.',
  };
}

export function lostLinkText(hadTransaction: boolean, wasCommitting: boolean): string {
  const start = 'The link to the server is broken.';
  if (!hadTransaction) return start;
  return wasCommitting
    ? `${start} It broke during the commit, so look whether the changes are there.`
    : `${start} The open transaction was not committed, and its changes are lost.`;
}

export function refusalAfter({ fate }: Ending): WorkbenchError {
  const how = fate === 'unknown' ? 'has ended' : `was ${fate}`;
  return new WorkbenchError(
    'data',
    `This statement was not sent: its transaction ${how} after an error, so it would run outside it. ROLLBACK or BEGIN lets statements run again.`,
  );
}

export function lateCommit({ fate }: Ending): WorkbenchError {
  const how = fate === 'unknown' ? 'had ended' : `had been ${fate}`;
  return new WorkbenchError('data', `This COMMIT committed nothing: the transaction ${how} after an error.`);
}

export const NOTHING_UNDONE = 'This ROLLBACK undid nothing: the transaction had been committed before it.';
export const PARTLY_UNDONE = 'A table that has no transactions, such as one of MyISAM, kept its changes.';
export const AUTOCOMMIT_IS_ON = 'This turned Autocommit on, so each statement is now committed as it runs.';
export const WROTE_THOUGH_READ_ONLY =
  'The connection is read-only, and this statement wrote all the same. Its transaction was rolled back.';
export const WROTE_BEHIND_FENCE =
  'This query wrote, and was undone: its transaction had been rolled back after an error, so it would have been committed alone. ROLLBACK or BEGIN lets statements run again.';
export const NOT_COMMITTED =
  'A transaction was left open, so its changes were not committed. End it with COMMIT.';

export const ENDED_TEXTS = { commit: 'Committed', rollback: 'Rolled back' };
