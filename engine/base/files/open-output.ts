import { constants, type Stats } from 'node:fs';
import { access, type FileHandle, open, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import { checkNotInUse } from './busy-files';
import { errorCode, fileError } from './file-errors';
import { DirectFile, ReplacingFile } from './file-outputs';
import { removeLeftovers, temporaryName } from './leftovers';
import type { Draft, Output } from './output';
import { refuseDatabaseFile } from './same-file';

export function standardOutput(): Output {
  return {
    isAtomic: false,
    write: (data) =>
      new Promise((resolve, reject) => {
        process.stdout.write(data, (error) =>
          error ? reject(fileError('write', 'standard output', error)) : resolve(),
        );
      }),
    commit: async () => {},
    discard: async () => {},
  };
}

/**
 * Opens a file that is replaced whole or not at all. Devices and pipes are written directly.
 * A place that cannot be written fails here, before any work is done.
 * @param mode Permissions for a new file; an existing one keeps its own.
 */
export function openOutputFile(file: string, mode?: number): Promise<Output> {
  return openFile(file, mode, true);
}

/** @param isResult Its content takes work that may not be repeatable, unlike text that the caller still has. */
async function openFile(file: string, mode = 0o666, isResult = false): Promise<Output> {
  refuseDatabaseFile(file);
  try {
    if (file === '/dev/stdout') return standardOutput();
    // These may lead to a file that the shell has opened, which a rename would take from under it.
    if (/^\/dev\/(stderr|fd\/\d+)$/.test(file)) return new DirectFile(file, await open(file, 'a'));
    const existing = await statIfPresent(file);
    if (isWindowsDevice(file) || (existing && !existing.isFile())) {
      return new DirectFile(file, await open(file, 'w'));
    }
    // Renaming would replace a link instead of its target, and a write-protected file regardless.
    const target = existing ? await realpath(file) : path.resolve(file);
    if (existing) await access(target, constants.W_OK);
    else if (/[\\/]$/.test(file)) throw Object.assign(new Error(), { code: 'EISDIR' });
    if (existing && isResult) await checkNotInUse(target);
    removeLeftovers(path.dirname(target));
    const draft = path.join(path.dirname(target), `.${temporaryName()}.tmp`);
    const handle = await open(draft, 'ax', existing ? existing.mode & 0o777 : mode);
    if (existing) await keepOwnership(handle, existing);
    return new ReplacingFile({ path: draft, name: file }, handle, target, isResult);
  } catch (error) {
    throw fileError('write', file, error);
  }
}

/** Appends to another process's draft. Committing this closes it; the owner still decides the draft's fate. */
export async function joinDraft(draft: Draft): Promise<Output> {
  try {
    return new DirectFile(draft.name, await open(draft.path, constants.O_WRONLY | constants.O_APPEND), true);
  } catch (error) {
    throw fileError('write', draft.name, error);
  }
}

export async function writeWholeFile(
  file: string,
  data: Uint8Array | string | Generator<string>,
  mode?: number,
): Promise<void> {
  const output = await openFile(file, mode);
  try {
    const isWhole = typeof data === 'string' || data instanceof Uint8Array;
    for (const piece of isWhole ? [data] : data) await output.write(piece);
    await output.commit();
  } catch (error) {
    await output.discard();
    throw error;
  }
}

function statIfPresent(file: string): Promise<Stats | undefined> {
  return stat(file).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT' || isWindowsDevice(file)) return undefined;
    throw error;
  });
}

/** As far as the file system and our rights allow. */
async function keepOwnership(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await handle.chown(uid, gid).catch(() => {});
  await handle.chmod(mode & 0o777).catch(() => {});
}

function isWindowsDevice(file: string): boolean {
  return process.platform === 'win32' && /^(\\\\\.\\.+|(nul|con|prn|aux|com\d|lpt\d):?)$/i.test(file);
}
