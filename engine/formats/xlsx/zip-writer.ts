import { promisify } from 'node:util';
import { constants, deflateRaw } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { WorkbenchError } from '../../../shared/base/errors';
import { crc32 } from '../../base/files/checksum';
import type { Output } from '../../base/files/output';

/** Without the ZIP64 extension, offsets have 32 bits. */
const MAX_ARCHIVE_BYTES = 4_200_000_000;
const DEFLATE = 8;
/** Each part is packed by itself on one of Node's worker threads, and ends on a byte, so the parts can be joined. */
const PACKING = { level: 1, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 18 };
const LAST_BLOCK = Uint8Array.of(3, 0);
const PARTS_UNDER_WAY = 3;
const pack = promisify(deflateRaw);

/** A zip archive that is written as it grows, one entry at a time. */
export class ZipWriter {
  private readonly ready: Uint8Array[] = [];
  private readonly zip = new Zip((error, chunk) => {
    if (error) throw error;
    this.ready.push(chunk);
  });
  private entry: ZipInputFile | undefined;
  private readonly packing: Promise<Buffer>[] = [];
  private size = 0;

  constructor(private readonly output: Output) {}

  async startEntry(filename: string): Promise<void> {
    await this.endEntry();
    this.entry = { filename, compression: DEFLATE, size: 0, crc: 0 };
    this.zip.add(this.entry);
  }

  /** The bytes may be reused at once. */
  async write(data: string | Uint8Array): Promise<void> {
    const [entry, bytes] = [this.entry!, Buffer.from(data)];
    entry.size += bytes.length;
    entry.crc = crc32(bytes, entry.crc);
    this.packing.push(pack(bytes, PACKING));
    await this.flush(PARTS_UNDER_WAY);
  }

  async end(): Promise<void> {
    await this.endEntry();
    this.zip.end();
    await this.flush(0);
  }

  private async endEntry(): Promise<void> {
    await this.flush(0);
    this.entry?.ondata!(null, LAST_BLOCK, true);
  }

  private async flush(partsLeft: number): Promise<void> {
    while (this.packing.length > partsLeft)
      this.entry!.ondata!(null, new Uint8Array(await this.packing.shift()!), false);
    const bytes = Buffer.concat(this.ready.splice(0));
    if ((this.size += bytes.length) > MAX_ARCHIVE_BYTES) {
      throw new WorkbenchError('data', 'The workbook would pass its limit of 4 GB. Use csv or parquet.');
    }
    if (bytes.length > 0) await this.output.write(bytes);
  }
}
