import { mkdir, readdir, rename, rm, rmdir, stat, utimes } from 'node:fs/promises';
import { hostname } from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { errorCode } from '../files/file-errors';
import { isRunning, temporaryName } from '../files/leftovers';

// A lock is a folder with one entry, which names its owner. It is moved into place whole, and a
// rename fails on a folder that is not empty. Breaking it removes that one owner's entry only, so
// two processes that both find it abandoned cannot take it from each other.

const thisHost = hostname().replace(/\W/g, '_');
const RETRY_MS = 15;
/** No write takes this long, so an older lock is abandoned even if its process id is in use again. */
const WRITE_LOCK_LIFE_MS = 20_000;

export interface Lock {
  /** Starts its life anew. False if it was taken for abandoned meanwhile. */
  renew(): Promise<boolean>;
  release(): Promise<void>;
}

async function isAbandoned(entry: string, lifeMs: number): Promise<boolean> {
  const [host, pid] = path.basename(entry).split('.');
  if (host === thisHost && !isRunning(Number(pid))) return true;
  const stats = await stat(entry).catch(() => undefined);
  return !stats || Date.now() - stats.mtimeMs > lifeMs;
}

async function clear(lock: string, owner: string | undefined): Promise<void> {
  if (owner) await rm(path.join(lock, owner), { recursive: true, force: true });
  await rmdir(lock).catch(() => {});
}

/** Undefined while a living process, this one included, holds it. */
export async function tryLock(lock: string, lifeMs: number): Promise<Lock | undefined> {
  const [holder] = await readdir(lock).catch(() => []);
  if (holder && !(await isAbandoned(path.join(lock, holder), lifeMs))) return undefined;
  await clear(lock, holder);

  const owner = `${thisHost}.${process.pid}.${Math.random().toString(36).slice(2)}`;
  const draft = path.join(path.dirname(lock), `.${temporaryName()}.tmp`);
  try {
    await mkdir(path.join(draft, owner), { recursive: true, mode: 0o700 });
    await rename(draft, lock);
    return {
      renew: () =>
        utimes(path.join(lock, owner), new Date(), new Date()).then(
          () => true,
          (error) => errorCode(error) !== 'ENOENT',
        ),
      release: () => clear(lock, owner),
    };
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    const { syscall } = error as NodeJS.ErrnoException;
    // Windows says EPERM where the others say that the target exists.
    const taken = ['ENOTEMPTY', 'EEXIST', ...(process.platform === 'win32' ? ['EPERM'] : [])];
    if (syscall === 'rename' && taken.includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** Runs a short read-and-write of `file` while no other instance does. */
export async function withWriteLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + 2 * WRITE_LOCK_LIFE_MS;
  while (Date.now() < deadline) {
    const lock = await tryLock(`${file}.lock`, WRITE_LOCK_LIFE_MS);
    if (lock) return work().finally(() => lock.release());
    await delay(RETRY_MS * (0.5 + Math.random()));
  }
  throw Object.assign(new Error(), { code: 'EBUSY' });
}
