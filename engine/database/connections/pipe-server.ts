import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import { createServer, type Socket } from 'node:net';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { type HostPipes, SECRET_LENGTH } from '../../base/wire/host-pipes';

/** Loaded late: it would cost every command some 10 ms, and only a 32-bit host needs it. */
const crypto = (): typeof Crypto => createRequire(process.execPath)('node:crypto') as typeof Crypto;

/** The parent's end of a host's named pipe. What is written waits until the host has proved itself. */
export class PipeServer {
  readonly requests: Writable & Readable = new PassThrough();
  readonly control: Writable & Readable = new PassThrough();
  readonly replies: Writable & Readable = new PassThrough();
  readonly pipes: HostPipes;
  private readonly server = createServer((socket) => this.examine(socket));
  private readonly strangers = new Set<Socket>();
  private readonly awaited = new Set(['messages', 'control'] as const);

  constructor(path = `\\\\.\\pipe\\odbcwb-${crypto().randomBytes(16).toString('hex')}`) {
    const secret = (): string =>
      crypto()
        .randomBytes(SECRET_LENGTH / 2)
        .toString('hex');
    this.pipes = { path, messages: secret(), control: secret() };
    // A host that finds no pipe ends, and that is reported.
    this.server.on('error', () => {}).listen(path);
  }

  /** Once the host is gone. `replies` ends after the last that it sent. */
  close(): void {
    if (this.awaited.has('messages')) this.replies.end();
    this.stopListening();
  }

  private stopListening(): void {
    this.awaited.clear();
    this.server.close();
    for (const socket of this.strangers) socket.destroy();
  }

  private examine(socket: Socket): void {
    this.strangers.add(socket);
    const onReadable = (): void => {
      const proof = socket.read(SECRET_LENGTH) as Buffer | null;
      if (!proof) return;
      socket.off('readable', onReadable);
      const channel = [...this.awaited].find(
        (name) =>
          proof.length === SECRET_LENGTH && crypto().timingSafeEqual(proof, Buffer.from(this.pipes[name])),
      );
      if (channel) this.adopt(socket, channel);
      else socket.destroy();
    };
    socket.on('error', () => {}).on('readable', onReadable);
  }

  private adopt(socket: Socket, channel: 'messages' | 'control'): void {
    this.strangers.delete(socket);
    this.awaited.delete(channel);
    if (channel === 'control') this.control.pipe(socket).resume();
    else
      this.requests
        .pipe(socket)
        .on('close', () => this.replies.end())
        .pipe(this.replies, { end: false });
    if (this.awaited.size === 0) this.stopListening();
  }
}
