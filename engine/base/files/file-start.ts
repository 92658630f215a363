import { open } from 'node:fs/promises';
import { fileError } from './file-errors';

const START_BYTES = 2000;

/** A file's first bytes, one character each, by which its kind is known. */
export async function readStart(file: string): Promise<string> {
  try {
    const handle = await open(file, 'r');
    const { buffer, bytesRead } = await handle
      .read(Buffer.alloc(START_BYTES), 0, START_BYTES, 0)
      .finally(() => handle.close());
    return buffer.toString('latin1', 0, bytesRead);
  } catch (error) {
    throw fileError('read', file, error);
  }
}
