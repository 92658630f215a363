import { type FileHandle, rename, rm } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { WorkbenchError } from '../../../shared/base/errors';
import { renamePatiently } from './busy-files';
import { errorCode, fileError } from './file-errors';
import type { Draft, Output } from './output';

/** The disk starts on a long file while it is still being written, so that little is left for the end. */
const FLUSH_BYTES = 8 << 20;

/** Writes to an open file, device or pipe. */
export class DirectFile implements Output {
  readonly isAtomic: boolean = false;
  private unflushedBytes = 0;
  private flushing: Promise<void> | undefined;
  /** The system reports a failed flush only once, so it is kept for the commit. */
  private flushFailure: unknown;

  constructor(
    private readonly name: string,
    private readonly handle: FileHandle,
    private readonly isOnDisk = false,
  ) {}

  async write(data: Uint8Array | string): Promise<void> {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    try {
      for (let done = 0; done < bytes.length;) done += (await this.handle.write(bytes, done)).bytesWritten;
    } catch (error) {
      throw fileError('write', this.name, error);
    }
    this.unflushedBytes += bytes.length;
    if (this.isOnDisk && this.unflushedBytes >= FLUSH_BYTES) {
      this.flushing ??= this.flush().finally(() => (this.flushing = undefined));
    }
  }

  async commit(): Promise<void> {
    try {
      await this.finish();
    } catch (error) {
      await this.discard();
      throw fileError('write', this.name, error);
    }
  }

  async discard(): Promise<void> {
    await this.handle.close().catch(() => {});
  }

  protected async finish(): Promise<void> {
    await this.flushing;
    if (this.flushFailure) throw this.flushFailure;
    await this.handle.close();
  }

  protected async flush(): Promise<void> {
    this.unflushedBytes = 0;
    await this.handle.datasync().catch((error: unknown) => {
      // Some network and virtual file systems cannot flush at all.
      if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) this.flushFailure = error;
    });
  }
}

/** `out.csv` gives `out (2).csv`, or the next number that is free. */
function freeNameBeside(file: string): string {
  const { dir, name, ext } = path.parse(file);
  for (let number = 2; ; number++) {
    const candidate = path.join(dir, `${name} (${number})${ext}`);
    if (!existsSync(candidate)) return candidate;
  }
}

/** Writes a draft beside the target, and renames it at the commit. */
export class ReplacingFile extends DirectFile {
  override readonly isAtomic = true;

  constructor(
    readonly draft: Draft,
    handle: FileHandle,
    private readonly target: string,
    /** A finished draft that cannot take the target's place is kept under a name of its own. */
    private readonly keepsResult: boolean,
  ) {
    super(draft.name, handle, true);
  }

  override async discard(): Promise<void> {
    await super.discard();
    await rm(this.draft.path, { force: true }).catch(() => {});
  }

  protected override async finish(): Promise<void> {
    // Without this, a power cut could leave the new name on a file whose bytes never arrived.
    await this.flush();
    await super.finish();
    try {
      await renamePatiently(this.draft.path, this.target);
    } catch (error) {
      if (!this.keepsResult) throw error;
      const kept = freeNameBeside(this.target);
      await rename(this.draft.path, kept).catch(() => Promise.reject(error));
      const { message } = fileError('write', this.draft.name, error);
      throw new WorkbenchError('file', `${message} The whole result is kept in ${kept}.`);
    }
  }
}
