import type { ErrorData } from '../../base/errors';
import type { Span } from '../position';
import type { Direction, Problem, Schedule } from './steps';

export interface Statement extends Span {
  sql: string;
  /** The variable for each `?`. */
  marks: number[];
  /** Inside `:repeat`, the round, from 1. */
  round?: number;
}

/** A variable as it is shown. */
export interface VariableView {
  variable: number;
  direction: Direction;
  type: string;
  /** As a script would write it, cut short if it is long. */
  value: string;
  /** From `:atexec`; 0 when it is off. */
  pieceBytes: number;
}

export interface Timings {
  rounds: number;
  minimumMs: number;
  medianMs: number;
  percentile95Ms: number;
  maximumMs: number;
}

/** What a run reports as it goes. All of it is plain data. */
export type RunEvent =
  /** The driver's warnings up to the matching end belong to this statement. With `isSent`, it went ahead in a batch. */
  | { type: 'statement-start'; statement: Statement; isSent?: true }
  /** A result without rows. */
  | { type: 'row-count'; statement: Statement; rowsAffected: number | null }
  | {
      type: 'statement-end';
      statement: Statement;
      elapsedMs: number;
      error?: ErrorData;
      ended?: 'commit' | 'rollback';
    }
  /** `print` is what goes to the transcript when one is open. */
  | { type: 'message'; kind: 'print' | 'notice' | 'warning'; at: Span; text: string }
  /** `failure` has both values, and is left out when the assertion holds. */
  | { type: 'assertion'; at: Span; name: string; failure?: string }
  | { type: 'variable'; view: VariableView }
  /** The `:select`, `:rebind` and `:atexec inbound` commands that are in force. */
  | { type: 'settings'; commands: string[] }
  | { type: 'repeat-start'; at: Span; schedule: Schedule }
  | { type: 'repeat-round'; at: Span; round: number; elapsedMs: number }
  | { type: 'repeat-end'; at: Span; timings?: Timings };

/** A statement or command that failed. */
export interface Failure {
  at: Span;
  error: ErrorData;
  /** False when the answer cannot matter: nothing is left to run, the connection is lost, or all are continued. */
  asks: boolean;
}

export type ErrorAnswer = 'continue' | 'continue-all' | 'cancel';

export interface RunSummary {
  /** `invalid`: the text has problems, and nothing ran. `stopped`: an error ended it. `exit`: by `:exit`. */
  outcome: 'finished' | 'invalid' | 'stopped' | 'cancelled' | 'exit';
  problems: Problem[];
  statements: number;
  errors: number;
  failedAssertions: number;
  /** The statement that began a transaction which is still open. */
  openedAt?: Span;
}

/** What the Variables panel and the chart follow. A whole script starts afresh; a part of one does not. */
export type PanelEvent =
  | Extract<RunEvent, { type: 'variable' | 'settings' | `repeat-${string}` }>
  | { type: 'run-start'; isAfresh: boolean };
