import { Zip, ZipDeflate } from 'fflate';
import { WorkbenchError } from '../../../shared/base/errors';
import type { Output } from '../../base/files/output';

/** Without the ZIP64 extension, offsets have 32 bits. */
const MAX_ARCHIVE_BYTES = 4_200_000_000;

/** A zip archive that is written as it grows, one entry at a time. */
export class ZipWriter {
  private readonly ready: Uint8Array[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.ready.push(chunk);
  });
  private entry: ZipDeflate | undefined;
  private size = 0;

  constructor(private readonly output: Output) {}

  startEntry(path: string): void {
    this.endEntry();
    this.entry = new ZipDeflate(path, { level: 1 });
    this.zip.add(this.entry);
  }

  async write(text: string): Promise<void> {
    this.entry!.push(Buffer.from(text));
    await this.flush();
  }

  async end(): Promise<void> {
    this.endEntry();
    this.zip.end();
    await this.flush();
  }

  private endEntry(): void {
    this.entry?.push(new Uint8Array(0), true);
  }

  private async flush(): Promise<void> {
    const bytes = Buffer.concat(this.ready.splice(0));
    if ((this.size += bytes.length) > MAX_ARCHIVE_BYTES) {
      throw new WorkbenchError('data', 'The workbook would pass its limit of 4 GB. Use csv or parquet.');
    }
    if (bytes.length > 0) await this.output.write(bytes);
  }
}
