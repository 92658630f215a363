import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { type ErrorData, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { Cell } from '../../../shared/values/column';
import type {
  ExecuteRequest,
  OpenedStatement,
  ResultDescription,
  Session,
  StartedStatement,
} from '../../base/wire/session';
import type { HostContext } from '../context';
import { executeWithVariables } from '../odbc/bindings/bound-parameters';
import { createReader, type Reading } from '../odbc/bindings/rebound-reader';
import type { VariableParameter } from '../odbc/bindings/variable-parameter';
import { DirectSession } from '../odbc/direct-session';
import { takeWarnings } from '../odbc/handles/handle';
import { bindParameters } from '../odbc/parameters';

export interface ScriptStatement extends ExecuteRequest {
  /** They take the place of `parameters`. */
  variables?: VariableParameter[];
  reading?: Reading;
}

export interface BatchedStatement extends StartedStatement {
  error?: ErrorData;
  warnings: CallDiagnostics[];
}

export interface BatchAnswer {
  /** For each statement that has run. */
  elapsedMs: Float64Array;
  /** Of those that gave nothing but one count, which is -1 where the driver had none. */
  counts: Float64Array;
  /** The others, by their place. */
  others: Record<number, BatchedStatement>;
}

/** A batch answers after this long, so that warnings show while a slow one is still under way. */
const BATCH_MS = 200;

/** A script runs one statement at a time, so only the latest can have outputs to read. */
let readOutputs: (() => Map<number, Cell>) | undefined;

async function open(session: Session, request: ScriptStatement): Promise<OpenedStatement> {
  const { sql, parameters = [], variables, reading } = request;
  if (!variables && !reading) return session.execute(request);
  if (!(session instanceof DirectSession)) {
    const message =
      'The node-odbc binding cannot bind variables, rebind or read in pieces. Use the direct one.';
    throw new WorkbenchError('unsupported', message);
  }
  const { connection } = session;
  return session.openStatement(
    (handle) => {
      if (variables) readOutputs = executeWithVariables(handle, sql, variables, connection);
      else handle.executeDirect(bindParameters(handle, sql, parameters, connection));
    },
    reading && ((handle, columns) => createReader(handle, columns, connection, reading)),
  );
}

/** Most statements of a long script have no rows, and this runs each in one round trip instead of three. */
async function start({ connected }: HostContext, request: ScriptStatement): Promise<StartedStatement> {
  const { statement, result: first } = await open(connected, request);
  const counts: (number | null)[] = [];
  let result: ResultDescription | null = first;
  try {
    for (; result?.columns.length === 0; result = await connected.nextResult({ statement })) {
      counts.push(result.rowsAffected);
    }
  } finally {
    if (!result?.columns.length) await connected.closeStatement({ statement });
  }
  return { counts, opened: result ? { statement, result } : undefined };
}

/** Stops after a statement that fails or has rows. */
async function startEach(context: HostContext, statements: string[]): Promise<BatchAnswer> {
  const [elapsedMs, counts] = [new Float64Array(statements.length), new Float64Array(statements.length)];
  const others: BatchAnswer['others'] = {};
  let done = 0;
  let began = performance.now();
  const deadline = began + BATCH_MS;
  const onEnd = (started: StartedStatement, error?: unknown): boolean => {
    const [ended, warnings] = [performance.now(), takeWarnings()];
    const goesOn = error === undefined && !started.opened;
    if (goesOn && warnings.length === 0 && started.counts.length === 1)
      counts[done] = started.counts[0] ?? -1;
    else others[done] = { ...started, warnings, error: error === undefined ? undefined : toErrorData(error) };
    elapsedMs[done++] = ended - began;
    began = ended;
    return goesOn && ended < deadline;
  };
  if (context.connected instanceof DirectSession) context.connected.runEach(statements, onEnd);
  else {
    for (const sql of statements)
      if (!(await start(context, { sql }).then(onEnd, (error: unknown) => onEnd({ counts: [] }, error))))
        break;
  }
  return { elapsedMs: elapsedMs.subarray(0, done), counts: counts.subarray(0, done), others };
}

export const operations = {
  start,
  startEach,
  /** By variable. Ask after the statement's last result. */
  outputs: (): Map<number, Cell> => readOutputs?.() ?? new Map(),
};
