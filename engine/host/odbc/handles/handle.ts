import { ReturnCode, type CallDiagnostics, type DiagnosticRecord } from '../../../../shared/base/diagnostics';
import { hasKind, WorkbenchError } from '../../../../shared/base/errors';
import { secretMask, type SecretMask } from '../../../../shared/sources/secret-mask';
import { odbc, type Argument, type FunctionName } from '../api';
import { allocate } from './memory';
import { decodeText, narrow, undoWidening, wide, type TextCodec } from './text';

let warnings: CallDiagnostics[] = [];

/** The records of calls that succeeded, since this was last called. */
export function takeWarnings(): CallDiagnostics[] {
  const taken = warnings;
  warnings = [];
  return taken;
}

/** For calls of our own in the middle of the user's, whose records are no news to the user. */
export function quietly<T>(work: () => T): T {
  const before = takeWarnings();
  try {
    return work();
  } finally {
    warnings = before;
  }
}

let mask: SecretMask = (text) => text;

/** Some drivers echo the connection string. */
export function maskSecretsOf(connectionString: string): void {
  mask = secretMask(connectionString);
}

export function succeeded(code: number): boolean {
  return code === ReturnCode.SUCCESS || code === ReturnCode.SUCCESS_WITH_INFO;
}

const failureMessages: [RegExp, string][] = [
  [/^SQLDriverConnect/, 'Could not connect.'],
  [/^SQL(Exec|Prepare|MoreResults|ParamData)/, 'The statement failed.'],
  [/^SQL(Fetch|GetData)/, 'The rows could not be read.'],
  [/^SQLEndTran/, 'The transaction could not be ended.'],
];

export function callFailure(call: CallDiagnostics): WorkbenchError {
  const message = failureMessages.find(([pattern]) => pattern.test(call.function))?.[1];
  return new WorkbenchError('odbc', message ?? 'An ODBC call failed.', [call]);
}

/** The most that SQLGetDiagRec's 16-bit arguments allow. */
const MESSAGE_UNITS = 32_767;
const MAX_RECORDS = 32_767;
const messageBuffer = allocate(MESSAGE_UNITS * 2);
const [state, nativeCode, length] = [allocate(16), allocate(8), allocate(2)];

function allocateHandle(type: number, parent: Handle | null): bigint {
  const output = allocate(8);
  const code = odbc.SQLAllocHandle(type, parent?.pointer ?? null, output);
  if (parent) parent.check('SQLAllocHandle', code);
  else if (!succeeded(code)) throw new WorkbenchError('odbc', 'The driver manager could not be initialised.');
  return output.readBigUInt64LE();
}

/** An ODBC handle, and the checking of calls made on it. */
export class Handle {
  readonly pointer: bigint;

  /** Allocates a handle under a parent, or adopts one that exists, such as a statement's descriptor. */
  constructor(
    readonly type: number,
    parentOrPointer: Handle | null | bigint,
    public codec: TextCodec,
  ) {
    this.pointer =
      typeof parentOrPointer === 'bigint' ? parentOrPointer : allocateHandle(type, parentOrPointer);
  }

  /** Calls a function whose first argument is this handle, and checks it. */
  call(name: FunctionName, ...args: Argument[]): number {
    return this.check(name, odbc[name](this.pointer, ...args));
  }

  /** For what is optional, and that we rather than the user asked for: a refusal is an answer. */
  attempt(name: FunctionName, ...args: Argument[]): boolean {
    try {
      return succeeded(odbc[name](this.pointer, ...args));
    } catch (error) {
      // A driver that is loaded in the driver manager's place may lack the function altogether.
      if (hasKind(error, 'unsupported')) return false;
      throw error;
    }
  }

  /**
   * Throws a failure with its diagnostics, and keeps those of a success as a warning.
   * @param ownTruncations Counts the values that overflowed our buffers. So many records 01004 are ours to act on.
   */
  check(name: FunctionName, code: number, ownTruncations?: () => number): number {
    if (code === ReturnCode.SUCCESS || code === ReturnCode.NEED_DATA) return code;
    const call = this.diagnose(name, code);
    if (code > 0 && call.records.length === 0) return code;
    if (code < 0 || this.isRefusal(call)) throw callFailure(call);
    const truncations = ownTruncations ? call.records.filter(({ sqlState }) => sqlState === '01004') : [];
    // Where the server adds its own, those are the ones with a native code.
    const ours = truncations
      .sort((a, b) => Math.sign(a.nativeCode) - Math.sign(b.nativeCode))
      .slice(0, ownTruncations?.());
    call.records = call.records.filter((record) => !ours.includes(record));
    if (call.records.length > 0) warnings.push(call);
    return code;
  }

  diagnose(name: FunctionName, returnCode: number): CallDiagnostics {
    const records: DiagnosticRecord[] = [];

    // Before a connection is open, it is not known whether its driver is an ANSI one.
    const mayBeWidened = process.platform !== 'win32' && (this.codec === narrow || name.includes('Connect'));
    for (let record = 1; record <= MAX_RECORDS; record++) {
      messageBuffer[0] = messageBuffer[1] = state[0] = state[1] = 0;
      nativeCode.writeInt32LE(0);
      const code = odbc.SQLGetDiagRecW(
        this.type,
        this.pointer,
        record,
        state,
        nativeCode,
        messageBuffer,
        MESSAGE_UNITS,
        length,
      );
      if (!succeeded(code)) break;
      const message = decodeText(wide, messageBuffer);
      records.push({
        sqlState: decodeText(wide, state),
        nativeCode: nativeCode.readInt32LE(),
        message: mask(mayBeWidened ? undoWidening(message) : message, name.includes('Connect')),
      });
    }
    return { function: name, returnCode, records, time: Date.now() };
  }

  free(): void {
    this.check('SQLFreeHandle', odbc.SQLFreeHandle(this.type, this.pointer));
  }

  /** Whether a call that claims success has failed. */
  protected isRefusal(_call: CallDiagnostics): boolean {
    return false;
  }
}
