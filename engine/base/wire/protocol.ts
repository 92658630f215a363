import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { ErrorData } from '../../../shared/base/errors';
import { decodeFrame, framePieces } from '../../../shared/contract/transport/frames';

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

/** On a pipe, each frame follows its length. */
export const HEADER_BYTES = 4;

/** The pieces to write, in order. */
export function encodeMessage(message: Request | HostMessage): Uint8Array[] {
  const pieces = framePieces(message).filter(({ length }) => length > 0);
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header.writeUInt32LE(pieces.reduce((sum, { length }) => sum + length, 0));
  return [header, ...pieces];
}

/** Memory for the frame that follows a header. It starts aligned, as arrays that stay in place need. */
export function allocateBody(header: Buffer): Buffer {
  return Buffer.allocUnsafeSlow(header.readUInt32LE());
}

/** Arrays in the message are views of `body`. */
export function decodeMessage<T>(body: Buffer): T {
  return decodeFrame(body, { inPlace: true }) as T;
}

/** Cuts a stream of chunks into messages. */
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
      this.target = complete === this.header ? allocateBody(this.header) : this.header;
      this.filled = 0;
      if (complete !== this.header) this.onMessage(decodeMessage(complete));
    }
  }
}
