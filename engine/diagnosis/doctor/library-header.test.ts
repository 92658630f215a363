import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { missingDependencies } from './library-checks';
import { parseLibraryHeader, readLibraryHeader } from '../../base/library-header';

const parse = (bytes: Buffer) =>
  parseLibraryHeader((offset, length) => Buffer.concat([bytes.subarray(offset, offset + length)], length));

/** One section, mapped at 0x1000, that holds the import table and its names. */
function dll(machine: number, is64: boolean, imports: string[]): Buffer {
  const bytes = Buffer.alloc(0x800);
  const [header, optionalBytes] = [0x80, is64 ? 240 : 224];
  bytes.write('MZ');
  bytes.writeUInt32LE(header, 0x3c);
  bytes.write('PE\0\0', header);
  bytes.writeUInt16LE(machine, header + 4);
  bytes.writeUInt16LE(1, header + 6);
  bytes.writeUInt16LE(optionalBytes, header + 20);
  bytes.writeUInt16LE(is64 ? 0x20b : 0x10b, header + 24);
  bytes.writeUInt32LE(0x1000, header + 24 + optionalBytes - 15 * 8);
  [0x1000, 0x400, 0x400].forEach((value, at) =>
    bytes.writeUInt32LE(value, header + 36 + optionalBytes + at * 4),
  );
  imports.forEach((name, at) => {
    bytes.writeUInt32LE(0x1200 + at * 64, 0x400 + at * 20 + 12);
    bytes.write(name, 0x600 + at * 64);
  });
  return bytes;
}

test('ELF', () => {
  expect(readLibraryHeader(process.execPath)?.architectures).toEqual([{ processor: process.arch, bits: 64 }]);
  const bigEndian = Buffer.from('7f454c46020201000000000000000000' + '00030016', 'hex');
  expect(parse(bigEndian)).toMatchObject({
    format: 'ELF',
    architectures: [{ processor: 's390x', bits: 64 }],
  });
});

test('PE, with the libraries that it needs', () => {
  const imports = ['KERNEL32.dll', 'oci.dll'];
  expect(parse(dll(0x14c, false, imports))).toEqual({
    format: 'PE',
    architectures: [{ processor: 'ia32', bits: 32 }],
    imports,
  });
  expect(parse(dll(0x8664, true, imports))).toEqual({
    format: 'PE',
    architectures: [{ processor: 'x64', bits: 64 }],
    imports,
  });
});

test("Mach-O, thin and universal, but not Java's class files", () => {
  const processors = (hex: string) =>
    parse(Buffer.from(hex, 'hex'))?.architectures.map(({ processor }) => processor);
  expect(processors('cffaedfe0c000001')).toEqual(['arm64']);
  expect(processors(`cafebabe00000002${'01000007'.padEnd(40, '0')}0100000c`)).toEqual(['x64', 'arm64']);
  expect(processors('cafebabe00000034')).toBeUndefined();
});

test('a damaged header never throws', () => {
  const damage = fc.array(fc.tuple(fc.nat(0x440), fc.nat(255)), { maxLength: 60, size: 'max' });
  fc.assert(
    fc.property(damage, fc.nat(0x800), (changes, length) => {
      const bytes = dll(0x8664, true, ['a.dll', 'b.dll']);
      for (const [at, value] of changes) bytes[at] = value;
      expect(parse(bytes.subarray(0, length))?.format).toBeOneOf(['PE', undefined]);
    }),
  );
});

test('the missing dependency is named on Windows and macOS', () => {
  const [own, system] = [scratchFolder(), scratchFolder()];
  writeFileSync(path.join(own, 'helper.dll'), '');
  writeFileSync(path.join(system, 'KERNEL32.dll'), '');
  const imports = ['KERNEL32.dll', 'api-ms-win-crt-heap-l1-1-0.dll', 'helper.dll', 'oci.dll'];
  const notFound = 'The specified module could not be found.';
  expect(missingDependencies(path.join(own, 'driver.dll'), notFound, imports, [system])).toEqual(['oci.dll']);
  const dyld =
    'dlopen(/opt/d.dylib, 0x0001): Library not loaded: /opt/lib/libssl.3.dylib\n  Referenced from: …';
  expect(missingDependencies('/opt/d.dylib', dyld, [], [])).toEqual(['/opt/lib/libssl.3.dylib']);
});
