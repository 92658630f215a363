/** The size of a pointer, and of SQLLEN. */
export const POINTER_BYTES = ['ia32', 'arm'].includes(process.arch) ? 4 : 8;

/**
 * Zeroed memory outside the JavaScript heap, so that it never moves. While a driver knows its
 * address, something must keep a reference to it.
 */
export function allocate(bytes: number): Buffer {
  return Buffer.from(new ArrayBuffer(bytes));
}

/** Reads only the low half of an SQLLEN, which also suits drivers built with a 32-bit one. */
export function readLength(buffer: Buffer, offset = 0): number {
  return buffer.readInt32LE(offset);
}

export function writeLength(buffer: Buffer, value: number, offset = 0): void {
  buffer.writeInt32LE(value, offset);
  if (POINTER_BYTES === 8) buffer.writeInt32LE(value < 0 ? -1 : 0, offset + 4);
}
