import { deserialize, serialize } from 'node:v8';
import type { CallDiagnostics } from '../../../shared/base/diagnostics';
import type { ErrorData } from '../../../shared/base/errors';
import type { RowBlock } from '../../../shared/values/block';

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

/** The lengths of a frame's three parts: a block's cell ends, its bytes, and the serialised message. */
export const HEADER_BYTES = 12;

const NOTHING = new Uint8Array();

function hasCells(value: unknown): value is RowBlock {
  const ends = (value as Partial<RowBlock> | null | undefined)?.ends;
  return ends instanceof Int32Array && ends.length > 0;
}

/** A fetched block's arrays go out as they are: serialising would copy them into fresh memory each time. */
export function encodeFrame(message: Request | HostMessage): Uint8Array[] {
  const block = 'value' in message && hasCells(message.value) ? message.value : undefined;
  const parts = block
    ? [
        new Uint8Array(block.ends.buffer, block.ends.byteOffset, block.ends.byteLength),
        block.bytes,
        serialize({ ...message, value: { rowCount: block.rowCount, columnCount: block.columnCount } }),
      ]
    : [NOTHING, NOTHING, serialize(message)];
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  parts.forEach((part, index) => header.writeUInt32LE(part.length, index * 4));
  return [header, ...parts.filter((part) => part.length > 0)];
}

/** Memory for the body that follows a header. It starts aligned, as the cell ends need. */
export function allocateBody(header: Buffer): Buffer {
  return Buffer.allocUnsafeSlow(header.readUInt32LE(0) + header.readUInt32LE(4) + header.readUInt32LE(8));
}

/** Byte arrays in the message are views of `body`. */
export function decodeFrame<T>(header: Buffer, body: Buffer): T {
  const [endsLength, bytesLength] = [header.readUInt32LE(0), header.readUInt32LE(4)];
  const message = deserialize(body.subarray(endsLength + bytesLength));
  if (endsLength > 0) {
    message.value.ends = new Int32Array(body.buffer, 0, endsLength / 4);
    message.value.bytes = new Uint8Array(body.buffer, endsLength, bytesLength);
  }
  return message as T;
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
      if (complete !== this.header) this.onMessage(decodeFrame(this.header, complete));
    }
  }
}
