import type { ErrorAnswer, Failure, RunEvent, Statement } from '../../../shared/sql/scripts/events';
import type { Scope } from '../../../shared/sql/scripts/parse-script';
import type { SplitMode } from '../../../shared/sql/split';
import type { RowBlock } from '../../../shared/values/block';
import type { Rows } from '../../../shared/values/rows';
import type { TextEncoding } from '../../base/files/text-file';
import type { Parameter } from '../../base/wire/session';
import type { DetourGoal } from '../../database/dialects/detour';
import type { Patience } from '../../database/driver-clock';
import type { SessionWatch } from '../../database/session/watch';
import type { ScriptState } from './script-state';

export interface RunOptions extends Patience {
  splitMode?: SplitMode;
  /** Left out, each statement goes to the driver as it is, and its rows come as the driver gives them. */
  detour?: DetourGoal;
  scope?: Scope;
  /** What the script's file was read as. It matters for a dump with raw blobs. */
  encoding?: TextEncoding;
  /** Left out, the run starts with no variables. */
  state?: ScriptState;
  /** The one that has followed the connection so far. */
  watch?: SessionWatch;
  /** Where the relative paths of `:file` start; by default the working folder. */
  folder?: string;
}

/** One result, while its statement is open. */
export interface LiveRows extends Rows {
  statement: Statement;
  /** Nothing waits for these rows but the statement's own further results. */
  isLast: boolean;
  /** They were read around the driver, so their columns are the true ones already. */
  isExact?: boolean;
  fetch(wantedRows?: number): Promise<RowBlock | null>;
}

/** What is thrown by `beforeStatement` and `onRows` fails that statement; `cancelledError()` ends the run. */
export interface RunListener {
  onEvent(event: RunEvent): void;
  /** The run waits for this, however long a user scrolls, then drops the rows that were not read. */
  onRows(rows: LiveRows): Promise<void>;
  onError(failure: Failure): ErrorAnswer | Promise<ErrorAnswer>;
  /**
   * May veto the statement by throwing, and may give a value for each of the `unbound` marks.
   * @param unbound The `?` marks, from 1, that have no variable.
   */
  beforeStatement?(statement: Statement, unbound: number[]): Promise<Parameter[] | undefined>;
  /** Whether `beforeStatement` has nothing to do for this change of rows, which may then be sent ahead with others. */
  waivesBefore?(sql: string): boolean;
}
