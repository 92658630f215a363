// A driver call blocks the host's main thread, so SQLCancel comes from the watchdog thread.
// The two meet in this shared memory.
import { cancelledError, hasKind } from '../../../shared/base/errors';

const Slot = { FINISHED_REQUEST: 2, CANCELLED_UP_TO: 3, LOCK: 4 } as const;

let memory = new SharedArrayBuffer(24);
let slots = new Int32Array(memory);
/** The statement on which a call is running, or 0. */
let running = new BigUint64Array(memory, 0, 1);

export function cancellationMemory(): SharedArrayBuffer {
  return memory;
}

/** The watchdog thread adopts the main thread's memory. */
export function adoptCancellationMemory(shared: SharedArrayBuffer): void {
  memory = shared;
  slots = new Int32Array(shared);
  running = new BigUint64Array(shared, 0, 1);
}

/** Held around SQLCancel, so that a statement is neither freed nor reused under it. */
function lock(): void {
  while (Atomics.compareExchange(slots, Slot.LOCK, 0, 1) !== 0) Atomics.wait(slots, Slot.LOCK, 1);
}

function unlock(): void {
  Atomics.store(slots, Slot.LOCK, 0);
  Atomics.notify(slots, Slot.LOCK);
}

export function endRequest(): void {
  Atomics.store(slots, Slot.FINISHED_REQUEST, Atomics.load(slots, Slot.FINISHED_REQUEST) + 1);
}

/** Whether the request being served, or about to be, has been cancelled. Requests count up from 1. */
export function isCancelled(): boolean {
  return Atomics.load(slots, Slot.FINISHED_REQUEST) < Atomics.load(slots, Slot.CANCELLED_UP_TO);
}

export function throwIfCancelled(): void {
  if (isCancelled()) throw cancelledError();
}

let isFinishing = false;

/** For the calls that end a change which has been made. Refusing them would report it as not made. */
export function finishing<T>(work: () => T): T {
  isFinishing = true;
  try {
    return work();
  } finally {
    isFinishing = false;
  }
}

/** Lets a cancel reach `statement` during `work`. Work that completes regardless keeps its result. */
export function interruptible<T>(statement: bigint, work: () => T): T {
  if (!isFinishing) throwIfCancelled();
  const outer = Atomics.exchange(running, 0, statement);
  try {
    return work();
  } catch (error) {
    throw isCancelled() && hasKind(error, 'odbc') ? cancelledError(error.diagnostics) : error;
  } finally {
    lock();
    Atomics.store(running, 0, outer);
    unlock();
  }
}

export function cancelUpTo(requestId: number): void {
  Atomics.store(slots, Slot.CANCELLED_UP_TO, requestId);
}

/** Hands the running statement to `cancel`, if there is one and its request is cancelled. */
export async function interruptRunningCall(cancel: (statement: bigint) => Promise<void>): Promise<void> {
  lock();
  try {
    const statement = Atomics.load(running, 0);
    if (statement !== 0n && isCancelled()) await cancel(statement);
  } finally {
    unlock();
  }
}
