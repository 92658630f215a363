import type { NodeOdbcError } from 'odbc';
import { ReturnCode } from '../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../shared/base/errors';
import { secretMask, type SecretMask } from '../../../shared/sources/secret-mask';

/** Hears of a call into the package, and returns what is to hear how it ended. */
export type PackageObserver = (method: string, args: unknown[]) => (failure?: WorkbenchError) => void;

let observer: PackageObserver | undefined;

/** The package makes its ODBC calls out of our sight, so a trace shows the calls into it. */
export function observePackageCalls(next: PackageObserver | undefined): void {
  observer = next;
}

let mask: SecretMask = (text) => text;

export function maskPackageErrors(connectionString: string): void {
  mask = secretMask(connectionString);
}

export async function callPackage<T>(method: string, args: unknown[], call: () => Promise<T>): Promise<T> {
  const ended = observer?.(method, args);
  try {
    const value = await call();
    ended?.();
    return value;
  } catch (error) {
    const failure = packageError(method, error as Partial<NodeOdbcError>);
    ended?.(failure);
    throw failure;
  }
}

function packageError(method: string, { message, odbcErrors = [] }: Partial<NodeOdbcError>): WorkbenchError {
  const records = odbcErrors.map((error) => ({
    sqlState: error.state,
    nativeCode: error.code,
    message: mask(error.message, method.endsWith('connect')),
  }));
  const call = { function: method, returnCode: ReturnCode.ERROR, records, time: Date.now() };
  return new WorkbenchError('odbc', message ?? `${method} failed.`, records.length > 0 ? [call] : []);
}

export function refusal(what: string): WorkbenchError {
  return new WorkbenchError('unsupported', `The node-odbc binding has no ${what}. Use the direct binding.`);
}
