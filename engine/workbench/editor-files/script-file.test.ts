import fc from 'fast-check';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../e2e/support/service';
import { readScriptFile, writeScriptFile } from './script-file';

function fileWith(content: string | Buffer): string {
  const file = path.join(scratchFolder(), 'script.sql');
  writeFileSync(file, content);
  return file;
}

test('opening and saving gives the same bytes in every encoding and line end', async () => {
  const file = fileWith('');
  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const encoders = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\uFEFF${text}`),
    (text: string) => utf16(`\uFEFF${text}`),
    (text: string) => utf16(`\uFEFF${text}`).swap16(),
  ];
  const lines = fc.array(fc.string({ unit: 'grapheme' }), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom(...encoders),
      async (parts, end, encode) => {
        const bytes = encode(['select', ...parts].join(end));
        writeFileSync(file, bytes);
        const opened = await readScriptFile(file);
        expect(opened.text).toBe(['select', ...parts].join('\n'));
        await writeScriptFile(file, opened.text, opened.file.format);
        expect(readFileSync(file)).toEqual(bytes);
      },
    ),
    { numRuns: 40 },
  );
});

test('Windows-1252 keeps every byte, and refuses what it cannot hold', async () => {
  const bytes = Buffer.from([0x3f, 0x0a, ...Array.from({ length: 128 }, (_, index) => 128 + index)]);
  const file = fileWith(bytes);
  const { text, file: opened } = await readScriptFile(file);
  await writeScriptFile(file, text, opened.format);
  expect(readFileSync(file)).toEqual(bytes);
  for (const character of ['Ω', '😀', '\uFFFD']) {
    await expect(writeScriptFile(file, text + character, opened.format)).rejects.toThrow(
      `no "${character}" (line 2)`,
    );
  }
  expect(readFileSync(file)).toEqual(bytes);
});

test('mixed line ends become the most frequent', async () => {
  expect((await readScriptFile(fileWith('a\r\nb\nc\r\n'))).file.format.lineEnd).toBe('\r\n');
  expect((await readScriptFile(fileWith('a\r\nb\nc\n'))).file.format.lineEnd).toBe('\n');
});

test('what is no script is refused by name', async () => {
  await expect(readScriptFile(scratchFolder())).rejects.toThrow('it is a folder');
  await expect(readScriptFile(fileWith(`SQLite format 3${'\0'.repeat(200)}`))).rejects.toThrow(
    'it is not text',
  );
  const huge = fileWith('');
  truncateSync(huge, 100_000_001);
  await expect(readScriptFile(huge)).rejects.toThrow('up to 100 MB');
});
