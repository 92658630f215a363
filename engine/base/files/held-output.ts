import { createReadStream } from 'node:fs';
import { appendFile, rm } from 'node:fs/promises';
import path from 'node:path';
import { fileError } from './file-errors';
import { temporaryFolder, temporaryName } from './leftovers';
import type { Output } from './output';

const MEMORY_BYTES = 1 << 22;

/** Keeps everything back until it is known to be wanted: in memory, and beyond that in a temporary file. */
export class HeldOutput implements Output {
  readonly isAtomic = true;
  private readonly chunks: Buffer[] = [];
  private bytesInMemory = 0;
  private spool: string | undefined;

  constructor(private readonly target: Output) {}

  async write(data: Uint8Array | string): Promise<void> {
    const chunk = Buffer.from(data);
    this.chunks.push(chunk);
    if ((this.bytesInMemory += chunk.length) < MEMORY_BYTES) return;
    const spool = (this.spool ??= path.join(temporaryFolder(), temporaryName()));
    await appendFile(spool, this.takeChunks()).catch((error: unknown) =>
      Promise.reject(fileError('write', spool, error)),
    );
  }

  async commit(): Promise<void> {
    if (this.spool) {
      for await (const chunk of createReadStream(this.spool, { highWaterMark: 1 << 20 }))
        await this.target.write(chunk);
    }
    await this.target.write(this.takeChunks());
    await this.discard();
    await this.target.commit();
  }

  /** Leaves the target open, and this ready to be written afresh. */
  async discard(): Promise<void> {
    this.takeChunks();
    if (this.spool) await rm(this.spool, { force: true }).catch(() => {});
    this.spool = undefined;
  }

  private takeChunks(): Buffer {
    this.bytesInMemory = 0;
    return Buffer.concat(this.chunks.splice(0));
  }
}
