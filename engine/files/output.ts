import { constants, type Stats } from 'node:fs';
import { access, type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { errorCode, fileError } from './file-errors';
import { removeLeftovers, temporaryName } from './leftovers';

/** Where bytes go. Await each write; its buffer may be reused afterwards. */
export interface Output {
  /** True when nothing shows before `commit`, so that `discard` takes everything back. */
  readonly isAtomic: boolean;
  write(data: Uint8Array | string): Promise<void>;
  commit(): Promise<void>;
  /** Never fails. */
  discard(): Promise<void>;
}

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
export async function openOutputFile(file: string, mode = 0o666): Promise<Output> {
  try {
    if (file === '/dev/stdout') return standardOutput();
    const existing = await statIfPresent(file);
    if (isWindowsDevice(file) || (existing && !existing.isFile())) {
      return new FileOutput(file, await open(file, 'w'));
    }
    // Renaming would replace a link instead of its target, and a write-protected file regardless.
    const target = existing ? await realpath(file) : path.resolve(file);
    if (existing) await access(target, constants.W_OK);
    else if (/[\\/]$/.test(file)) throw Object.assign(new Error(), { code: 'EISDIR' });
    removeLeftovers(path.dirname(target));
    const draft = path.join(path.dirname(target), `.${temporaryName()}.tmp`);
    const handle = await open(draft, 'wx', existing ? existing.mode & 0o777 : mode);
    if (existing) await keepOwnership(handle, existing);
    return new FileOutput(file, handle, { draft, target });
  } catch (error) {
    throw fileError('write', file, error);
  }
}

export async function writeWholeFile(file: string, data: Uint8Array | string, mode?: number): Promise<void> {
  const output = await openOutputFile(file, mode);
  try {
    await output.write(data);
    await output.commit();
  } catch (error) {
    await output.discard();
    throw error;
  }
}

function isWindowsDevice(file: string): boolean {
  return process.platform === 'win32' && /^(\\\\\.\\.+|(nul|con|prn|aux|com\d|lpt\d):?)$/i.test(file);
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

class FileOutput implements Output {
  readonly isAtomic: boolean;

  constructor(
    private readonly name: string,
    private readonly handle: FileHandle,
    private readonly paths?: { draft: string; target: string },
  ) {
    this.isAtomic = paths !== undefined;
  }

  async write(data: Uint8Array | string): Promise<void> {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    try {
      for (let done = 0; done < bytes.length;) done += (await this.handle.write(bytes, done)).bytesWritten;
    } catch (error) {
      throw fileError('write', this.name, error);
    }
  }

  async commit(): Promise<void> {
    try {
      // Without this, a power cut could leave the new name on a file whose bytes never arrived.
      if (this.paths) await this.handle.datasync();
      await this.handle.close();
      if (this.paths) await rename(this.paths.draft, this.paths.target);
    } catch (error) {
      await this.discard();
      throw fileError('write', this.name, error);
    }
  }

  async discard(): Promise<void> {
    await this.handle.close().catch(() => {});
    if (this.paths) await rm(this.paths.draft, { force: true }).catch(() => {});
  }
}
