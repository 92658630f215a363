import type { ChildProcess } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Bits } from '../../../shared/sources/bits';
import type { SecretMask } from '../../../shared/sources/secret-mask';
import type { ConnectOptions } from '../../../shared/sources/source';
import { BITS } from '../../base/installation';
import { encodeMessage, FrameDecoder, type HostMessage } from '../../base/wire/protocol';
import type { AnswerOf, ArgumentOf, GroupName, Operations } from '../../host/operations/index';
import { describeExit } from './exit-cause';
import { launchHost, type HostKind } from './host-launch';
import { bitsOfSource } from './source-bits';

interface HostEvents {
  /** A call that succeeded and left diagnostic records. Those of a failed call are in its error. */
  warning: [CallDiagnostics];
  /** A call failed. Its caller gets the same error. */
  failure: [WorkbenchError];
  /** Text that the driver printed by itself. */
  output: [string];
  /** From `HostContext.emit`. */
  event: [name: string, payload: unknown];
  /** The process ended without being asked to. */
  lost: [WorkbenchError];
}

interface PendingCall {
  resolve(value: never): void;
  reject(error: WorkbenchError): void;
}

/** A child process in which drivers may load, crash and hang. Calls run there one at a time, in order. */
export class HostProcess extends EventEmitter<HostEvents> {
  /** Settles when the process is gone. */
  readonly exited: Promise<void>;
  /** Of the drivers that it can load. */
  readonly bits: Bits;
  /** For what the driver prints. */
  mask: SecretMask = (text) => text;
  private readonly child: ChildProcess;
  private readonly requests: Writable;
  private readonly control: Writable;
  private readonly pending: PendingCall[] = [];
  private lastId = 0;
  private endedWith: WorkbenchError | undefined;

  /** @param env Variables on top of this process's own. */
  constructor(env?: NodeJS.ProcessEnv, kind?: HostKind) {
    super();
    const { child, requests, replies, control } = launchHost(env, kind);
    this.bits = kind?.bits ?? BITS;
    this.child = child;
    this.requests = requests;
    this.control = control;
    const decoder = new FrameDecoder<HostMessage>((message) => this.receive(message));
    replies.on('data', (chunk: Buffer) => decoder.push(chunk));
    for (const printed of [this.child.stdout, this.child.stderr]) {
      printed?.setEncoding('utf8').on('data', (text: string) => this.emit('output', this.mask(text, true)));
    }
    // A broken pipe means that the process died, which its exit reports with the cause.
    for (const pipe of this.child.stdio) pipe?.on('error', () => {});
    this.exited = this.watchExit(replies);
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  get isAlive(): boolean {
    return this.endedWith === undefined;
  }

  get isBusy(): boolean {
    return this.pending.length > 0;
  }

  call<G extends GroupName, N extends keyof Operations<G> & string>(
    group: G,
    name: N,
    ...[argument]: ArgumentOf<Operations<G>[N]>
  ): Promise<AnswerOf<Operations<G>[N]>> {
    if (this.endedWith) return Promise.reject(this.endedWith);
    return new Promise((resolve, reject) => {
      const frame = encodeMessage({ group, name, argument });
      this.lastId++;
      this.pending.push({ resolve, reject });
      this.requests.cork();
      for (const part of frame) this.requests.write(part);
      this.requests.uncork();
    });
  }

  /** Cancels the calls made so far, through SQLCancel for the one that is running. Later ones run as usual. */
  cancel(): void {
    if (!this.isBusy) return;
    const message = Buffer.alloc(4);
    message.writeInt32LE(this.lastId);
    this.control.write(message);
  }

  /** Ends a process whose connection is of no more use, as if it had ended by itself. */
  lose(reason: WorkbenchError): Promise<void> {
    if (this.end(reason)) this.emit('lost', reason);
    return this.kill();
  }

  /** Ends the process at once. Waiting calls fail with `reason`. */
  kill(reason = new WorkbenchError('connection-lost', 'The connection was ended.')): Promise<void> {
    this.end(reason);
    this.child.kill('SIGKILL');
    return this.exited;
  }

  private receive(message: HostMessage): void {
    if (message.type === 'event') {
      this.emit('event', message.event, message.payload);
      return;
    }
    for (const warning of message.warnings) this.emit('warning', warning);
    const call = this.pending.shift();
    if (message.type === 'reply') return call?.resolve(message.value as never);
    const error = WorkbenchError.from(message.error);
    this.emit('failure', error);
    call?.reject(error);
  }

  private watchExit(replies: Readable): Promise<void> {
    const heardAll = finished(replies, { writable: false }).catch(() => {});
    return new Promise((resolve) => {
      const finish = (cause: string): void => {
        const lost = new WorkbenchError('connection-lost', `The connection's process ${cause}.`);
        if (this.end(lost)) this.emit('lost', lost);
        resolve();
      };
      this.child.on('error', (error) => finish(`could not run: ${error.message}`));
      this.child.on('close', (code, signal) => void heardAll.then(() => finish(describeExit(code, signal))));
      // A program that the driver started may hold the pipes open after the host is gone.
      this.child.on('exit', () => {
        setTimeout(() => [...this.child.stdio, replies].forEach((pipe) => pipe?.destroy()), 500).unref();
      });
    });
  }

  private end(reason: WorkbenchError): boolean {
    if (this.endedWith) return false;
    this.endedWith = reason;
    for (const call of this.pending.splice(0)) call.reject(reason);
    return true;
  }
}

/** A host that can load the driver of a source. */
export function hostFor(options: ConnectOptions, env?: NodeJS.ProcessEnv): HostProcess {
  return new HostProcess(env, {
    bits: bitsOfSource(options),
    showsDialogs: options.dialogOwner !== undefined,
  });
}

/** Runs work that needs the driver manager but no lasting connection. */
export async function withHost<T>(work: (host: HostProcess) => Promise<T>): Promise<T> {
  const host = new HostProcess();
  try {
    return await work(host);
  } finally {
    await host.kill();
  }
}
