import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { errorCode, fileError } from '../base/files/file-errors';
import { readStart } from '../base/files/file-start';
import { temporaryFolder } from '../base/files/leftovers';
import { asDamage } from '../formats/remarks';
import { checkUnpackedSize } from '../formats/unpacked-limit';

// Readers go through a file more than once, and some start at its end. So a pipe is saved first, and a packed file unpacked.

export const STANDARD_INPUT = '-';

/** By the path that each stands for. */
const copies = new Map<string, { state: string; file: Promise<string> }>();

async function intoCopy(write: (copy: string) => Promise<void>): Promise<string> {
  const folder = await mkdtemp(path.join(temporaryFolder(), 'copy-'));
  const copy = path.join(folder, 'data');
  try {
    await write(copy);
    return copy;
  } catch (error) {
    await rm(folder, { recursive: true, force: true });
    throw errorCode(error) === 'ENOSPC' ? fileError('write', copy, error) : error;
  }
}

async function unpacked(file: string, name: string, signal?: AbortSignal): Promise<string> {
  if (!(await readStart(file)).startsWith('\x1f\x8b')) return file;
  const gunzip = createGunzip({ chunkSize: 1 << 18 });
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of chunks) {
      checkUnpackedSize(name, (size += chunk.length), gunzip.bytesWritten);
      yield chunk;
    }
  }
  return intoCopy(async (copy) => {
    const packed = createReadStream(file).on('error', (error) => gunzip.destroy(error));
    await pipeline(limited(packed.pipe(gunzip)), createWriteStream(copy), { signal }).finally(() =>
      packed.destroy(),
    );
    // zlib stops without a word at zeros, which is what a hole in a file consists of.
    for await (const rest of createReadStream(file, { start: gunzip.bytesWritten }) as AsyncIterable<Buffer>)
      if (rest.some(Boolean)) throw new Error('other bytes follow the packed data');
  });
}

async function prepared(file: string, isPipe: boolean, signal?: AbortSignal): Promise<string> {
  const name = file === STANDARD_INPUT ? 'stdin' : path.basename(file);
  const save = (copy: string): Promise<void> =>
    pipeline(file === STANDARD_INPUT ? process.stdin : createReadStream(file), createWriteStream(copy), {
      signal,
    });
  try {
    return await unpacked(isPipe ? await intoCopy(save) : file, name, signal);
  } catch (error) {
    throw asDamage(name, error);
  }
}

/** The file itself or, of a pipe or a gzip file, a temporary copy that lasts until the file changes. */
export async function readableFile(file: string, signal?: AbortSignal): Promise<string> {
  const stats =
    file === STANDARD_INPUT
      ? undefined
      : await stat(file).catch((error: unknown) => Promise.reject(fileError('read', file, error)));
  const state = stats?.isFile() ? `${stats.size}@${stats.mtimeMs}` : 'pipe';
  const known = copies.get(file);
  if (known?.state === state) return known.file;
  const stale = await known?.file.catch(() => file);
  if (stale && stale !== file)
    await rm(path.dirname(stale), { recursive: true, force: true }).catch(() => {});
  const copy = prepared(file, state === 'pipe', signal);
  copies.set(file, { state, file: copy });
  copy.catch(() => copies.delete(file));
  return copy;
}
