import { readSync } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileError } from '../files/file-errors';
import { temporaryFolder, temporaryName } from '../files/leftovers';

/** Most results are small, and never reach the disk. */
const MEMORY_BYTES = 256 * 1024;

/** Without a name, the file goes with its process however that ends. */
async function openNamelessFile(): Promise<FileHandle> {
  const file = path.join(temporaryFolder(), temporaryName());
  const handle = await open(file, 'wx+', 0o600);
  // Where an open file cannot be removed, it goes with the temporary folder.
  await unlink(file).catch(() => {});
  return handle;
}

/** Bytes that are appended and read at any position: in memory while few, then in a temporary file. */
export class SpillFile {
  private memory = Buffer.alloc(0);
  private file: FileHandle | undefined;
  private size = 0;

  constructor(private readonly openFile: () => Promise<FileHandle> = openNamelessFile) {}

  /** Answers where the bytes start. One append at a time; after a failure, what was there stays readable. */
  async append(parts: Uint8Array[]): Promise<number> {
    const start = this.size;
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (!this.file && start + length <= MEMORY_BYTES) {
      this.memory = Buffer.concat([this.memory, ...parts]);
    } else {
      await this.write(parts, start - this.memory.length).catch((error: unknown) => {
        throw fileError('write', `the result's temporary file in ${tmpdir()}`, error);
      });
    }
    this.size += length;
    return start;
  }

  /** A range within one append. Synchronous, because a page takes hundreds of tiny reads. */
  read(start: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    if (start < this.memory.length) this.memory.copy(bytes, 0, start, start + length);
    else if (length > 0) readSync(this.file!.fd, bytes, 0, length, start - this.memory.length);
    return bytes;
  }

  async close(): Promise<void> {
    await this.file?.close();
  }

  private async write(parts: Uint8Array[], position: number): Promise<void> {
    this.file ??= await this.openFile();
    for (const part of parts) {
      for (let done = 0; done < part.length;) {
        const { bytesWritten } = await this.file.write(part, done, part.length - done, position);
        done += bytesWritten;
        position += bytesWritten;
      }
    }
  }
}
