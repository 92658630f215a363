import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { type ErrorData, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import type { Cell } from '../../../shared/values/column';
import type { ExecuteRequest, OpenedStatement, ResultDescription, Session } from '../../base/wire/session';
import type { HostContext } from '../context';
import { executeWithVariables, type VariableParameter } from '../odbc/bindings/bound-parameters';
import { createReader, type Reading } from '../odbc/bindings/rebound-reader';
import { DirectSession } from '../odbc/direct-session';
import { takeWarnings } from '../odbc/handles/handle';
import { bindParameters } from '../odbc/parameters';

export interface ScriptStatement extends ExecuteRequest {
  /** They take the place of `parameters`. */
  variables?: VariableParameter[];
  reading?: Reading;
}

export interface StartedStatement {
  /** Of the results that came before the first with rows. */
  counts: (number | null)[];
  /** Left out when no result had rows. The statement is then closed. */
  opened?: OpenedStatement;
}

export interface BatchedStatement extends StartedStatement {
  error?: ErrorData;
  warnings: CallDiagnostics[];
  elapsedMs: number;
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
      if (variables) {
        readOutputs = executeWithVariables(handle, sql, variables);
      } else {
        bindParameters(handle, sql, parameters, connection);
        handle.executeDirect(sql);
      }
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
async function startEach(context: HostContext, statements: string[]): Promise<BatchedStatement[]> {
  const answers: BatchedStatement[] = [];
  const deadline = performance.now() + BATCH_MS;
  for (const sql of statements) {
    const began = performance.now();
    const started = await start(context, { sql }).catch((error: unknown) => ({
      counts: [],
      error: toErrorData(error),
    }));
    const ended = performance.now();
    const answer: BatchedStatement = { ...started, warnings: takeWarnings(), elapsedMs: ended - began };
    answers.push(answer);
    if (answer.error || answer.opened || ended > deadline) break;
  }
  return answers;
}

export const operations = {
  start,
  startEach,
  /** By variable. Ask after the statement's last result. */
  outputs: (): Map<number, Cell> => readOutputs?.() ?? new Map(),
};
