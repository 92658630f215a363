import koffi, { type KoffiFunc } from 'koffi';
import { WorkbenchError } from '../../../shared/base/errors';
import { driverManager } from './driver-manager';
import { cTypes, type Signature, signatures, type Signatures } from './signatures';

export type FunctionName = keyof Signatures;
/** Handles, and numbers in a pointer's place, are bigints. */
export type Argument = number | bigint | NodeJS.ArrayBufferView | null;
export type NativeFunction = (...args: Argument[]) => number;
export type CallWrapper = (name: FunctionName, native: NativeFunction) => NativeFunction;

/** The driver manager's functions. Each returns its SQLRETURN and checks nothing. */
export const odbc = {} as Record<FunctionName, NativeFunction>;

function declare(name: FunctionName): KoffiFunc<NativeFunction> {
  const { library, name: libraryName } = driverManager();
  const parameters = Object.values(signatures[name] as Signature).map((type) => cTypes[type]);
  try {
    return library.func('__stdcall', name, 'int16_t', parameters);
  } catch {
    throw new WorkbenchError('unsupported', `${libraryName} is no ODBC driver manager: it lacks ${name}.`);
  }
}

/**
 * Routes every call from now on through `wrapper`, or without one straight to the driver manager.
 * A function is looked up at its first call, so a short command pays for few of them.
 */
export function wrapCalls(wrapper: CallWrapper = (_, native) => native): void {
  for (const name of Object.keys(signatures) as FunctionName[]) {
    odbc[name] = (...args) => (odbc[name] = wrapper(name, declare(name)))(...args);
  }
}

wrapCalls();

/** Drivers cancel by opening a second connection, TLS and all; koffi's default stack is too small for that. */
const BACKGROUND_STACK_BYTES = 2 << 20;
let backgroundCancel: KoffiFunc<NativeFunction> | undefined;

/** SQLCancel on a thread of its own, because it may hang together with the driver. */
export function cancelInBackground(statement: bigint): Promise<void> {
  if (!backgroundCancel) {
    koffi.config({ ...koffi.config(), async_stack_size: BACKGROUND_STACK_BYTES });
    backgroundCancel = declare('SQLCancel');
  }
  return new Promise((resolve) => backgroundCancel?.async(statement, () => resolve()));
}
