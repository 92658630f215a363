import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findImage, hexDump, indentJson, indentXml, pageText } from './value-formats';

const bytesOf = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));

test('pages of text join up exactly, wherever they cut a character', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.integer({ min: 4, max: 9 }), (text, size) => {
      const bytes = new TextEncoder().encode(text);
      let joined = '';
      for (let at = 0; at < bytes.length; at += size)
        joined += pageText(bytes.subarray(at, at + size + 3), size, at === 0);
      expect(joined).toBe(text);
    }),
  );
});

test('JSON is indented in the usual way', () => {
  fc.assert(
    fc.property(fc.array(fc.jsonValue({ maxDepth: 4 })), (value) => {
      expect(indentJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
  );
});

test('numbers and repeated keys in JSON stay as they are, and other text is no JSON', () => {
  expect(indentJson('{"a":9007199254740993,"a":1.10E+400}')).toBe(
    '{\n  "a": 9007199254740993,\n  "a": 1.10E+400\n}',
  );
  expect(indentJson('{1,2}')).toBeUndefined();
});

test('a hex dump has addresses, bytes and printable characters', () => {
  expect(hexDump(bytesOf('A\0\xff'), 32)).toBe(`00000020  ${'41 00 FF'.padEnd(48)} A..`);
});

test("a picture is found at the start, or behind Access's header only", () => {
  expect(findImage(bytesOf('\x89PNG\r\n'))).toEqual({ type: 'image/png', start: 0 });
  expect(findImage(bytesOf('\x15\x1c header BM1234\0\0\0\0'))).toEqual({ type: 'image/bmp', start: 10 });
  expect(findImage(bytesOf('text GIF89a'))).toBeUndefined();
});

test('XML is indented, and its text stays as it is', () => {
  expect(
    indentXml(
      '<?xml version="1.0"?><a x="1>2"><b> 007 </b><c/><p>one <i>two</i></p> <d> </d><!-- <e> --></a>',
    ),
  ).toBe(
    '<?xml version="1.0"?>\n<a x="1>2">\n  <b> 007 </b>\n  <c/>\n  <p>one <i>two</i></p>\n  <d> </d>\n  <!-- <e> -->\n</a>',
  );
  for (const broken of ['<a><b></a>', '<a>', '</a>', '<a/> tail', '< 5', '<a x="></a>'])
    expect(indentXml(broken)).toBeUndefined();
  expect(indentXml(`${'<a>'.repeat(50_000)}${'</a>'.repeat(50_000)}`)!.length).toBeLessThan(10_000_000);
});
