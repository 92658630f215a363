// The host's second thread. It stays responsive while the main thread is inside the driver.
import { connect, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { workerData } from 'node:worker_threads';
import type { HostPipes } from '../base/wire/host-pipes';
import { CONTROL_FD } from '../base/wire/protocol';
import { adoptCancellationMemory, cancelUpTo, interruptRunningCall, isCancelled } from './odbc/cancellation';

/** A cancel that reaches the driver just before the statement starts is lost, so it is repeated. */
const REPEAT_MS = 100;
/** After the parent has gone: time for the cancel to stop the server's work. */
const FAREWELL_MS = 300;

const { memory, pipes } = workerData as { memory: SharedArrayBuffer; pipes?: HostPipes };
adoptCancellationMemory(memory);

let isInterrupting = false;

async function interrupt(): Promise<void> {
  if (isInterrupting) return;
  isInterrupting = true;
  const { cancelInBackground } = await import('./odbc/api');
  while (isCancelled()) {
    await interruptRunningCall(cancelInBackground);
    await sleep(REPEAT_MS);
  }
  isInterrupting = false;
}

function endWithParent(): void {
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), FAREWELL_MS);
  cancelUpTo(0x7fffffff);
  void interrupt();
}

const control = pipes ? connect(pipes.path) : new Socket({ fd: CONTROL_FD, readable: true, writable: false });
if (pipes) control.write(pipes.control);

let unread = Buffer.alloc(0);
control
  .on('data', (chunk: Buffer) => {
    for (unread = Buffer.concat([unread, chunk]); unread.length >= 4; unread = unread.subarray(4)) {
      cancelUpTo(unread.readInt32LE());
    }
    void interrupt();
  })
  .on('error', () => {})
  .on('close', endWithParent);
