import { deserialize, serialize } from 'node:v8';
import type { ErrorData } from '../../shared/errors';
import type { CallDiagnostics } from '../../shared/odbc/diagnostics';

/** Requests and replies have a pipe of their own, because drivers print to standard output. */
export const MESSAGE_FD = 3;
/** Carries cancellations to the watchdog thread. Its end tells the host that the parent is gone. */
export const CONTROL_FD = 4;

/** The host answers in order, so a request is known by its number, counted from 1 on both sides. */
export interface Request {
  group: string;
  name: string;
  argument: unknown;
}

export type HostMessage =
  | { type: 'reply'; value: unknown; warnings: CallDiagnostics[] }
  | { type: 'failure'; error: ErrorData; warnings: CallDiagnostics[] }
  | { type: 'event'; event: string; payload: unknown };

export const HEADER_BYTES = 4;

/** A frame is the body's length, then the body. */
export function encodeFrame(message: Request | HostMessage): [header: Buffer, body: Buffer] {
  const body = serialize(message);
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt32LE(body.length);
  return [header, body];
}

/** Cuts a stream of chunks into messages. Byte arrays in a message are views of its own body. */
export class FrameDecoder<T> {
  private readonly header = Buffer.alloc(HEADER_BYTES);
  private target: Buffer = this.header;
  private filled = 0;

  constructor(private readonly onMessage: (message: T) => void) {}

  push(chunk: Buffer): void {
    for (let at = 0; at < chunk.length;) {
      const copied = chunk.copy(this.target, this.filled, at);
      at += copied;
      this.filled += copied;
      if (this.filled < this.target.length) return;
      const complete = this.target;
      this.target = complete === this.header ? Buffer.allocUnsafeSlow(complete.readUInt32LE()) : this.header;
      this.filled = 0;
      if (complete !== this.header) this.onMessage(deserialize(complete) as T);
    }
  }
}
