import { open, rm, stat, truncate } from 'node:fs/promises';
import { fileError } from './file-errors';
import { openOutputFile } from './open-output';
import type { Output } from './output';
import { refuseDatabaseFile } from './same-file';

/** Adds to the end of a file. Discarding takes back what was added, and a file that was not there before. */
export async function openAppendOutput(file: string): Promise<Output> {
  refuseDatabaseFile(file);
  const before = await stat(file).catch(() => undefined);
  if (before && !before.isFile()) return openOutputFile(file);
  const fail = (error: unknown): never => {
    throw fileError('write', file, error);
  };
  const handle = await open(file, 'a').catch(fail);
  const start = before?.size ?? 0;
  let added = 0;
  const discard = async (): Promise<void> => {
    await handle.close().catch(() => {});
    await takeBack(file, start, added, before === undefined).catch(() => {});
  };
  return {
    isAtomic: false,
    async write(data) {
      const bytes = typeof data === 'string' ? Buffer.from(data) : data;
      // Only the start of a file may have a byte-order mark.
      const skipped = start > 0 && added === 0 ? markLength(data) : 0;
      for (let done = skipped; done < bytes.length;) {
        const { bytesWritten } = await handle.write(bytes, done).catch(fail);
        done += bytesWritten;
        added += bytesWritten;
      }
    },
    commit: () => handle.close().catch(fail),
    discard,
  };
}

function markLength(data: Uint8Array | string): number {
  if (typeof data === 'string') return data.startsWith('\uFEFF') ? 3 : 0;
  return data[0]! >= 0xfe && data[0]! + data[1]! === 0xff + 0xfe ? 2 : 0;
}

async function takeBack(file: string, start: number, added: number, isNew: boolean): Promise<void> {
  // Another program has added to the file meanwhile, and its lines are not ours to remove.
  if ((await stat(file)).size !== start + added) return;
  await (isNew ? rm(file) : truncate(file, start));
}
