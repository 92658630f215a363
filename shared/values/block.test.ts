import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockFromRows, readRows, sliceBlock } from './block';
import { fromHex, toHex } from './hex';
import { shortestRealText } from './real';

const columns = [{ kind: 'text' }, { kind: 'binary' }];
const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constant('\uFEFFa'));
const rows = fc.array(fc.tuple(fc.option(text), fc.option(fc.uint8Array())));

test('rows survive a block, and any slice of it', () => {
  fc.assert(
    fc.property(rows, fc.nat(), fc.nat(), (all, a, b) => {
      const [first, last] = [a % (all.length + 1), b % (all.length + 1)].sort((x, y) => x - y);
      const block = blockFromRows(all, 2);
      expect(readRows(block, columns)).toEqual(all);
      expect(readRows(sliceBlock(block, first, last), columns)).toEqual(all.slice(first, last));
    }),
  );
});

test('bytes survive hex, and half a byte is refused', () => {
  fc.assert(fc.property(fc.uint8Array(), (bytes) => void expect(fromHex(toHex(bytes))).toEqual(bytes)));
  expect([toHex(Uint8Array.of(10, 255)), fromHex('ABC'), fromHex('0G')]).toEqual(['0AFF', null, null]);
});

test('a real reads back from its text, which is short', () => {
  fc.assert(
    fc.property(fc.float(), (real) => void expect(Math.fround(Number(shortestRealText(real)))).toBe(real)),
  );
  expect([0.1, 16_777_216, 1e-45].map((real) => shortestRealText(Math.fround(real)))).toEqual([
    '0.1',
    '16777216',
    '1e-45',
  ]);
});
