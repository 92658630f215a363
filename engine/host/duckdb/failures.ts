import duckdb from '@duckdb/node-bindings';
import { cancelledError, toErrorData, WorkbenchError } from '../../../shared/base/errors';
import { isCancelled, throwIfCancelled } from '../odbc/cancellation';

const CANCEL_POLL_MS = 20;

const advice: [RegExp, string][] = [
  [
    /disabled (by|through) configuration/,
    'Local SQL opens no file and loads no extension by itself. Attach the file.',
  ],
  [/^Out of Memory/, 'ODBCWB_MEMORY_LIMIT, such as 4GB, raises the limit.'],
];

/** DuckDB's own words, as the failure of a statement. */
function failure(error: unknown): WorkbenchError {
  if (error instanceof WorkbenchError) return error;
  const message = toErrorData(error).message.replace(/^Failed to extract statements: /, '');
  const ours = advice.find(([pattern]) => pattern.test(message))?.[1];
  return new WorkbenchError('odbc', ours ? `${message.trimEnd()}\n${ours}` : message);
}

/** Runs calls into DuckDB so that a cancel reaches them, and what they throw is fit to show. */
export async function guarded<T>(connection: duckdb.Connection, work: () => Promise<T> | T): Promise<T> {
  throwIfCancelled();
  const timer = setInterval(() => isCancelled() && duckdb.interrupt(connection), CANCEL_POLL_MS);
  try {
    return await work();
  } catch (error) {
    throw isCancelled() ? cancelledError() : failure(error);
  } finally {
    clearInterval(timer);
  }
}
