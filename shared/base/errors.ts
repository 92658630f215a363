import { type CallDiagnostics, formatCall } from './diagnostics';

export type ErrorKind =
  /** A wrong command line. */
  | 'usage'
  /** An ODBC call failed; the diagnostics say how. */
  | 'odbc'
  /** A file could not be read or written. */
  | 'file'
  /** Input that cannot be used as it is, or a limit was passed. */
  | 'data'
  /** No driver manager, or a binding that cannot do what was asked. */
  | 'unsupported'
  /** The connection's process ended. */
  | 'connection-lost'
  | 'cancelled'
  /** A mistake of ours. */
  | 'internal';

/** A failure in a form that crosses process boundaries. */
export interface ErrorData {
  kind: ErrorKind;
  /** Our own words. The driver's are in `diagnostics`. */
  message: string;
  diagnostics: CallDiagnostics[];
}

/** Every failure that a user is meant to read. */
export class WorkbenchError extends Error implements ErrorData {
  constructor(
    readonly kind: ErrorKind,
    message: string,
    readonly diagnostics: CallDiagnostics[] = [],
  ) {
    super(message);
    this.name = 'WorkbenchError';
  }

  static from({ kind, message, diagnostics }: ErrorData): WorkbenchError {
    return new WorkbenchError(kind, message, diagnostics);
  }
}

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof WorkbenchError) {
    return { kind: error.kind, message: error.message, diagnostics: error.diagnostics };
  }
  if (error instanceof Error && error.name === 'AbortError') return toErrorData(cancelledError());
  return {
    kind: 'internal',
    message: error instanceof Error ? error.message : String(error),
    diagnostics: [],
  };
}

/** The same failure with new words of ours; its kind and diagnostics stay. */
export function reworded(error: unknown, reword: (message: string) => string): WorkbenchError {
  const data = toErrorData(error);
  return WorkbenchError.from({ ...data, message: reword(data.message) });
}

export function cancelledError(diagnostics: CallDiagnostics[] = []): WorkbenchError {
  return new WorkbenchError('cancelled', 'Cancelled.', diagnostics);
}

export function hasKind(error: unknown, kind: ErrorKind): error is WorkbenchError {
  return error instanceof WorkbenchError && error.kind === kind;
}

/** Our message, then the raw diagnostics. Never a stack trace. */
export function formatError(error: ErrorData): string {
  return [error.message, ...error.diagnostics.map(formatCall)].join('\n');
}

/** Whether any of its records has such a SQLSTATE. */
export function hasState({ diagnostics }: ErrorData, state: RegExp): boolean {
  return diagnostics.some(({ records }) => records.some(({ sqlState }) => state.test(sqlState)));
}

/** One failure with the words of the first, and the diagnostics of all. */
export function joinedFailure(failures: readonly ErrorData[]): WorkbenchError {
  return WorkbenchError.from({
    kind: failures[0]!.kind,
    message: failures[0]!.message,
    diagnostics: failures.flatMap(({ diagnostics }) => diagnostics),
  });
}
