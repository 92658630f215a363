import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockFromRows, readRows } from '../rows/block';
import { decodeFrame, encodeFrame } from './frames';

test('JSON values and typed arrays come back as they went', () => {
  const json = fc.jsonValue().map((value) => JSON.parse(JSON.stringify(value)));
  const member = fc.oneof(
    json,
    fc.uint8Array(),
    fc.int32Array(),
    fc.float64Array(),
    fc.string({ unit: 'binary' }),
  );
  fc.assert(
    fc.property(fc.array(member), (members) => {
      expect(decodeFrame(encodeFrame({ members }))).toEqual({ members });
    }),
  );
});

test('a block crosses at its own size, also as a view of a larger buffer', () => {
  const rows = Array.from({ length: 1000 }, (_, index) => [`row ${index}`, null]);
  const block = blockFromRows(rows, 2);
  const bytes = Buffer.concat([Buffer.alloc(50_000), block.bytes]).subarray(50_000);
  const frame = encodeFrame({ ...block, bytes });
  expect(frame.length).toBeLessThan(bytes.length + block.ends.byteLength + 200);
  expect(readRows(decodeFrame(frame), [{ kind: 'text' }, { kind: 'text' }])).toEqual(rows);
});

test('an array type that cannot cross is refused, not mangled', () => {
  expect(() => encodeFrame({ value: new Uint16Array(1) })).toThrow('Uint16Array');
});

test.each(['\uFEFF', '😀 "é"\n\0', '\uD83D'])('a long text that starts with %j arrives exactly', (start) => {
  const text = start + 'x'.repeat(100_000);
  expect(decodeFrame(encodeFrame({ text })).text === text).toBe(true);
});
