// A connection host: the only kind of process that loads drivers. It serves one request at a time on
// its main thread, since some drivers must stay on the thread that connected.
import { openSync, readSync, writeSync } from 'node:fs';
import path from 'node:path';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { toErrorData } from '../../shared/base/errors';
import { takeHostPipes } from '../base/wire/host-pipes';
import {
  allocateBody,
  decodeMessage,
  encodeMessage,
  HEADER_BYTES,
  MESSAGE_FD,
  type HostMessage,
  type Request,
} from '../base/wire/protocol';
import { HostContext } from './context';
import { cancellationMemory, endRequest } from './odbc/cancellation';
import { takeWarnings } from './odbc/handles/handle';
import { operationGroups, type GroupName } from './operations/index';

type Operation = (context: HostContext, argument: unknown) => unknown;

const pipes = takeHostPipes();
const messages = pipes ? openSync(pipes.path, 'r+') : MESSAGE_FD;
if (pipes) writeSync(messages, pipes.messages);

/** An orderly exit would run the drivers' own exit handlers, which may hang. */
function die(): never {
  process.kill(process.pid, 'SIGKILL');
  process.exit(1);
}

/** Repeats a blocking read or write until `total` bytes have moved. Failure means that the parent is gone. */
function transfer(total: number, move: (done: number) => number): void {
  for (let done = 0; done < total;) {
    try {
      done += move(done) || die();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EINTR') die();
    }
  }
}

function readInto(buffer: Buffer): Buffer {
  transfer(buffer.length, (done) => readSync(messages, buffer, done, buffer.length - done, null));
  return buffer;
}

function receive(): Request {
  const header = readInto(Buffer.allocUnsafe(HEADER_BYTES));
  return decodeMessage(readInto(allocateBody(header)));
}

function send(message: HostMessage): void {
  const parts = encodeMessage(message);
  // A small message in one write wakes the parent once.
  const isSmall = parts.every((part) => part.length < 4096);
  for (const part of isSmall ? [Buffer.concat(parts)] : parts) {
    transfer(part.length, (done) => writeSync(messages, part, done));
  }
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
  workerData: { memory: cancellationMemory(), pipes },
  // These spare start-up time: no copy of the environment, and no piping of output.
  env: SHARE_ENV,
  stdout: true,
  stderr: true,
});
// On Windows, Ctrl+C reaches every process of the console. The parent decides what it means.
if (process.platform === 'win32') process.on('SIGINT', () => {});
void serve();
