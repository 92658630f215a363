import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { doubting } from './encoding-doubts';
import { exactEncoder } from './encodings';
import { removeLeftovers, temporaryName } from './leftovers';
import { openOutputFile, writeWholeFile } from './open-output';
import { decodeChunks, detectFormat } from './text-decoding';
import { decodeText, openTextFile, readTextFile, wholeText } from './text-file';

let folder;
const at = (name) => path.join(folder, name);
beforeEach(() => void (folder = mkdtempSync(path.join(tmpdir(), 'test-files-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test('text in each encoding decodes alike, wherever the chunks end', async () => {
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  ];
  const body = fc.string({ unit: fc.constantFrom(...'a\næ€漢😀\uFEFF') });
  await fc.assert(
    fc.asyncProperty(
      body,
      fc.constantFrom(...encodings),
      fc.boolean(),
      fc.nat(20),
      async (rest, encode, marked, extra) => {
        const text = `select name, city from ${rest}`;
        const bytes = encode((marked ? '\uFEFF' : '') + text);
        const chunks = () => [
          bytes.subarray(0, 20 + extra),
          ...[...bytes.subarray(20 + extra)].map((byte) => Buffer.of(byte)),
        ];
        let decoded = '';
        for await (const piece of decodeChunks(chunks, await detectFormat(chunks, 'f'), 'f'))
          decoded += piece;
        expect(decoded).toBe(text);
      },
    ),
  );
});

test('Windows-1252 is found even in the last byte of a long file', async () => {
  writeFileSync(at('a'), Buffer.concat([Buffer.alloc(1e6, 'a'), Buffer.of(0x80, 0x93, 0x81, 0xe6)]));
  const { text, encoding } = await readTextFile(at('a'));
  expect([encoding, text.slice(-4)]).toEqual(['windows-1252', '€“\x81æ']);
});

test('doubts about Windows-1252 are raised by line', async () => {
  const notices = [];
  const read = async (...parts) => {
    writeFileSync(at('a'), Buffer.concat(parts.map((part) => Buffer.from(part))));
    return (await wholeText(doubting(await openTextFile(at('a')), 'a', (notice) => notices.push(notice))))
      .text;
  };
  expect([await read('bl', [0xe5], 'b', [0xe6], 'r'), notices]).toEqual(['blåbær', []]);
  await read('a\n', [0xb1, 0xe8, 0xb6, 0xb5]);
  expect(notices).toEqual([expect.stringContaining('in line 2')]);
  await expect(read([0xe5], '\n\nblåbær')).rejects.toThrow(/line 3 has "Ã¥"/);
});

test('broken and unsupported encodings are refused by name', async () => {
  await expect(decodeText(Buffer.of(0xef, 0xbb, 0xbf, 0xe6, 0x20), 'f')).rejects.toThrow('f starts as UTF-8');
  await expect(decodeText(Buffer.of(0xff, 0xfe, 0, 0, 65, 0, 0, 0), 'f')).rejects.toThrow('f is UTF-32');
  await expect(readTextFile(folder)).rejects.toThrow('it is a folder');
});

test('a file is replaced only at the commit, through a link, and keeps its permissions', async () => {
  writeFileSync(at('real'), 'old', { mode: 0o600 });
  symlinkSync(at('real'), at('link'));
  const output = await openOutputFile(at('link'));
  await output.write('discarded');
  await output.discard();
  expect([readFileSync(at('real'), 'utf8'), readdirSync(folder)]).toEqual(['old', ['link', 'real']]);
  await writeWholeFile(at('link'), 'new');
  expect(readFileSync(at('real'), 'utf8')).toBe('new');
  expect([lstatSync(at('link')).isSymbolicLink(), statSync(at('real')).mode & 0o777]).toEqual([true, 0o600]);
});

test('only the leftovers of processes that are gone are removed', () => {
  const living = `.${temporaryName()}.tmp`;
  const abandoned = living.replace(`-${process.pid}-`, `-${spawnSync('true').pid}-`);
  for (const name of [living, abandoned, 'odbcwb-notes.txt']) writeFileSync(at(name), '');
  removeLeftovers(folder);
  expect(readdirSync(folder)).toEqual([living, 'odbcwb-notes.txt']);
});

test('a result that cannot take its name is kept beside it', async () => {
  writeFileSync(at('out (2).csv'), 'older');
  const output = await openOutputFile(at('out.csv'));
  await output.write('rows');
  mkdirSync(at('out.csv'));
  await expect(output.commit()).rejects.toThrow(`The whole result is kept in ${at('out (3).csv')}.`);
  await output.discard();
  expect(readdirSync(folder).sort()).toEqual(['out (2).csv', 'out (3).csv', 'out.csv']);
  expect(readFileSync(at('out (3).csv'), 'utf8')).toBe('rows');
});

test('any bytes read in a single-byte code page are written back as they were', async () => {
  const pages = fc.constantFrom(874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258);
  await fc.assert(
    fc.asyncProperty(pages, fc.uint8Array({ minLength: 100, maxLength: 300 }), async (page, array) => {
      const [encoding, bytes] = [`windows-${page}` as const, Buffer.from(array)];
      let text = '';
      for await (const piece of decodeChunks(() => [bytes], { encoding, hasByteOrderMark: false }, 'a'))
        text += piece;
      expect((await exactEncoder(encoding))(text, () => 'lacking')).toEqual(bytes);
    }),
  );
});
