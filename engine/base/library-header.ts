// Reads what a native library is built for, without loading it.
import { closeSync, openSync, readSync } from 'node:fs';

export interface Architecture {
  /** As `process.arch` names it, or the header's number. */
  processor: string;
  bits: 32 | 64;
}

export interface LibraryHeader {
  format: 'ELF' | 'PE' | 'Mach-O';
  /** A Mach-O file may hold several. */
  architectures: Architecture[];
  /** The DLLs that a PE file needs. Windows' loader, unlike the others, does not say which is missing. */
  imports: string[];
}

/** The bytes at an offset. Past the end of the file they are zero. */
export type ByteReader = (offset: number, length: number) => Buffer;

const elfProcessors: Record<number, string> = {
  3: 'ia32',
  21: 'ppc64',
  22: 's390x',
  40: 'arm',
  62: 'x64',
  183: 'arm64',
  243: 'riscv64',
};
const peProcessors: Record<number, string> = { 0x14c: 'ia32', 0x1c4: 'arm', 0x8664: 'x64', 0xaa64: 'arm64' };
const machProcessors: Record<number, string> = { 7: 'ia32', 12: 'arm', 0x1000007: 'x64', 0x100000c: 'arm64' };

const MAX_IMPORTS = 1000;
/** Java's class files share the magic number of universal binaries, with a version of 45 or more here. */
const MAX_SLICES = 30;

function architecture(names: Record<number, string>, code: number, is64: boolean): Architecture {
  return { processor: names[code] ?? `processor ${code}`, bits: is64 ? 64 : 32 };
}

function machArchitecture(code: number): Architecture {
  return architecture(machProcessors, code, (code & 0x1000000) !== 0);
}

function peImports(read: ByteReader, header: number, is64: boolean): string[] {
  const fileHeader = read(header, 24);
  const sectionTable = header + 24 + fileHeader.readUInt16LE(20);
  const sections = Array.from({ length: Math.min(fileHeader.readUInt16LE(6), 96) }, (_, at) =>
    read(sectionTable + at * 40, 40),
  );
  /** From an address in memory to an offset in the file. */
  const locate = (address: number): number | undefined => {
    const within = (section: Buffer): number => address - section.readUInt32LE(12);
    const section = sections.find((other) => within(other) >= 0 && within(other) < other.readUInt32LE(16));
    return section && section.readUInt32LE(20) + within(section);
  };
  const table = locate(read(header + 24 + (is64 ? 120 : 104), 4).readUInt32LE());
  const names: string[] = [];
  while (table !== undefined && names.length < MAX_IMPORTS) {
    const name = locate(read(table + names.length * 20 + 12, 4).readUInt32LE());
    if (name === undefined) break;
    names.push(read(name, 260).toString('latin1').split('\0', 1)[0]!);
  }
  return names;
}

function peHeader(read: ByteReader): LibraryHeader | undefined {
  const offset = read(0x3c, 4).readUInt32LE();
  const header = read(offset, 26);
  if (header.toString('latin1', 0, 4) !== 'PE\0\0') return undefined;
  const is64 = header.readUInt16LE(24) === 0x20b;
  const architectures = [architecture(peProcessors, header.readUInt16LE(4), is64)];
  return { format: 'PE', architectures, imports: peImports(read, offset, is64) };
}

/** Undefined for a file that is no native code. */
export function parseLibraryHeader(read: ByteReader): LibraryHeader | undefined {
  const start = read(0, 20);
  const magic = start.readUInt32BE();
  if (magic === 0x7f454c46) {
    const code = start[5] === 2 ? start.readUInt16BE(18) : start.readUInt16LE(18);
    return { format: 'ELF', architectures: [architecture(elfProcessors, code, start[4] === 2)], imports: [] };
  }
  if (magic === 0xcefaedfe || magic === 0xcffaedfe) {
    return { format: 'Mach-O', architectures: [machArchitecture(start.readUInt32LE(4))], imports: [] };
  }
  if (magic === 0xcafebabe && start.readUInt32BE(4) <= MAX_SLICES) {
    const slices = Array.from({ length: start.readUInt32BE(4) }, (_, at) =>
      read(8 + at * 20, 4).readUInt32BE(),
    );
    return { format: 'Mach-O', architectures: slices.map(machArchitecture), imports: [] };
  }
  return start.toString('latin1', 0, 2) === 'MZ' ? peHeader(read) : undefined;
}

export function readLibraryHeader(file: string): LibraryHeader | undefined {
  const descriptor = openSync(file, 'r');
  try {
    return parseLibraryHeader((offset, length) => {
      const bytes = Buffer.alloc(length);
      readSync(descriptor, bytes, 0, length, offset);
      return bytes;
    });
  } finally {
    closeSync(descriptor);
  }
}
