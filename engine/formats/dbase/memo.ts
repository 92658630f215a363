import { closeSync, fstatSync, openSync, readdirSync, readSync } from 'node:fs';
import path from 'node:path';
import { UnreadableFile } from '../remarks';

const END_MARK = 0x1a;
const DBASE_IV_MARK = 0xffff0800;
const MAX_MEMO_BYTES = 500_000_000;

/** The file with the same name and one of the extensions, in any case. */
export function companionFile(file: string, extensions: string[]): string | undefined {
  const { dir, name } = path.parse(path.resolve(file));
  const wanted = extensions.map((extension) => `${name}.${extension}`.toLowerCase());
  const found = readdirSync(dir).find((other) => wanted.includes(other.toLowerCase()));
  return found && path.join(dir, found);
}

/** The long values of a table, in its .dbt or .fpt file, which is opened when the first is needed. */
export class MemoFile {
  private opened: { descriptor: number; size: number; blockSize: number; isFoxPro: boolean } | undefined;

  constructor(private readonly table: string) {}

  read(block: number): Buffer {
    const { blockSize, isFoxPro } = (this.opened ??= this.open());
    const start = block * blockSize;
    const head = this.bytes(start, 8, !isFoxPro);
    if (isFoxPro) return this.bytes(start + 8, head.readUInt32BE(4));
    if (head.length === 8 && head.readUInt32BE() === DBASE_IV_MARK)
      return this.bytes(start + 8, head.readUInt32LE(4) - 8);
    // dBase III stores no length.
    for (let length = blockSize; ; length *= 4) {
      const bytes = this.bytes(start, length, true);
      const end = bytes.indexOf(END_MARK);
      if (end >= 0 || bytes.length < length) return end < 0 ? bytes : bytes.subarray(0, end);
    }
  }

  close(): void {
    if (this.opened) closeSync(this.opened.descriptor);
    this.opened = undefined;
  }

  private open(): NonNullable<MemoFile['opened']> {
    const file = companionFile(this.table, ['fpt', 'dbt']);
    if (!file) this.refuse('Its memo file, with the same name and .dbt or .fpt at the end, is missing.');
    const descriptor = openSync(file, 'r');
    const head = Buffer.alloc(22);
    readSync(descriptor, head, 0, head.length, 0);
    const isFoxPro = /\.fpt$/i.test(file);
    // In dBase III, whose version is in byte 16, the place of the block size holds anything.
    const stored = isFoxPro ? head.readUInt16BE(6) : head[16] === 3 ? 0 : head.readUInt16LE(20);
    const blockSize = isFoxPro ? Math.max(stored, 1) : stored > 0 && stored % 64 === 0 ? stored : 512;
    return { descriptor, size: fstatSync(descriptor).size, blockSize, isFoxPro };
  }

  private bytes(start: number, length: number, mayBeShort = false): Buffer {
    const { descriptor, size } = this.opened!;
    if (length < 0 || (mayBeShort ? start >= size : start + length > size))
      this.refuse('Its memo file is damaged or cut short.');
    const bytes = Math.min(length, size - start);
    if (bytes > MAX_MEMO_BYTES) this.refuse(`A memo is larger than the limit of ${MAX_MEMO_BYTES / 1e6} MB.`);
    const buffer = Buffer.alloc(bytes);
    return buffer.subarray(0, readSync(descriptor, buffer, 0, bytes, start));
  }

  private refuse(text: string): never {
    throw new UnreadableFile(path.basename(this.table), { text });
  }
}
