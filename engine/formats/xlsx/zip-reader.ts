import type { Readable } from 'node:stream';
import yauzl from 'yauzl';
import { countOf } from '../../../shared/base/progress';
import { crc32 } from '../../base/files/checksum';
import { UnreadableFile } from '../remarks';
import { checkUnpackedSize } from '../unpacked-limit';

const MAX_ENTRIES = 50_000;

/** A ZIP archive whose entries are read as text, checked against their sizes and checksums. */
export class ZipReader {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    /** By their paths in lower case. */
    private readonly entries: Map<string, yauzl.Entry>,
    private readonly name: string,
  ) {}

  static async open(file: string, name: string): Promise<ZipReader> {
    const zip = await new Promise<yauzl.ZipFile>((resolve, reject) =>
      yauzl.open(file, { lazyEntries: true, autoClose: false }, (error, opened) =>
        error ? reject(error) : resolve(opened),
      ),
    );
    const entries = new Map<string, yauzl.Entry>();
    try {
      if (zip.entryCount > MAX_ENTRIES)
        throw new UnreadableFile(name, {
          text: `It has more than ${countOf(MAX_ENTRIES, 'part')}, which is the limit.`,
        });
      await new Promise((resolve, reject) => {
        zip.on('end', resolve).on('error', reject);
        zip.on('entry', (entry: yauzl.Entry) => {
          entries.set(entry.fileName.toLowerCase(), entry);
          zip.readEntry();
        });
        zip.readEntry();
      });
    } catch (error) {
      zip.close();
      throw error;
    }
    return new ZipReader(zip, entries, name);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  async *text(part: string): AsyncGenerator<string> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw new Error(`its part ${part} is missing`);
    checkUnpackedSize(this.name, entry.uncompressedSize, Math.min(entry.compressedSize, this.zip.fileSize));
    const stream = await new Promise<Readable>((resolve, reject) =>
      this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened))),
    );
    let decoder: InstanceType<typeof TextDecoder> | undefined;
    let checksum = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : chunk[0] === 0xfe ? 'utf-16be' : 'utf-8', {
        fatal: true,
      });
      yield decoder.decode(chunk, { stream: true });
    }
    if (checksum !== entry.crc32) throw new Error(`the checksum of ${part} is wrong`);
  }

  close(): void {
    this.zip.close();
  }
}
