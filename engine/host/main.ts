// A connection host: the only kind of process that loads drivers. It serves one request at a time on
// its main thread, since some drivers must stay on the thread that connected.
import { readSync, writeSync } from 'node:fs';
import path from 'node:path';
import { deserialize } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { toErrorData } from '../../shared/errors';
import { cancellationMemory, endRequest } from '../odbc/cancellation';
import { takeWarnings } from '../odbc/handles/handle';
import { HostContext } from './context';
import { type GroupName, operationGroups } from './operations';
import { encodeFrame, HEADER_BYTES, type HostMessage, MESSAGE_FD, type Request } from './protocol';

type Operation = (context: HostContext, argument: unknown) => unknown;

/** An orderly exit would run the drivers' own exit handlers, which may hang. */
function die(): never {
  process.kill(process.pid, 'SIGKILL');
  process.exit(1);
}

/** Repeats a blocking read or write until all bytes have moved. Failure means that the parent is gone. */
function transfer(
  buffer: Buffer,
  move: (fd: number, buffer: Buffer, at: number, length: number, position: null) => number,
): Buffer {
  for (let done = 0; done < buffer.length;) {
    try {
      done += move(MESSAGE_FD, buffer, done, buffer.length - done, null) || die();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EINTR') die();
    }
  }
  return buffer;
}

function receive(): Request {
  const length = transfer(Buffer.allocUnsafe(HEADER_BYTES), readSync).readUInt32LE();
  return deserialize(transfer(Buffer.allocUnsafeSlow(length), readSync)) as Request;
}

function send(message: HostMessage): void {
  for (const part of encodeFrame(message)) transfer(part, writeSync);
}

async function answer(context: HostContext, { group, name, argument }: Request): Promise<HostMessage> {
  try {
    const { operations } = await operationGroups[group as GroupName]();
    const value = await (operations as Record<string, Operation>)[name]!(context, argument);
    return { type: 'reply', value, warnings: takeWarnings() };
  } catch (error) {
    return { type: 'failure', error: toErrorData(error), warnings: takeWarnings() };
  }
}

async function serve(): Promise<never> {
  const context = new HostContext((event, payload) => send({ type: 'event', event, payload }));
  for (;;) {
    const message = await answer(context, receive());
    endRequest();
    send(message);
    // Native memory of collected buffers is released from the event loop, so it must turn.
    await new Promise(setImmediate);
  }
}

new Worker(path.join(__dirname, 'host-watchdog.js'), {
  workerData: cancellationMemory(),
  stdout: true,
  stderr: true,
});
// On Windows, Ctrl+C reaches every process of the console. The parent decides what it means.
if (process.platform === 'win32') process.on('SIGINT', () => {});
void serve();
